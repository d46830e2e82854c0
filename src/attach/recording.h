/* A trace or a WAV that is being recorded. One card's never overwrites another's. */
#ifndef SRC_ATTACH_RECORDING_H
#define SRC_ATTACH_RECORDING_H

#include "src/attach/system.h"

/* All zeros is a recording that is not running. */
typedef struct recording {
    const attach_system *system;
    attach_file *file;           /* NULL unless it is running */
    char path[ATTACH_PATH_SIZE]; /* of the file that was opened */
    bool is_pipe;
} recording;

/* Starts recording at `path`, or says why not. If another process is recording there, or if
 * `keep_existing`, it takes the first free name such as "song-2.wav" instead. */
void recording_start(recording *record, const attach_system *system, const char *path,
                     bool keep_existing, const attach_format *format);

/* These do nothing unless it is running. */
void recording_append(const recording *record, const void *bytes, size_t size);
void recording_stop(recording *record);

#endif
