/* The opl388 command: finds the subcommand and runs it. */
#include "config.h"

#include <errno.h>
#include <string.h>

#include "src/cli/help.h"
#include "src/cli/request.h"
#include "src/cli/system/process.h"

static const cli_command *const commands[] = {
#ifdef HAVE_PRELOAD
    &cli_run,
#endif
    &cli_play, &cli_render, &cli_info, &cli_trace, &cli_doctor, NULL,
};

static const cli_command *command_named(const char *name)
{
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    cli_misuse(NULL, "unknown %s '%s'", name[0] == '-' ? "flag" : "command", name);
    return NULL;
}

static int dispatch(char **words)
{
    if (!words[0])
        return cli_misuse(NULL, "a command is needed");
    if (strcmp(words[0], "--version") == 0) {
        printf("opl388 %s\n", opl388_version());
        return CLI_OK;
    }
    const bool wants_help = request_is_help(words[0]) || strcmp(words[0], "help") == 0;
    if (wants_help && !words[1]) {
        help_print_commands(commands);
        return CLI_OK;
    }
    const cli_command *command = command_named(words[wants_help]);
    if (!command)
        return CLI_BAD_USAGE;

    static cli_request request;
    switch (wants_help ? REQUEST_HELP : request_parse(&request, command, words + 1)) {
    case REQUEST_HELP:
        help_print_command(command);
        return CLI_OK;
    case REQUEST_RUN:
        return command->run(&request);
    default:
        return CLI_BAD_USAGE;
    }
}

int main(int count, char **words)
{
    const int status = dispatch(process_start(count, words));
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == CLI_OK)
        return cli_fail("standard output", "%s", strerror(errno));
    return status;
}
