/* What --help prints. */
#ifndef SRC_CLI_HELP_H
#define SRC_CLI_HELP_H

#include "src/cli/cli.h"

/* The list ends with NULL. */
void help_print_commands(const cli_command *const *commands);

void help_print_command(const cli_command *command);

#endif
