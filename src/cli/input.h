/* An input file, or standard input, opened in a player. */
#ifndef SRC_CLI_INPUT_H
#define SRC_CLI_INPUT_H

#include "src/cli/cli.h"
#include "src/cli/system/files.h"

typedef struct cli_input {
    media_player *player;
    const char *name; /* for messages */
    /* The rest is private. */
    uint8_t *bytes;
    size_t size;
    bool is_mapped;
    file_info file;
    struct pc_files *files;
    size_t warnings_shown;
} cli_input;

/* Opens `path` ("-" is standard input) with these settings, usually the request's own, and the
 * request's arguments. Prints its warnings. If it cannot, prints why and returns false. */
bool cli_input_open(cli_input *input, const char *path, const cli_request *request,
                    const media_settings *settings);

/* For work that follows port accesses: says that only the first of several cards is seen. */
void cli_warn_of_other_cards(const char *subject, const media_player *player);

/* Whether `path` is the file that was read, under any name. */
bool cli_input_is(const cli_input *input, const char *path);

/* Prints any new warnings, and frees it. If a program failed, prints why and returns CLI_FAILED. */
cli_status cli_input_close(cli_input *input);

#endif
