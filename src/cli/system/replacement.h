/* A file that is written beside its target and renamed at the end, so that a failure or Ctrl-C
 * leaves the old file. One may be open at a time. A call that fails sets errno. */
#ifndef SRC_CLI_SYSTEM_REPLACEMENT_H
#define SRC_CLI_SYSTEM_REPLACEMENT_H

#include <stdbool.h>
#include <stdio.h>

/* If `path` is a link, the link stays and the file behind it is the target. */
FILE *replacement_open(const char *path);

/* Puts the file in place, after its stream has been closed. */
bool replacement_commit(void);

/* Deletes the file, unless it was committed. */
void replacement_discard(void);

#endif
