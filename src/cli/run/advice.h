/* What `opl388 run` tells a user who gets no card, before the program runs and after. */
#ifndef SRC_CLI_RUN_ADVICE_H
#define SRC_CLI_RUN_ADVICE_H

#include "src/cli/cli.h"

/* Refuses a DOS program, which is the likeliest thing to be given in place of a host. */
cli_status run_check_program(const char *program);

/* Makes the memory file in which hosts leave their news, and returns it, or -1 and errno. */
int run_open_report(void);

/* Says why no card appeared, if none did. */
void run_explain_report(int report, const char *program, int wait_status);

#endif
