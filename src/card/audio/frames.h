/* The shape of the sound between the chips and the host. */
#ifndef SRC_CARD_AUDIO_FRAMES_H
#define SRC_CARD_AUDIO_FRAMES_H

#include <stddef.h>
#include <stdint.h>

/* A frame is a 16-bit sample for each side, left first. */
typedef enum card_side { SIDE_LEFT, SIDE_RIGHT, SIDES } card_side;

/* The most chip frames that one stage hands to the next. It bounds the buffers on the stack. */
enum { BLOCK_FRAMES = 256 };

/* These two convert between frames and an array for each side. They work in groups of eight frames,
 * which compilers vectorize, and then finish the rest one by one. */
static inline void frames_split(int16_t *restrict left, int16_t *restrict right,
                                const int16_t *restrict frames, size_t count)
{
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        for (size_t lane = 0; lane < 8; lane++) {
            left[i + lane] = frames[SIDES * (i + lane) + SIDE_LEFT];
            right[i + lane] = frames[SIDES * (i + lane) + SIDE_RIGHT];
        }
    }
    for (; i < count; i++) {
        left[i] = frames[SIDES * i + SIDE_LEFT];
        right[i] = frames[SIDES * i + SIDE_RIGHT];
    }
}

static inline void frames_join(int16_t *restrict frames, const int16_t *left, const int16_t *right,
                               size_t count)
{
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        for (size_t lane = 0; lane < 8; lane++) {
            frames[SIDES * (i + lane) + SIDE_LEFT] = left[i + lane];
            frames[SIDES * (i + lane) + SIDE_RIGHT] = right[i + lane];
        }
    }
    for (; i < count; i++) {
        frames[SIDES * i + SIDE_LEFT] = left[i];
        frames[SIDES * i + SIDE_RIGHT] = right[i];
    }
}

#endif
