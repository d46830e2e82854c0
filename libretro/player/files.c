#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64
#include "libretro/player/files.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "libretro/common/environment.h"
#include "src/media/path.h"

enum { VFS_WITH_FILES = 1, VFS_WITH_FOLDERS = 3 };

static struct retro_vfs_interface_info found_vfs;

void files_find_vfs(void)
{
    static const uint32_t versions[] = {VFS_WITH_FILES, VFS_WITH_FOLDERS};
    found_vfs = (struct retro_vfs_interface_info){0};
    for (size_t i = 0; i < sizeof versions / sizeof versions[0]; i++) {
        struct retro_vfs_interface_info vfs = {.required_interface_version = versions[i]};
        if (environment_call(RETRO_ENVIRONMENT_GET_VFS_INTERFACE, &vfs) && vfs.iface)
            found_vfs = (struct retro_vfs_interface_info){versions[i], vfs.iface};
    }
}

static const struct retro_vfs_interface *vfs_of(uint32_t version)
{
    return found_vfs.required_interface_version >= version ? found_vfs.iface : NULL;
}

static struct retro_vfs_file_handle *vfs_open(const char *path)
{
    const struct retro_vfs_interface *vfs = vfs_of(VFS_WITH_FILES);
    return vfs ? vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE)
               : NULL;
}

/* The host is asked first, because a VFS cannot tell a pipe from a file. */
static album_entry look(void *context, const char *path)
{
    (void)context;
    struct stat status;
    if (stat(path, &status) == 0)
        return (album_entry){S_ISREG(status.st_mode)   ? ALBUM_FILE
                             : S_ISDIR(status.st_mode) ? ALBUM_FOLDER
                                                       : ALBUM_SPECIAL,
                             (uint64_t)status.st_size, status.st_ino};
    const int flags = *path && vfs_of(VFS_WITH_FOLDERS) ? found_vfs.iface->stat(path, NULL) : 0;
    if (flags & (RETRO_VFS_STAT_IS_DIRECTORY | RETRO_VFS_STAT_IS_CHARACTER_SPECIAL))
        return (album_entry){.kind = flags & RETRO_VFS_STAT_IS_DIRECTORY ? ALBUM_FOLDER
                                                                         : ALBUM_SPECIAL};
    struct retro_vfs_file_handle *file = *path ? vfs_open(path) : NULL;
    const int64_t size = file ? found_vfs.iface->size(file) : -1;
    if (file)
        found_vfs.iface->close(file);
    return size < 0 ? (album_entry){0} : (album_entry){ALBUM_FILE, (uint64_t)size, 0};
}

static bool is_self_or_parent(const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
}

static bool list_host(const char *path, album_visitor *visit, void *visitor)
{
    DIR *folder = opendir(path);
    bool goes_on = folder != NULL;
    for (const struct dirent *entry; goes_on && (entry = readdir(folder));)
        goes_on = is_self_or_parent(entry->d_name) || visit(visitor, entry->d_name);
    if (folder)
        closedir(folder);
    return goes_on;
}

static bool list(void *context, const char *folder, album_visitor *visit, void *visitor)
{
    (void)context;
    const struct retro_vfs_interface *vfs = vfs_of(VFS_WITH_FOLDERS);
    /* A VFS takes a folder without its last slash. */
    const size_t length = strlen(folder);
    char *path =
        path_concatenate(folder, length - (length > path_root_length(folder)), length ? "" : ".");
    if (!path)
        return false;
    struct retro_vfs_dir_handle *entries = vfs ? vfs->opendir(path, false) : NULL;
    bool goes_on = entries || list_host(path, visit, visitor);
    while (entries && goes_on && vfs->readdir(entries)) {
        const char *name = vfs->dirent_get_name(entries);
        goes_on = !name || is_self_or_parent(name) || visit(visitor, name);
    }
    if (entries)
        vfs->closedir(entries);
    free(path);
    return goes_on;
}

/* A VFS may give fewer bytes than were asked for. */
static bool read_vfs(struct retro_vfs_file_handle *file, uint64_t offset, uint8_t *to, size_t size)
{
    if (offset > 0 &&
        found_vfs.iface->seek(file, (int64_t)offset, RETRO_VFS_SEEK_POSITION_START) < 0)
        return false;
    for (size_t done = 0; done < size;) {
        const int64_t count = found_vfs.iface->read(file, to + done, size - done);
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

static bool read_part(void *context, const char *path, uint64_t offset, uint8_t *to, size_t size,
                      media_message *why)
{
    (void)context;
    bool is_read;
    struct retro_vfs_file_handle *vfs_file = vfs_open(path);
    if (vfs_file) {
        is_read = read_vfs(vfs_file, offset, to, size);
        found_vfs.iface->close(vfs_file);
    } else {
        FILE *file = fopen(path, "rb");
        if (!file)
            return media_refuse(why, "%s", strerror(errno));
        is_read = fseeko(file, (off_t)offset, SEEK_SET) == 0 && fread(to, 1, size, file) == size;
        fclose(file);
    }
    return is_read || media_refuse(why, "it cannot be read to its end");
}

const album_files core_files = {NULL, look, list, read_part, true};
