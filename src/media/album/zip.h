/* A zip file in memory, as album_files. Members are unpacked only when they are read. */
#ifndef SRC_MEDIA_ALBUM_ZIP_H
#define SRC_MEDIA_ALBUM_ZIP_H

#include "src/common/bytes.h"
#include "src/media/album/files.h"

typedef struct zip_archive zip_archive;

static inline bool zip_has_content(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, "PK\x03\x04") || starts_with(bytes, size, "PK\x05\x06");
}

/* The bytes must outlive the archive. Returns NULL, and the cause, if it cannot. */
zip_archive *zip_open(const uint8_t *bytes, size_t size, media_message *why);

/* NULL is allowed. */
void zip_close(zip_archive *archive);

/* Every path is UTF-8, relative and unique, and holds no "." or "..", whatever the zip says. */
const album_files *zip_files(const zip_archive *archive);

#endif
