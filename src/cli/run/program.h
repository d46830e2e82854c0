/* Runs a program so that, to whoever started us, we might as well be that program. */
#ifndef SRC_CLI_RUN_PROGRAM_H
#define SRC_CLI_RUN_PROGRAM_H

#include "src/cli/cli.h"

/* Runs a program to its end, passing signals on to it, and stores its status as waitpid() does. */
cli_status run_program(char *const *arguments, int *wait_status);

/* Ends this process by the signal that ended the program, or else returns its exit status. */
int run_end_likewise(int wait_status);

#endif
