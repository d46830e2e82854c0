/* The installer's dealings with files. A call that fails sets errno. */
#ifndef SRC_CLI_INSTALL_DISK_H
#define SRC_CLI_INSTALL_DISK_H

#include <stdbool.h>

#include "src/cli/install/identify.h"

/* Room for MAX_PATH characters of UTF-8 and more: DOSBox itself cannot start from a longer path. */
typedef struct disk_path {
    char text[2048];
} disk_path;

/* A path that is too long comes out empty, and so names no file. */
disk_path disk_join(const char *folder, const char *name);

/* The caller frees the bytes. A file that does not exist reads as empty. */
bool disk_read(const char *path, file_bytes *file);

/* Writes a file through to the disk, with the date and attributes of the file at `model`. */
bool disk_write(const char *path, file_bytes file, const char *model);

/* Each is one step that a kill cannot split, and also acts on a file that is marked read-only. It
 * is no failure to delete what does not exist. */
bool disk_rename(const char *from, const char *to);
bool disk_delete(const char *path);

/* Whether it is a symbolic link or a junction. */
bool disk_is_link(const char *path);

/* Whether a process was started from this file. */
bool disk_is_running(const char *path);

/* The folder that holds opl388.exe. */
disk_path disk_own_folder(void);

#endif
