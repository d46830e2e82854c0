/* The parts of the picture, and the colours that they share. */
#ifndef LIBRETRO_PLAYER_PICTURE_SCENE_H
#define LIBRETRO_PLAYER_PICTURE_SCENE_H

#include "libretro/player/picture/picture.h"

enum colours {
    BACKDROP = 0x080a12,
    PANEL = 0x111524,
    WELL = 0x0b0e19, /* sunk into a panel */
    RULE = 0x222941,
    FAINT_INK = 0x5a668e,
    DIM_INK = 0x93a0c6,
    INK = 0xc9d2ec,
    WHITE = 0xffffff,
    AMBER = 0xffb340,
    CYAN = 0x3fd8f2,
    GREEN = 0x5fe88a,
    PINK = 0xff5f9e,
    RED = 0xff5a5a
};

rgb voice_colour(uint32_t voice);

static inline bool is_muted(const scene *shown, uint32_t voice)
{
    return shown->muted >> voice & 1;
}

/* Semitones above the C that is five octaves below middle C. */
static inline int key_of(int pitch)
{
    return (pitch + SEMITONE / 2) / SEMITONE;
}

static inline bool is_black_key(int key)
{
    return "-#-#--#-#-#-"[key % 12] == '#';
}

void draw_channels(canvas *to, rect area, const scene *shown);
void draw_roll(canvas *to, rect area, const scene *shown);
void draw_scope(canvas *to, rect area, const scene *shown);
void draw_ports(canvas *to, rect area, const scene *shown);
void draw_timers(canvas *to, rect area, const scene *shown);

/* Buttons and what they do, in pairs that end with NULL. Returns the x after them. */
int draw_hints(canvas *to, int x, int y, const char *const *hints);

void draw_problem(canvas *to, const scene *shown);

#endif
