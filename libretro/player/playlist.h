/* The content as a list of tracks: those of an .m3u, or the one file that was loaded. */
#ifndef LIBRETRO_PLAYER_PLAYLIST_H
#define LIBRETRO_PLAYER_PLAYLIST_H

#include "libretro/player/files.h"

typedef struct track {
    char *path;            /* "" for content that came without one */
    const char *title;     /* from #EXTINF, or NULL */
    const char *arguments; /* from #OPL388-ARGS, or NULL */
} track;

typedef struct playlist {
    buffer content;
    uint32_t content_crc;
    bool is_m3u; /* otherwise the content is the only track */
    track *tracks;
    uint32_t count;
} playlist;

/* Takes a copy of the content, or reads it if `bytes` is NULL. Close the list even if it fails. */
bool playlist_open(playlist *list, const char *path, const void *bytes, size_t size,
                   media_message *why);

void playlist_close(playlist *list);

#endif
