/* The front end's keyboard, and the buttons that stand for keys, as a DOS program's keyboard. */
#ifndef LIBRETRO_PLAYER_KEYBOARD_H
#define LIBRETRO_PLAYER_KEYBOARD_H

#include "libretro/player/player.h"

/* Asks the front end for key events, and forgets any from before. */
void keyboard_connect(void);

/* Finds which keys are down, if they are `wanted`, and returns whether any is. */
bool keyboard_read(retro_input_state_t input, bool wanted);

/* Gives the program, if there is one, what has changed since the last frame. `buttons` has a bit
 * for each RetroPad button that is down. */
void keyboard_send(music_player *player, uint16_t buttons);

#endif
