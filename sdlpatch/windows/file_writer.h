/* A file that is being recorded: the `open`, `append` and `close` of an attach_system. Whatever
 * ends the recording, the file is whole up to the last flush. */
#ifndef SDLPATCH_WINDOWS_FILE_WRITER_H
#define SDLPATCH_WINDOWS_FILE_WRITER_H

#include "src/attach/system.h"

attach_opened file_writer_open(const attach_system *system, const char *path, bool keep_existing,
                               const attach_format *format, attach_file **file);
void file_writer_append(attach_file *file, const void *bytes, size_t size);
void file_writer_close(attach_file *file);

/* Call it often. It writes what the open files have held back for a few milliseconds. */
void file_writer_flush_all(void);

#endif
