/* Turns what the player is doing into a scene, and draws it. */
#ifndef LIBRETRO_PLAYER_VIEW_H
#define LIBRETRO_PLAYER_VIEW_H

#include "libretro/player/picture/canvas.h"
#include "libretro/player/player.h"

/* Copies a DOS program's screen, and returns true, if that is what the user sees. */
bool view_text_screen(const music_player *player, pc_screen *screen);

void view_draw(canvas *to, const music_player *player);

#endif
