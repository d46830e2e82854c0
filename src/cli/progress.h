/* How far a player has come, as a bar. */
#ifndef SRC_CLI_PROGRESS_H
#define SRC_CLI_PROGRESS_H

#include "src/cli/cli.h"

/* Prints "[####----]  50%  0:30 / 1:00", with a bar of `width` characters. */
void progress_print(FILE *stream, double position, double length, int width);

/* A line on standard error that is kept up to date, if that is a terminal. */
typedef struct progress {
    const media_player *player;
    bool is_shown;
    double drawn_at; /* in seconds of the wall clock */
} progress;

void progress_start(progress *bar, const media_player *player);
void progress_update(progress *bar);
void progress_end(progress *bar, bool is_done);

/* Runs a player to its end without sound. If that is slow, a bar is shown meanwhile. */
void progress_run(media_player *player);

#endif
