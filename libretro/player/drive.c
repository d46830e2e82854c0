#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64
#include "libretro/player/drive.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "libretro/player/files.h"

enum { VFS_WITH_FOLDERS = 3 };

static void visit_entry(const char *folder, const char *name, pc_visitor *visit, void *visitor)
{
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strpbrk(name, "/\\:"))
        return;
    char *path = path_beside(folder, name);
    int32_t size = 0;
    const int kind = path ? files_vfs(VFS_WITH_FOLDERS)->stat(path, &size) : 0;
    free(path);
    if (kind & RETRO_VFS_STAT_IS_VALID && !(kind & RETRO_VFS_STAT_IS_CHARACTER_SPECIAL))
        visit(visitor, &(pc_entry){name, (uint32_t)size, kind & RETRO_VFS_STAT_IS_DIRECTORY});
}

static void list_folder(void *program, const char *folder, pc_visitor *visit, void *visitor)
{
    const struct retro_vfs_interface *vfs = files_vfs(VFS_WITH_FOLDERS);
    char *path = path_beside(program, folder);
    const size_t length = path ? strlen(path) : 0;
    char *with_slash = path ? calloc(length + 2, 1) : NULL;
    struct retro_vfs_dir_handle *entries = NULL;
    if (with_slash) {
        memcpy(with_slash, path, length + 1);
        if (*folder)
            with_slash[length] = '/';
        else if (length > 1 && path[length - 2] != '/' && path[length - 2] != ':')
            path[length - 1] = '\0';
        entries = vfs->opendir(path, false);
    }
    while (entries && vfs->readdir(entries)) {
        const char *name = vfs->dirent_get_name(entries);
        if (name)
            visit_entry(with_slash, name, visit, visitor);
    }
    if (entries)
        vfs->closedir(entries);
    free(with_slash);
    free(path);
}

static size_t read_file(void *program, const char *relative, uint32_t offset, uint8_t *to,
                        size_t size)
{
    const struct retro_vfs_interface *vfs = files_vfs(VFS_WITH_FOLDERS);
    char *path = path_beside(program, relative);
    struct retro_vfs_file_handle *file =
        path ? vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE) : NULL;
    free(path);
    if (!file)
        return 0;
    const bool is_there = vfs->seek(file, offset, RETRO_VFS_SEEK_POSITION_START) >= 0;
    const size_t done = is_there ? vfs_read_fully(file, to, size) : 0;
    vfs->close(file);
    return done;
}

/* The host's own file system comes first, because only there can a link that leads out of the
 * folder be told from a file. */
void drive_open(drive *disk, char *path)
{
    *disk = (drive){0};
    struct stat status;
    const struct retro_vfs_interface *vfs = files_vfs(VFS_WITH_FOLDERS);
    if (stat(path, &status) == 0)
        disk->is_on_host = pc_folder_open(path, &disk->files);
    else if (*path && vfs && vfs->stat(path, NULL) & RETRO_VFS_STAT_IS_VALID)
        disk->files = (pc_files){path, list_folder, read_file};
}

void drive_close(drive *disk)
{
    if (disk->is_on_host)
        pc_folder_close(&disk->files);
}
