/* Albums: turns a file, a folder, a zip or a playlist into a list of tracks.
 *
 *     album list;
 *     album_start(&list, &files);
 *     album_add(&list, &(album_input){.path = "Game.zip"});
 *     for (size_t i = 0; i < list.count; i++)
 *         if (album_read_track(&list.tracks[i], &content, &why))
 *             ... media_open(content.bytes, content.size, list.tracks[i].path, ...) ...
 *     album_close(&list);
 *
 * docs/albums.md gives the rules. What cannot be listed becomes a track with a problem, so that a
 * front end reports it in its place and goes on. */
#ifndef SRC_MEDIA_ALBUM_ALBUM_H
#define SRC_MEDIA_ALBUM_ALBUM_H

#include "src/media/album/tracks.h"

typedef struct album_input {
    const char *path;     /* which may be "ZIP#NAME" */
    const uint8_t *bytes; /* its content, which must outlive the album, or NULL to read it */
    size_t size;
    void (*warn)(const char *subject, const char *text);
} album_input;

typedef enum album_outcome {
    ALBUM_NO_MEMORY,
    ALBUM_ONE_FILE, /* it added one track: the input names a file, or could not be listed */
    ALBUM_LIST      /* it added one track or more */
} album_outcome;

album_outcome album_add(album *self, const album_input *input);

#endif
