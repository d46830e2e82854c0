/* What the user is holding down, and for how many video frames, so that it can repeat. */
#ifndef LIBRETRO_PLAYER_HELD_H
#define LIBRETRO_PLAYER_HELD_H

#include <stdbool.h>
#include <stdint.h>

enum { KEYS = 128, NO_KEY = KEYS };

typedef struct held_input {
    uint16_t buttons, repeat_frames;
    uint16_t ignored_buttons; /* until they are released */
    bool keys[KEYS];          /* in the order of the table in keyboard.c */
    uint8_t last_key;
    uint16_t key_frames;
} held_input;

/* Counts a video frame for a held button or key, and returns whether it repeats in this one. */
static inline bool held_repeats(uint16_t *held_frames)
{
    enum { DELAY_FRAMES = 24, PERIOD_FRAMES = 5 };
    if (++*held_frames < DELAY_FRAMES)
        return false;
    *held_frames = DELAY_FRAMES - PERIOD_FRAMES;
    return true;
}

#endif
