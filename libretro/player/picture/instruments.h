/* The bottom row of panels: the scope, the traffic at the ports, the timers and the status. */
#ifndef LIBRETRO_PLAYER_PICTURE_INSTRUMENTS_H
#define LIBRETRO_PLAYER_PICTURE_INSTRUMENTS_H

#include "libretro/player/picture/scene.h"

void draw_scope(canvas *to, rect area, const scene *shown);
void draw_ports(canvas *to, rect area, const scene *shown);
void draw_timers(canvas *to, rect area, const scene *shown);

#endif
