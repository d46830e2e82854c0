/* What `play` shows on a terminal. */
#ifndef SRC_CLI_PLAY_SCREEN_H
#define SRC_CLI_PLAY_SCREEN_H

#include "src/cli/input.h"

typedef struct play_view {
    const cli_input *input;
    size_t number, count; /* in the list of inputs, from 1 */
    double position;      /* of what is being heard */
    bool is_paused;
    bool shows_meters; /* in place of a DOS program's screen */
    uint32_t muted;    /* a bit for each voice */
    uint32_t selected; /* a voice */
} play_view;

/* The title, or else the file's name. */
const char *play_title(const cli_input *input);

/* The voice that is listed `steps` after this one, going round. */
uint32_t play_screen_neighbour(const opl388_card *card, uint32_t voice, int steps);

void play_screen_draw(const play_view *view);

#endif
