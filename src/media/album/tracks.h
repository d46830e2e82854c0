/* A list of tracks, and the zips that they are read from. album.h fills it. */
#ifndef SRC_MEDIA_ALBUM_TRACKS_H
#define SRC_MEDIA_ALBUM_TRACKS_H

#include "src/media/album/files.h"
#include "src/media/album/m3u.h"

typedef struct album_track {
    char *name;          /* for messages; as an input, it would give this track */
    const char *path;    /* the end of `name`: the path among its `files` */
    size_t album_length; /* the bytes of `name` that only name its album */
    const album_files *files;
    const uint8_t *bytes; /* the content, if the front end gave it; otherwise NULL */
    size_t size;
    uint64_t identity;       /* as in album_entry */
    char *title, *arguments; /* from a playlist, or NULL */
    char *problem;           /* if it is not NULL, why there is nothing to play here */
} album_track;

/* The front end's files, or a zip's. */
typedef struct album_volume {
    const album_files *files;
    char *prefix; /* of its tracks' names: "", or the zip's name and '#' */
    struct zip_archive *zip;
    uint8_t *own_bytes;
    struct album_volume *next;
} album_volume;

typedef struct album {
    album_track *tracks;
    size_t count, room;
    album_volume host; /* the zips follow it */
    size_t zip_bytes;
} album;

/* `host` must outlive the album. */
void album_start(album *self, const album_files *host);
void album_close(album *self);

/* Adds a track, which takes its title and arguments from the entry. Returns NULL without memory. */
album_track *album_append(album *self, const album_volume *volume, m3u_entry entry);

void album_free_track(album_track *track);

/* Drops all but the first `count` tracks. */
void album_truncate(album *self, size_t count);

/* Opens one of the host's zips, unless it is open already. `bytes` is its content, which must
 * outlive the album, or NULL to read it. */
const album_volume *album_open_zip(album *self, const char *path, const uint8_t *bytes, size_t size,
                                   media_message *why);

/* Reads a track whose content was not given. The caller frees the bytes. */
bool album_read_track(const album_track *track, album_bytes *content, media_message *why);

#endif
