/* Turns a subcommand's words into a cli_request. */
#ifndef SRC_CLI_REQUEST_H
#define SRC_CLI_REQUEST_H

#include "src/cli/cli.h"

typedef enum request_verdict { REQUEST_RUN, REQUEST_HELP, REQUEST_BAD } request_verdict;

/* `words` ends with NULL, and is reordered. REQUEST_BAD has been explained to the user. */
request_verdict request_parse(cli_request *request, const cli_command *command, char **words);

bool request_is_help(const char *word);

/* The shared flags that a command takes: count up from 0 until NULL. */
const cli_flag *request_shared_flag(const cli_command *command, size_t index);

typedef struct request_values {
    char text[160];
} request_values;

/* What an option accepts, such as "on or off". */
request_values request_option_values(const opl388_option *option);

#endif
