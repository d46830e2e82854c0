/* The piano roll: the notes of the last few seconds. */
#ifndef LIBRETRO_PLAYER_PICTURE_ROLL_H
#define LIBRETRO_PLAYER_PICTURE_ROLL_H

#include "libretro/player/picture/scene.h"

void draw_roll(canvas *to, rect area, const scene *shown);

#endif
