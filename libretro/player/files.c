#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64
#include "libretro/player/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "libretro/common/environment.h"

static struct retro_vfs_interface_info found_vfs;

void files_find_vfs(void)
{
    found_vfs = (struct retro_vfs_interface_info){0};
    /* Version 1 reads files, and version 3 also lists folders. */
    for (uint32_t version = 1; version <= 3; version += 2) {
        struct retro_vfs_interface_info vfs = {.required_interface_version = version};
        if (environment_call(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &vfs) && vfs.iface)
            found_vfs = (struct retro_vfs_interface_info){version, vfs.iface};
    }
}

const struct retro_vfs_interface *files_vfs(uint32_t version)
{
    return found_vfs.required_interface_version >= version ? found_vfs.iface : NULL;
}

static bool buffer_make(buffer *made, uint64_t size, media_message *why)
{
    *made = (buffer){0};
    if (size > MEDIA_LARGEST_TRACE)
        return media_refuse(why, "is larger than %d MB", MEDIA_LARGEST_TRACE / MEDIA_MEGABYTE);
    *made = (buffer){calloc((size_t)size + 1, 1), (size_t)size};
    return made->bytes || media_refuse(why, "out of memory");
}

bool buffer_copy(buffer *copy, const void *bytes, size_t size, media_message *why)
{
    if (!buffer_make(copy, size, why))
        return false;
    memcpy(copy->bytes, bytes, size);
    return true;
}

size_t vfs_read_fully(struct retro_vfs_file_handle *file, uint8_t *to, size_t size)
{
    size_t done = 0;
    while (done < size) {
        const int64_t got = files_vfs(1)->read(file, to + done, size - done);
        if (got <= 0)
            break;
        done += (size_t)got;
    }
    return done;
}

static bool read_from_vfs(buffer *contents, struct retro_vfs_file_handle *file, media_message *why)
{
    const int64_t size = files_vfs(1)->size(file);
    if (size < 0)
        return media_refuse(why, "cannot be read");
    return buffer_make(contents, (uint64_t)size, why) &&
           (vfs_read_fully(file, contents->bytes, contents->size) == contents->size ||
            media_refuse(why, "cannot be read to its end"));
}

static bool read_from_host(buffer *contents, const char *path, uint64_t size, media_message *why)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return media_refuse(why, "%s", strerror(errno));
    const bool done = buffer_make(contents, size, why) &&
                      (fread(contents->bytes, 1, contents->size, file) == contents->size ||
                       media_refuse(why, "cannot be read to its end"));
    fclose(file);
    return done;
}

bool file_read(buffer *contents, const char *path, media_message *why)
{
    /* Opening a pipe or a device could wait for ever, whichever way it is done. */
    struct stat status = {0};
    *contents = (buffer){0};
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return media_refuse(why, "is not a plain file");

    const struct retro_vfs_interface *vfs = files_vfs(1);
    struct retro_vfs_file_handle *file =
        vfs ? vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE) : NULL;
    const bool done = file ? read_from_vfs(contents, file, why)
                           : read_from_host(contents, path, (uint64_t)status.st_size, why);
    if (file)
        vfs->close(file);
    if (!done) {
        free(contents->bytes);
        *contents = (buffer){0};
    }
    return done;
}

/* ---- Paths ---------------------------------------------------------------------------------- */

static bool is_slash(char character)
{
    return character == '/' || character == '\\';
}

/* The length of the folders, with their last slash, in the first `length` bytes of a path. */
static size_t folder_length(const char *path, size_t length)
{
    while (length > 0 && !is_slash(path[length - 1]))
        length--;
    return length;
}

const char *path_name(const char *path)
{
    return path + folder_length(path, strlen(path));
}

static bool is_absolute(const char *path)
{
    const char *colon = strchr(path, ':'); /* of a drive or a scheme */
    return is_slash(path[0]) || (colon && is_slash(colon[1]));
}

/* A front end need not understand "./" or "../", so they are worked out here where they can be. */
static const char *climb(const char *path, size_t *length, const char *relative)
{
    for (;;) {
        if (relative[0] == '.' && is_slash(relative[1])) {
            relative += 2;
            continue;
        }
        const size_t parent = *length ? folder_length(path, *length - 1) : 0;
        const bool can_climb = parent > 0 && parent + 1 < *length && path[parent] != '.';
        if (!can_climb || strncmp(relative, "..", 2) != 0 || !is_slash(relative[2]))
            return relative;
        relative += 3;
        *length = parent;
    }
}

char *path_beside(const char *path, const char *relative)
{
    size_t length = is_absolute(relative) ? 0 : folder_length(path, strlen(path));
    const char *here = length == 0 && !is_absolute(relative) ? "./" : "";
    relative = climb(path, &length, relative);
    const size_t size = strlen(here) + length + strlen(relative) + 1;
    char *joined = malloc(size);
    if (!joined)
        return NULL;
    snprintf(joined, size, "%s%.*s%s", here, (int)length, path, relative);
    for (char *slash = joined; (slash = strchr(slash, '\\'));)
        *slash = '/';
    return joined;
}
