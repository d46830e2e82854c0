/* One track, opened in a player. */
#ifndef SRC_CLI_INPUT_H
#define SRC_CLI_INPUT_H

#include "src/cli/tracks.h"
#include "src/media/album/drive.h"

/* It must not move while it is open. */
typedef struct cli_input {
    media_player *player;
    const album_track *track;
    const char *name; /* for messages */
    /* The rest is private. */
    cli_file file;
    album_drive drive;
    size_t warnings_shown;
} cli_input;

/* Opens a track with these settings, usually the request's own, and with the request's arguments
 * and start. Prints its warnings. If it cannot, prints why and returns false. */
bool cli_input_open(cli_input *input, const album_track *track, const cli_request *request,
                    const media_settings *settings);

/* For work that follows port accesses: says that only the first of several cards is seen. */
void cli_warn_of_other_cards(const char *subject, const media_player *player);

/* Prints any new warnings, and frees it. If a program failed, prints why and returns CLI_FAILED. */
cli_status cli_input_close(cli_input *input);

#endif
