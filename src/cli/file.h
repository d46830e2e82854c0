/* An input's bytes in memory, and the system's files as albums see them. */
#ifndef SRC_CLI_FILE_H
#define SRC_CLI_FILE_H

#include <stdio.h>

#include "src/media/album/files.h"

typedef struct cli_file {
    uint8_t *bytes;
    size_t size;
    bool is_mapped;
} cli_file;

/* Reads a file, a pipe or "-". If it cannot, it sets errno and returns false. Free it either way.
 */
bool cli_file_load(cli_file *self, const char *path);
void cli_file_free(cli_file *self);

/* The identity of the plain file that is behind a path, or behind `standard` for "-"; otherwise 0.
 */
uint64_t cli_file_identity(const char *path, FILE *standard);

extern const album_files cli_host_files;

#endif
