#include "src/media/album/tree.h"

#include <stdlib.h>
#include <string.h>

#include "src/media/album/limits.h"
#include "src/media/album/m3u.h"
#include "src/media/path.h"

bool tree_spend(size_t *files_left, media_message *why)
{
    if (*files_left == 0)
        return media_refuse(why, "it has more than the limit of %d files", ALBUM_MOST_FILES);
    --*files_left;
    return true;
}

/* ---- Walking -------------------------------------------------------------------------------- */

typedef struct walker {
    tree *tree;
    const album_files *files;
    size_t *files_left;
    media_message *why;
    uint64_t open_folders[ALBUM_DEEPEST]; /* their identities, to notice a link that leads back */
    size_t depth;
} walker;

static bool add_file(walker *self, const char *path, tree_role role)
{
    tree *all = self->tree;
    if (all->count == all->room) {
        tree_file *files = realloc(all->files, (2 * all->room + 1) * sizeof *files);
        if (!files)
            return media_refuse(self->why, "out of memory");
        all->files = files;
        all->room = 2 * all->room + 1;
    }
    char *copy = path_concatenate("", 0, path);
    all->files[all->count++] =
        (tree_file){.path = copy, .role = role, .is_wanted = role != TREE_PLAYLIST};
    return copy || media_refuse(self->why, "out of memory");
}

static bool has_music_signature(const album_files *files, const char *path, uint64_t size)
{
    uint8_t start[64];
    const size_t count = size < sizeof start ? (size_t)size : sizeof start;
    return files->read(files->context, path, 0, start, count, &(media_message){""}) &&
           media_has_music_signature(start, count);
}

static bool take_file(walker *self, const char *path, uint64_t size)
{
    if (m3u_has_name(path))
        return add_file(self, path, TREE_PLAYLIST);
    if (path_has_extension(path, ".zip"))
        return add_file(self, path, TREE_ZIP);
    if (media_is_program_name(path))
        return add_file(self, path, TREE_PROGRAM);
    if (media_is_playable_name(path) || has_music_signature(self->files, path, size))
        return add_file(self, path, TREE_MUSIC);
    return true;
}

/* macOS keeps each file's attributes in a file of the same name, in one of these ways. */
static bool is_hidden(const char *name)
{
    return name[0] == '.' || strcmp(name, "__MACOSX") == 0;
}

/* NOLINTBEGIN(misc-no-recursion): it stops at ALBUM_DEEPEST. */
static bool walk_folder(walker *self, const char *folder);

static bool take_name(walker *self, const char *folder, const char *name)
{
    char *path = path_concatenate(folder, strlen(folder), name);
    char *inner = path ? path_as_folder(path) : NULL;
    bool is_sound = inner || media_refuse(self->why, "out of memory");
    if (inner) {
        const album_entry entry = self->files->look(self->files->context, path);
        if (entry.kind == ALBUM_FOLDER)
            is_sound = walk_folder(self, inner);
        else if (entry.kind == ALBUM_FILE)
            is_sound = take_file(self, path, entry.size);
    }
    free(inner);
    free(path);
    return is_sound;
}

static bool walk_folder(walker *self, const char *folder)
{
    const uint64_t identity = self->files->look(self->files->context, folder).identity;
    for (size_t i = 0; i < self->depth; i++)
        if (identity != 0 && self->open_folders[i] == identity)
            return true;
    if (self->depth == ALBUM_DEEPEST)
        return media_refuse(self->why, "its folders are more than %d deep", ALBUM_DEEPEST);
    album_listing listing;
    bool is_sound = album_list_folder(self->files, folder, ALBUM_MOST_FILES, &listing, self->why);
    if (!is_sound && listing.count == 0)
        is_sound = add_file(self, folder, TREE_UNREADABLE);
    self->open_folders[self->depth++] = identity;
    for (size_t i = 0; is_sound && i < listing.count; i++)
        is_sound = tree_spend(self->files_left, self->why) &&
                   (is_hidden(listing.names[i]) || take_name(self, folder, listing.names[i]));
    self->depth--;
    album_free_listing(&listing);
    return is_sound;
}
/* NOLINTEND(misc-no-recursion) */

bool tree_walk(tree *self, const album_files *files, const char *folder, size_t *files_left,
               media_message *why)
{
    *self = (tree){0};
    return walk_folder(
        &(walker){.tree = self, .files = files, .files_left = files_left, .why = why}, folder);
}

void tree_free(tree *self)
{
    while (self->count > 0)
        free(self->files[--self->count].path);
    free(self->files);
    *self = (tree){0};
}

/* ---- Playlists ------------------------------------------------------------------------------ */

static size_t folder_length(const char *path)
{
    return (size_t)(path_last_name(path) - path);
}

bool tree_next_playlist(tree *self, size_t *index)
{
    tree_file *best = NULL;
    for (size_t i = 0; i < self->count; i++) {
        tree_file *file = &self->files[i];
        if (file->role != TREE_PLAYLIST || file->is_tried)
            continue;
        if (!best || folder_length(file->path) < folder_length(best->path) ||
            (folder_length(file->path) == folder_length(best->path) &&
             strlen(file->path) < strlen(best->path))) {
            best = file;
            *index = i;
        }
    }
    if (best)
        best->is_tried = true;
    return best != NULL;
}

void tree_mark_listed(tree *self, const char *path)
{
    for (size_t i = 0; i < self->count; i++) {
        const size_t index = (self->last_listed + i) % self->count;
        tree_file *file = &self->files[index];
        if (file->role != TREE_PLAYLIST && strcmp(file->path, path) == 0) {
            file->is_listed = true;
            file->is_wanted = false;
            self->last_listed = index;
            return;
        }
    }
}

static bool is_beside(const tree_file *file, const tree_file *playlist)
{
    return strncmp(file->path, playlist->path, folder_length(playlist->path)) == 0;
}

size_t tree_count_songs(const tree *self, size_t index)
{
    size_t count = 0;
    for (const tree_file *file = self->files; file < self->files + self->count; file++)
        count +=
            file->role == TREE_MUSIC && !file->is_listed && is_beside(file, &self->files[index]);
    return count;
}

void tree_take_playlist(tree *self, size_t index)
{
    for (tree_file *file = self->files; file < self->files + self->count; file++) {
        if (is_beside(file, &self->files[index])) {
            file->is_wanted = false;
            file->is_tried = true;
        }
    }
    self->files[index].is_wanted = true;
}
