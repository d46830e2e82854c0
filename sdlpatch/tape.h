/* A file that is being recorded. Whatever ends the recording, what was flushed is whole. */
#ifndef SDLPATCH_TAPE_H
#define SDLPATCH_TAPE_H

#include <linux/limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TAPE_BUFFER_SIZE = 1 << 16 };

/* All zeros is a closed tape, which ignores every call but tape_open(). */
typedef struct tape {
    bool is_open;
    int file;
    int error;      /* the errno that stopped it, or 0 */
    uint64_t size;  /* bytes in the file */
    size_t pending; /* bytes in the buffer */
    char path[PATH_MAX];
    uint8_t buffer[TAPE_BUFFER_SIZE];
} tape;

/* Starts a recording at `path`, or says why not. If that file is being recorded by another process,
 * or if `keep_existing`, the first free name such as "song-2.wav" is taken instead. */
void tape_open(tape *reel, const char *path, bool keep_existing);

/* Adds bytes that belong together, such as a line. Safe in a signal handler. */
void tape_append(tape *reel, const void *bytes, size_t size);

/* Writes what is pending. If the file has failed, now or earlier, says why and closes it. */
void tape_flush(tape *reel);

/* Forgets all that was appended. */
void tape_erase(tape *reel);

/* Closes the file, and drops what is pending. */
void tape_close(tape *reel);

#endif
