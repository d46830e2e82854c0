/* The opl388 command: finds the subcommand and runs it. */
#include "config.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "src/cli/help.h"
#include "src/cli/request.h"
#include "src/cli/system/process.h"
#ifdef _WIN32
#include "src/cli/install/install.h"
#endif

static const cli_command *const commands[] = {
#ifdef HAVE_PRELOAD
    &cli_run,
#endif
#ifdef _WIN32
    &cli_install, &cli_uninstall,
#endif
    &cli_play,    &cli_render,    &cli_info, &cli_trace, &cli_doctor, NULL,
};

static const cli_command *command_named(const char *name)
{
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

static int run_command(const cli_command *command, char **words, bool wants_help)
{
    static cli_request request;
    switch (wants_help ? REQUEST_HELP : request_parse(&request, command, words)) {
    case REQUEST_HELP:
        help_print_command(command);
        return CLI_OK;
    case REQUEST_RUN:
        return command->run(&request);
    default:
        return CLI_BAD_USAGE;
    }
}

static int dispatch(char **words)
{
#ifdef _WIN32
    atexit(install_keep_window_open);
    if (!words[0])
        return cli_misuse(NULL, "to give a game the card, drop its folder on opl388.exe");
    if (!command_named(words[0]) && install_is_target(words[0]))
        return run_command(&cli_install, words, false);
#endif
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
    const char *name = words[wants_help];
    const cli_command *command = command_named(name);
    if (!command)
        return cli_misuse(NULL, "unknown %s '%s'", name[0] == '-' ? "flag" : "command", name);
    return run_command(command, words + 1, wants_help);
}

int main(int count, char **words)
{
    const int status = dispatch(process_start(count, words));
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == CLI_OK)
        return cli_fail("standard output", "%s", strerror(errno));
    return status;
}
