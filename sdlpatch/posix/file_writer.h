/* A file that is being recorded. A thread of its own does the writing, so a slow disk does not hold
 * up the game; and whatever ends the recording, the file is whole up to a moment before. */
#ifndef SDLPATCH_POSIX_FILE_WRITER_H
#define SDLPATCH_POSIX_FILE_WRITER_H

#include <stddef.h>
#include <stdint.h>

typedef struct tape tape;

typedef struct tape_format {
    uint64_t most_bytes;
    uint32_t record_size; /* a file that fills the disk is cut to a multiple, or if 0 to a line */
    void (*note_size)(int file, uint64_t size); /* called after each write, unless NULL */
} tape_format;

/* Starts a recording in an open file, which it takes over. `name` is for messages. Returns NULL,
 * having said why, if it cannot. The other calls accept NULL, and do nothing. */
tape *tape_start(int file, const char *name, const tape_format *format);

/* Adds bytes that belong together, such as a line. It waits only if the disk is megabytes behind,
 * and is safe in a signal handler. If writing fails the tape says so once, and drops the rest. */
void tape_append(tape *reel, const void *bytes, size_t size);

/* Writes the rest, closes the file and frees the tape. */
void tape_finish(tape *reel);

/* The same in the child of a fork, which must write nothing. */
void tape_abandon(tape *reel);

#endif
