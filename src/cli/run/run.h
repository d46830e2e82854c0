/* The parts of `opl388 run`. Each says why, on standard error, if it fails. */
#ifndef SRC_CLI_RUN_RUN_H
#define SRC_CLI_RUN_RUN_H

#include "src/cli/cli.h"

/* Finds the drop-in that belongs to this command, and adds it to LD_PRELOAD. */
cli_status run_preload(void);

/* Runs a program to its end, passing signals on to it, and stores its status as waitpid() does. */
cli_status run_program(char *const *arguments, int *wait_status);

/* Ends this process by the signal that ended the program, or else returns its exit status. */
int run_end_likewise(int wait_status);

#endif
