/* What the RetroPad's buttons do. */
#ifndef LIBRETRO_PLAYER_PAD_H
#define LIBRETRO_PLAYER_PAD_H

#include "libretro/player/player.h"

/* Names the buttons for the front end's menus. */
void pad_describe(void);

/* Acts on one video frame of input, which has been polled. */
void pad_apply(music_player *player, retro_input_state_t input);

#endif
