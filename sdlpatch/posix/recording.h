/* Chooses and opens the file for a recording, so that one card's never overwrites another's. */
#ifndef SDLPATCH_POSIX_RECORDING_H
#define SDLPATCH_POSIX_RECORDING_H

#include <linux/limits.h>
#include <stdbool.h>

#include "sdlpatch/posix/file_writer.h"

typedef struct recording {
    tape *reel;          /* NULL if nothing is being recorded */
    char path[PATH_MAX]; /* of the file that was taken */
    bool is_stream;      /* a pipe or a device, which cannot be started over */
} recording;

/* Starts recording at `path`, or says why not. If another process is recording there, or if
 * `keep_existing`, it takes the first free name such as "song-2.wav" instead. */
void recording_start(recording *take, const char *path, bool keep_existing,
                     const tape_format *format);

#endif
