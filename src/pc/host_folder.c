/* A folder of the host as the PC's drive. Each path is resolved afresh, links and all, and counts
 * only if it ends inside the folder, at a plain file or a folder. */
#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/pc/pc.h"

typedef struct found {
    char path[PATH_MAX]; /* absolute, and without links */
    struct stat status;
} found;

static bool is_inside(const char *top, const char *path)
{
    const size_t length = strcmp(top, "/") == 0 ? 0 : strlen(top);
    return strncmp(path, top, length) == 0 && (path[length] == '/' || path[length] == '\0');
}

static bool find(const char *top, const char *folder, const char *name, found *result)
{
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && (size_t)length < sizeof path && realpath(path, result->path) &&
           is_inside(top, result->path) && stat(result->path, &result->status) == 0 &&
           (S_ISREG(result->status.st_mode) || S_ISDIR(result->status.st_mode));
}

static void list(void *context, const char *path, pc_visitor *visit, void *visitor)
{
    found folder, file;
    DIR *const stream = find(context, context, path, &folder) ? opendir(folder.path) : NULL;
    if (!stream)
        return;
    for (const struct dirent *entry; (entry = readdir(stream));) {
        if (entry->d_name[0] != '.' && find(context, folder.path, entry->d_name, &file))
            visit(visitor, &(pc_entry){entry->d_name, (uint64_t)file.status.st_size,
                                       S_ISDIR(file.status.st_mode)});
    }
    closedir(stream);
}

static size_t read_file(void *context, const char *path, uint32_t offset, uint8_t *to, size_t size)
{
    found file;
    if (!find(context, context, path, &file))
        return 0;
    /* The flags are for a file that has become a link, a FIFO or a terminal since it was found. */
    const int descriptor =
        open(file.path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    const ssize_t count = pread(descriptor, to, size, offset);
    close(descriptor);
    return count > 0 ? (size_t)count : 0;
}

bool pc_folder_open(const char *path, pc_files *files)
{
    const char *const slash = strrchr(path, '/');
    char *const folder = slash ? strndup(path, (size_t)(slash - path) + 1) : strdup(".");
    char *const top = folder ? realpath(folder, NULL) : NULL;
    free(folder);
    *files = top ? (pc_files){top, list, read_file} : (pc_files){0};
    return top != NULL;
}

void pc_folder_close(pc_files *files)
{
    free(files->context);
    *files = (pc_files){0};
}
