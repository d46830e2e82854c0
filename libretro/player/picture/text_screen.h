/* A DOS program's 80x25 text screen, with a status line. */
#ifndef LIBRETRO_PLAYER_PICTURE_TEXT_SCREEN_H
#define LIBRETRO_PLAYER_PICTURE_TEXT_SCREEN_H

#include "libretro/player/picture/scene.h"
#include "src/pc/pc.h"

void draw_text_screen(canvas *to, const scene *shown, const pc_screen *screen);

#endif
