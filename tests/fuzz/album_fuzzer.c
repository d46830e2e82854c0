/* Any bytes as a zip or a playlist, on a host that has no files. Every track is read, and no
 * member's path may lead out of its zip. */
#include <stdlib.h>
#include <string.h>

#include "src/media/album/album.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static album_entry look(void *context, const char *path)
{
    (void)context;
    (void)path;
    return (album_entry){0};
}

static bool list(void *context, const char *folder, album_visitor *visit, void *visitor)
{
    (void)context;
    (void)folder;
    return visit(visitor, "Caf\xc3\xa9.vgm");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const album_files host = {.look = look, .list = list};
    album tracks;
    album_start(&tracks, &host);
    if (album_add(&tracks, &(album_input){"a/fuzz.m3u", size ? bytes : (const uint8_t *)"", size,
                                          NULL}) == ALBUM_NO_MEMORY ||
        tracks.count == 0)
        abort();
    for (const album_track *track = tracks.tracks; track < tracks.tracks + tracks.count; track++) {
        album_bytes content;
        if (!track->problem && (track->path[0] == '/' || strstr(track->path, "/../") ||
                                strncmp(track->path, "../", 3) == 0))
            abort();
        album_read_track(track, &content, &(media_message){""});
        free(content.bytes);
    }
    album_close(&tracks);
    return 0;
}
