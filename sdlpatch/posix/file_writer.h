/* A file that is being recorded. A thread of its own does the writing, so a slow disk does not hold
 * up the game; and whatever ends the recording, the file is whole up to a moment before.
 *
 * These are the `open`, `append` and `close` of an attach_system. */
#ifndef SDLPATCH_POSIX_FILE_WRITER_H
#define SDLPATCH_POSIX_FILE_WRITER_H

#include "src/attach/system.h"

attach_opened file_writer_open(const attach_system *system, const char *path, bool keep_existing,
                               const attach_format *format, attach_file **file);

/* It waits only if the disk is megabytes behind, and is safe in a signal handler. */
void file_writer_append(attach_file *file, const void *bytes, size_t size);

void file_writer_close(attach_file *file);

#endif
