/* The visualiser, which is drawn afresh from a scene for each video frame. */
#ifndef LIBRETRO_PLAYER_PICTURE_PICTURE_H
#define LIBRETRO_PLAYER_PICTURE_PICTURE_H

#include "libretro/player/picture/scene.h"

void draw_visualiser(canvas *to, const scene *shown);

/* Buttons and what they do, in pairs that end with NULL. Returns the x after them. */
int draw_hints(canvas *to, int x, int y, const char *const *hints);

/* The scene's problem, if it has one, as a banner. */
void draw_problem(canvas *to, const scene *shown);

#endif
