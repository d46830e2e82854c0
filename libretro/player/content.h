/* What the front end loaded, as a list of tracks. */
#ifndef LIBRETRO_PLAYER_CONTENT_H
#define LIBRETRO_PLAYER_CONTENT_H

#include "src/media/album/album.h"

typedef struct content {
    album list;
    bool is_album;
    album_bytes file; /* empty for a folder */
    uint32_t crc;     /* of the file, which tells a save state's content from other content */
} content;

/* Takes a copy of the bytes, or reads them if `bytes` is NULL. Close it even if it fails. */
bool content_open(content *self, const char *path, const void *bytes, size_t size,
                  media_message *why);
void content_close(content *self);

#endif
