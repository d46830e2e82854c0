/* The panel with a keyboard for each channel and a pad for each drum. */
#ifndef LIBRETRO_PLAYER_PICTURE_CHANNELS_H
#define LIBRETRO_PLAYER_PICTURE_CHANNELS_H

#include "libretro/player/picture/scene.h"

void draw_channels(canvas *to, rect area, const scene *shown);

rgb voice_colour(uint32_t voice);

/* Lists the voices that are in use, in the order in which they are drawn, and counts them. */
size_t list_voices(const opl388_card *card, const history *past, uint32_t voices[OPL388_VOICES]);

#endif
