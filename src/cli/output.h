/* An output file that appears whole or not at all. One may be open at a time. */
#ifndef SRC_CLI_OUTPUT_H
#define SRC_CLI_OUTPUT_H

#include "src/cli/cli.h"

typedef enum output_manner {
    OUTPUT_STREAM,   /* written from start to end */
    OUTPUT_SEEKABLE, /* its header is filled in last */
    OUTPUT_PACKED    /* the same, and then packed with gzip */
} output_manner;

typedef struct output {
    const char *name; /* for messages */
    FILE *stream;     /* where to write: `destination`, or a scratch file that is copied there */
    FILE *destination;
    bool is_direct; /* false if `destination` is a new file that will replace the old */
    output_manner manner;
    int error; /* the first errno of a write */
} output;

/* Whether `path` is "-", a device or a FIFO, which are written to and never replaced. */
bool output_is_direct(const char *path);

/* If it cannot, prints why and returns false. */
bool output_open(output *out, const char *path, output_manner manner);

/* Each returns false from the first failure on. */
bool output_write(output *out, const void *bytes, size_t size);
bool output_seek(output *out, int64_t offset, int whence);

/* Puts the file in place if it is `whole` and every write worked, and otherwise removes it. Prints
 * the cause of a write that failed. Returns whether the file is in place. */
bool output_close(output *out, bool whole);

#endif
