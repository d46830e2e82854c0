#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "src/cli/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FOLDER_MODE = 0777 };

static file_info info_from(const struct stat *status)
{
    const file_kind kind = S_ISREG(status->st_mode)   ? FILE_PLAIN
                           : S_ISDIR(status->st_mode) ? FILE_FOLDER
                                                      : FILE_SPECIAL;
    return (file_info){kind, (uint64_t)status->st_size, status->st_dev, status->st_ino};
}

file_info file_info_at(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? info_from(&status) : (file_info){.kind = FILE_MISSING};
}

file_info file_info_of(FILE *file)
{
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? info_from(&status)
                                             : (file_info){.kind = FILE_MISSING};
}

FILE *file_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

FILE *file_open_scratch(void)
{
    return tmpfile();
}

FILE *file_open_standard_output(void)
{
    return fdopen(file_duplicate_descriptor(stdout), "wb");
}

int file_duplicate_descriptor(FILE *file)
{
    return dup(fileno(file));
}

bool file_seek(FILE *file, int64_t offset, int whence)
{
    return fseeko(file, offset, whence) == 0;
}

int64_t file_tell(FILE *file)
{
    return ftello(file);
}

void *file_map(FILE *file, size_t size)
{
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fileno(file), 0);
    return bytes == MAP_FAILED ? NULL : bytes;
}

void file_unmap(void *bytes, size_t size)
{
    munmap(bytes, size);
}

bool folder_make(const char *path)
{
    return mkdir(path, NEW_FOLDER_MODE) == 0 ||
           (errno == EEXIST && file_info_at(path).kind == FILE_FOLDER);
}

bool folder_list(const char *path, folder_visitor *visit, void *context)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    const struct dirent *entry;
    do {
        errno = 0;
        entry = readdir(folder);
    } while (entry && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 ||
                       visit(context, entry->d_name)));
    const int error = errno;
    closedir(folder);
    errno = error;
    return !entry && error == 0;
}
