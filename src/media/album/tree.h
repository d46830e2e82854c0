/* The files under a folder that matter to an album, in the order in which they are played. */
#ifndef SRC_MEDIA_ALBUM_TREE_H
#define SRC_MEDIA_ALBUM_TREE_H

#include "src/media/album/files.h"

typedef enum tree_role {
    TREE_MUSIC,
    TREE_PROGRAM,
    TREE_ZIP,
    TREE_PLAYLIST,
    TREE_UNREADABLE
} tree_role;

typedef struct tree_file {
    char *path;
    tree_role role;
    bool is_wanted; /* at first, everything is but the playlists */
    bool is_listed; /* by a playlist that was taken */
    bool is_tried;  /* a playlist that needs no more thought */
} tree_file;

typedef struct tree {
    tree_file *files;
    size_t count, room;
    size_t last_listed; /* playlists mostly go in order, so the next search starts here */
} tree;

/* Takes one from the files that an input may still have, or refuses it. */
bool tree_spend(size_t *files_left, media_message *why);

/* Free the tree even if it fails. */
bool tree_walk(tree *self, const album_files *files, const char *folder, size_t *files_left,
               media_message *why);
void tree_free(tree *self);

/* Gives the next playlist to try: the highest, and of those the one with the shortest name, since
 * alternatives add words to the main one's. Returns false if none is left. */
bool tree_next_playlist(tree *self, size_t *index);

void tree_mark_listed(tree *self, const char *path);

/* The songs in and under a playlist's folder that are not marked as listed. */
size_t tree_count_songs(const tree *self, size_t index);

/* Lets a playlist stand for everything in and under its folder. */
void tree_take_playlist(tree *self, size_t index);

#endif
