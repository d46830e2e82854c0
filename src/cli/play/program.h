/* A DOS program's own screen and keyboard in `play`. For any other input both calls do nothing. */
#ifndef SRC_CLI_PLAY_PROGRAM_H
#define SRC_CLI_PLAY_PROGRAM_H

#include "src/cli/play/screen.h"

/* Draws the program's screen, and returns true, unless the view is of the meters. */
bool play_program_draw(const play_view *view);

/* Types a key from terminal_key() into the program, or for Ctrl-T changes between its screen and
 * the meters. Returns false if the key is the player's. */
bool play_program_take_key(play_view *view, int key);

#endif
