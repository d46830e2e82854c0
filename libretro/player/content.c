#include "libretro/player/content.h"

#include <stdlib.h>
#include <string.h>

#include <zlib.h>

#include "libretro/common/report.h"
#include "libretro/player/files.h"
#include "src/media/media.h"
#include "src/media/path.h"

static bool take_bytes(content *self, const char *path, const void *bytes, size_t size,
                       media_message *why)
{
    if (!bytes) {
        const album_kind kind = core_files.look(NULL, path).kind;
        return kind == ALBUM_FOLDER || kind == ALBUM_MISSING ||
               album_read_file(&core_files, path, MEDIA_LARGEST_TRACE, &self->file, why);
    }
    if (size > MEDIA_LARGEST_TRACE)
        return media_refuse(why, "it is larger than the limit of %d MB",
                            MEDIA_LARGEST_TRACE / MEDIA_MEGABYTE);
    self->file = (album_bytes){malloc(size + 1), size};
    if (!self->file.bytes)
        return media_refuse(why, "out of memory");
    memcpy(self->file.bytes, bytes, size);
    return true;
}

static void warn(const char *subject, const char *text)
{
    report_warning(path_last_name(subject), text);
}

bool content_open(content *self, const char *path, const void *bytes, size_t size,
                  media_message *why)
{
    *self = (content){0};
    album_start(&self->list, &core_files);
    if (!take_bytes(self, path, bytes, size, why))
        return false;
    self->crc = (uint32_t)crc32(0, self->file.bytes, (uInt)self->file.size);
    const album_outcome outcome =
        album_add(&self->list, &(album_input){path, self->file.bytes, self->file.size, warn});
    self->is_album = outcome == ALBUM_LIST;
    return outcome != ALBUM_NO_MEMORY || media_refuse(why, "out of memory");
}

void content_close(content *self)
{
    album_close(&self->list);
    free(self->file.bytes);
}
