/* What one input may hold. Past a limit it is refused before anything is unpacked or played. */
#ifndef SRC_MEDIA_ALBUM_LIMITS_H
#define SRC_MEDIA_ALBUM_LIMITS_H

#include "src/media/media.h"

enum {
    ALBUM_MOST_MEMBERS = 10000, /* of a zip, or lines that name a track in a playlist */
    ALBUM_MOST_FILES = 50000,   /* files, folders and playlist entries, through all levels */
    ALBUM_DEEPEST = 32,         /* folders, zips and playlists within each other */
    ALBUM_LARGEST_ZIPS = 1024 * MEDIA_MEGABYTE, /* all zips together, and each once unpacked */
    ALBUM_LARGEST_PLAYLIST = 16 * MEDIA_MEGABYTE
};

#endif
