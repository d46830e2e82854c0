/* A plain file is mapped, so a huge recording costs no memory of its own. */
#include "src/cli/file.h"

#include <errno.h>
#include <stdlib.h>

#include "src/cli/system/files.h"
#include "src/media/media.h"

enum { FIRST_ROOM = 1 << 16 };

/* Each reader stops one byte past the limit on size, and leaves the refusal to the player. */
static bool map_file(cli_file *self, FILE *file)
{
    const file_info info = file_info_of(file);
    const size_t size =
        info.size > MEDIA_LARGEST_TRACE ? (size_t)MEDIA_LARGEST_TRACE + 1 : (size_t)info.size;
    if (info.kind != FILE_PLAIN || size < FIRST_ROOM || file_tell(file) != 0)
        return false;
    self->bytes = file_map(file, size);
    self->is_mapped = self->bytes != NULL;
    self->size = self->is_mapped ? size : 0;
    return self->is_mapped;
}

static bool read_stream(cli_file *self, FILE *file)
{
    for (size_t room = 0;;) {
        if (self->size == room) {
            const size_t limit = media_size_limit(self->bytes, self->size);
            if (self->size > limit)
                return true;
            room = room == 0 ? FIRST_ROOM : room < limit / 2 ? room * 2 : limit + 1;
            uint8_t *bytes = realloc(self->bytes, room);
            if (!bytes)
                return false;
            self->bytes = bytes;
        }
        self->size += fread(self->bytes + self->size, 1, room - self->size, file);
        if (self->size < room)
            return !ferror(file);
    }
}

bool cli_file_load(cli_file *self, const char *path)
{
    *self = (cli_file){0};
    FILE *file = strcmp(path, "-") == 0 ? stdin : file_open(path, "rb");
    const bool loaded = file && (map_file(self, file) || read_stream(self, file));
    const int error = errno;
    if (file && file != stdin)
        fclose(file);
    errno = error;
    return loaded;
}

void cli_file_free(cli_file *self)
{
    if (self->is_mapped)
        file_unmap(self->bytes, self->size);
    else
        free(self->bytes);
    *self = (cli_file){0};
}

static uint64_t identity_of(file_info info)
{
    const uint64_t odd_multiplier = UINT64_C(0x9e3779b97f4a7c15);
    return info.device * odd_multiplier + info.number;
}

uint64_t cli_file_identity(const char *path, FILE *standard)
{
    const file_info info = strcmp(path, "-") == 0 ? file_info_of(standard) : file_info_at(path);
    return info.kind == FILE_PLAIN ? identity_of(info) : 0;
}

/* ---- For albums ----------------------------------------------------------------------------- */

static album_entry look(void *context, const char *path)
{
    (void)context;
    static const album_kind kinds[] = {[FILE_MISSING] = ALBUM_MISSING,
                                       [FILE_PLAIN] = ALBUM_FILE,
                                       [FILE_FOLDER] = ALBUM_FOLDER,
                                       [FILE_SPECIAL] = ALBUM_SPECIAL};
    if (strcmp(path, "-") == 0)
        return (album_entry){ALBUM_SPECIAL, 0, cli_file_identity(path, stdin)};
    const file_info info = file_info_at(path);
    return (album_entry){kinds[info.kind], info.size, identity_of(info)};
}

static bool list(void *context, const char *folder, album_visitor *visit, void *visitor)
{
    (void)context;
    return folder_list(*folder ? folder : ".", visit, visitor);
}

static bool read_part(void *context, const char *path, uint64_t offset, uint8_t *to, size_t size,
                      media_message *why)
{
    (void)context;
    FILE *file = file_open(path, "rb");
    if (!file)
        return media_refuse(why, "%s", strerror(errno));
    const bool is_read =
        file_seek(file, (int64_t)offset, SEEK_SET) && fread(to, 1, size, file) == size;
    fclose(file);
    return is_read || media_refuse(why, "it cannot be read to its end");
}

const album_files cli_host_files = {NULL, look, list, read_part, true};
