/* Files and folders. Paths are UTF-8 on every system, and a call that fails sets errno. */
#ifndef SRC_CLI_SYSTEM_FILES_H
#define SRC_CLI_SYSTEM_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "src/media/path.h"

typedef enum file_kind {
    FILE_MISSING, /* or out of reach: errno says which */
    FILE_PLAIN,
    FILE_FOLDER,
    FILE_SPECIAL /* a device or a pipe */
} file_kind;

typedef struct file_info {
    file_kind kind;
    uint64_t size;
    uint64_t device, number; /* together they identify a file, under any of its names */
} file_info;

/* Links are followed. */
file_info file_info_at(const char *path);
file_info file_info_of(FILE *file);

/* As fopen(). */
FILE *file_open(const char *path, const char *mode);

/* An empty file for writing and reading, which is deleted when it is closed. */
FILE *file_open_scratch(void);

/* A second stream on standard output, with its own buffer and errors. */
FILE *file_open_standard_output(void);

/* A second descriptor for a stream's file, for a library that closes what it is given. */
int file_duplicate_descriptor(FILE *file);

/* As fseek() and ftell(), past 2 GB too. */
bool file_seek(FILE *file, int64_t offset, int whence);
int64_t file_tell(FILE *file);

/* Maps the first `size` bytes of a plain file for reading. The mapping outlasts the stream. */
void *file_map(FILE *file, size_t size);
void file_unmap(void *bytes, size_t size);

/* Makes one folder. It is no failure if the folder is there already. */
bool folder_make(const char *path);

/* Calls `visit` with each name in a folder but "." and "..", in no set order. Returns false if the
 * folder cannot be read, or as soon as `visit` does. */
typedef bool folder_visitor(void *context, const char *name);
bool folder_list(const char *path, folder_visitor *visit, void *context);

#endif
