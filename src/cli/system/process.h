/* The command's surroundings. */
#ifndef SRC_CLI_SYSTEM_PROCESS_H
#define SRC_CLI_SYSTEM_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

/* Prepares the standard streams to carry bytes unchanged. Given main()'s arguments, returns them in
 * UTF-8, without the command's own name and ending with NULL. */
char **process_start(int count, char **words);

bool process_is_terminal(FILE *stream);

/* A clock that never goes back. */
double process_seconds(void);

#endif
