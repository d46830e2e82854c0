/* What the subcommands of opl388 share. To add one, write its cli_command and list it in main.c. */
#ifndef SRC_CLI_CLI_H
#define SRC_CLI_CLI_H

#include <stdio.h>

#include "src/media/media.h"

/* An exit status. `run` passes on any other that its program gives. */
typedef int cli_status;

enum {
    CLI_OK = 0,
    CLI_FAILED = 1, /* bad input, or a failure */
    CLI_BAD_USAGE = 2
};

/* ---- Subcommands and their flags ------------------------------------------------------------ */

enum { CLI_MOST_FLAGS = 8, CLI_MOST_OPTIONS = 64 };

typedef struct cli_flag {
    const char *name;  /* without the two hyphens */
    const char *value; /* what --help calls its value, such as "FILE"; NULL if it takes none */
    const char *help;
    char letter; /* of its short form, or 0 */
} cli_flag;

/* The sets of flags that several subcommands take. */
enum cli_shared_flags {
    CLI_CARD = 1 << 0,    /* --card */
    CLI_INPUT = 1 << 1,   /* --seconds, --tick-rate, and --mhz and --keys for a DOS program */
    CLI_LOOPS = 1 << 2,   /* --loops */
    CLI_FADE = 1 << 3,    /* --loop-fade */
    CLI_OPTIONS = 1 << 4, /* one for each row of the library's table of options */
    CLI_PASSAGE = 1 << 5, /* --start and --mute */
};

typedef enum cli_operands {
    CLI_ONE_INPUT,   /* IN [-- ARGUMENT...] */
    CLI_MANY_INPUTS, /* IN... [-- ARGUMENT...] */
    CLI_PROGRAM      /* [--] PROGRAM [ARGUMENT...]: flags end at the first operand */
} cli_operands;

typedef struct cli_command cli_command;

/* A command line that has been checked. */
typedef struct cli_request {
    const cli_command *command;
    const char *flags[CLI_MOST_FLAGS]; /* for each of the command's own: its value, "" if it takes
                                          none, or NULL if it was not given */
    media_settings settings;           /* from the shared flags; it points at `options` */
    double start_seconds;
    media_option options[CLI_MOST_OPTIONS];
    const char *option_texts[CLI_MOST_OPTIONS]; /* the same values as they were typed */
    char **inputs;                              /* at least one, unless CLI_PROGRAM */
    size_t input_count;
    char **arguments; /* those after "--", or PROGRAM and its own; ends with NULL */
} cli_request;

struct cli_command {
    const char *name;
    const char *usage;   /* what follows the name, such as "IN -o OUT [FLAG...]" */
    const char *summary; /* a few words, for the list of subcommands */
    const char *details; /* a paragraph for its --help, which is wrapped to fit */
    cli_operands operands;
    uint32_t shared_flags;
    cli_flag flags[CLI_MOST_FLAGS];
    int (*run)(const cli_request *request); /* returns the exit status */
};

extern const cli_command cli_run, cli_render, cli_trace, cli_info, cli_play, cli_doctor;

/* Reads a flag's value as a number from `min` to `max`. If it is not one, says so with cli_misuse()
 * and returns false. */
bool cli_read_number(const cli_command *command, const char *flag, const char *text, double min,
                     double max, double *number);
bool cli_read_count(const cli_command *command, const char *flag, const char *text, uint32_t min,
                    uint32_t max, uint32_t *count);

/* ---- Messages ------------------------------------------------------------------------------- */

#define CLI_PRINTF __attribute__((format(printf, 2, 3)))

/* Each prints one line on standard error, such as "opl388: SUBJECT: TEXT", with control characters
 * escaped. The subject is a file's name, or NULL. */
cli_status cli_fail(const char *subject, const char *format, ...) CLI_PRINTF; /* CLI_FAILED */
void cli_warn(const char *subject, const char *format, ...) CLI_PRINTF;
cli_status cli_misuse(const cli_command *command, const char *format, ...) CLI_PRINTF;

/* What messages call an input: its path, or "standard input" for "-". */
const char *cli_name_of(const char *path);

/* Prints users' text with control characters, and bytes that are not UTF-8, escaped. */
void cli_print_text(FILE *stream, const char *text);

/* The same as a JSON string, quotes included. */
void cli_print_json(FILE *stream, const char *text);

/* Prints a time as 1:05 or 1:01:05. */
void cli_print_time(FILE *stream, double seconds);

/* Prints words from column `indent`, where the cursor is, in lines that fit 80 columns. */
void cli_print_wrapped(FILE *stream, const char *text, size_t indent);

#endif
