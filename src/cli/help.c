/* Help, made from the same tables as the parser, so that the two cannot disagree. */
#include "src/cli/help.h"

#include <string.h>

#include "src/cli/request.h"

enum { HELP_COLUMN = 24 };

void help_print_commands(const cli_command *const *commands)
{
    puts("usage: opl388 COMMAND [FLAG...] ...\n\n"
         "An AdLib and Sound Blaster FM card, emulated at its I/O ports.\n\n"
         "Commands:");
    for (; *commands; commands++)
        printf("  %-8s %s\n", (*commands)->name, (*commands)->summary);
    puts("\nAn input is a port trace, a capture (DRO, IMF, WLF, RAW, VGM or VGZ) or a DOS\n"
         "program, whose arguments follow '--'. '-' is standard input. It may also be an\n"
         "album: a zip, a folder or an .m3u playlist. ALBUM.zip#NAME picks a track.\n\n"
         "'opl388 COMMAND --help' lists a command's flags; 'opl388 --version' gives the\n"
         "version. The exit status is 1 for bad input or a failure, and 2 for bad usage.");
}

static void print_flag(const cli_flag *flag)
{
    int width = flag->letter ? printf("  -%c, ", flag->letter) : printf("  ");
    width += printf("--%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    if (width > HELP_COLUMN - 2)
        printf("\n%*s", HELP_COLUMN, "");
    else
        printf("%*s", HELP_COLUMN - width, "");
    cli_print_wrapped(stdout, flag->help, HELP_COLUMN);
}

static void print_option(const opl388_option *option)
{
    char initial[64], help[1024];
    if (option->type == OPL388_NUMBER)
        snprintf(initial, sizeof initial, "%g", option->initial);
    else if (option->type == OPL388_CHOICE)
        snprintf(initial, sizeof initial, "%s", option->choices[(size_t)option->initial]);
    else
        snprintf(initial, sizeof initial, "%s", option->initial != 0 ? "on" : "off");
    snprintf(help, sizeof help, "%s (%s; default %s)", option->help,
             request_option_values(option).text, initial);

    static const char *const values[] = {
        [OPL388_SWITCH] = "[on|off]", [OPL388_NUMBER] = "N", [OPL388_CHOICE] = "NAME"};
    print_flag(&(cli_flag){option->name, values[option->type], help, 0});
}

static void print_options(void)
{
    const char *category = "";
    const opl388_option *option;
    for (size_t i = 0; (option = opl388_option_at(i)); i++) {
        if (strcmp(category, option->category) != 0)
            printf("\n%s:\n", option->category);
        category = option->category;
        print_option(option);
    }
}

void help_print_command(const cli_command *command)
{
    printf("usage: opl388 %s %s\n\n", command->name, command->usage);
    cli_print_wrapped(stdout, command->details, 0);
    puts("\nFlags:");
    for (size_t i = 0; i < CLI_MOST_FLAGS && command->flags[i].name; i++)
        print_flag(&command->flags[i]);
    const cli_flag *shared;
    for (size_t i = 0; (shared = request_shared_flag(command, i)); i++)
        print_flag(shared);
    print_flag(&(cli_flag){"help", NULL, "Print this help.", 'h'});
    if (command->shared_flags & CLI_OPTIONS)
        print_options();
}
