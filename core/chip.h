/* What the chips have in common: timed writes go in, frames come out.
 *
 * A tick is one cycle of the chip's crystal, counted from power-on. Nothing under core/ allocates,
 * does I/O or uses floating point, and every chip is plain data that can be copied with `=`. */
#ifndef CORE_CHIP_H
#define CORE_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "src/common/attributes.h"

/* Packed into 12 bytes, because a card keeps thousands of these. */
#pragma pack(push, 4)
typedef struct chip_write {
    uint64_t tick;
    uint8_t port; /* even: an address, odd: data; 2 and 3 are the YMF262's second pair */
    uint8_t value;
} chip_write;
#pragma pack(pop)

/* A chip's voices are its channels, from 0, and then its drums. */
enum chip_voice_index {
    CHIP_BASS_DRUM = 18,
    CHIP_SNARE,
    CHIP_TOM,
    CHIP_CYMBAL,
    CHIP_HI_HAT,
    CHIP_VOICES
};

enum { CHIP_GAIN_BITS = 14, CHIP_UNITY_GAIN = 1 << CHIP_GAIN_BITS };

/* One call's worth of rendering: the chip's next `frames` frames.
 *
 * The chip takes writes from the front of the list for as long as they act within those frames,
 * and returns how many it took. The caller offers the rest again in the next job. Writes that keep
 * the chip's waits act exactly as on the die; closer ones act in order, and none is lost. How a
 * run is cut into jobs never changes a sample.
 *
 * A job of no frames takes all of its writes, whatever their ticks, ahead of the next frame. */
typedef struct chip_job {
    const chip_write *writes; /* in order of tick */
    size_t write_count;
    const uint16_t *gains; /* one for each voice, up to CHIP_UNITY_GAIN; NULL for the plain chip */
    int16_t *samples;      /* interleaved, if the chip has two outputs */
    size_t frames;
    const uint16_t *right_gains; /* if not NULL, a YMF262 uses `gains` only on the left */
} chip_job;

/* After this many frames (84 s) with no write, every envelope has come to rest. */
enum { CHIP_SETTLED_FRAMES = 1 << 22 };

enum { CHIP_SILENT = 511 };

/* A voice, as a front end would show it. */
typedef struct chip_voice {
    uint32_t pitch;       /* in 2^-20 of a cycle for each frame */
    uint16_t attenuation; /* of its loudest audible operator: 32 is 6 dB, up to CHIP_SILENT */
    uint8_t operators;    /* 1, 2 or 4; 0 while the voice is not in use */
    uint8_t instrument;
    bool key, left, right;
} chip_voice;

static inline int16_t chip_clamp(int64_t sum)
{
    if (SELDOM(sum != (int16_t)sum))
        return sum < 0 ? INT16_MIN : INT16_MAX;
    return (int16_t)sum;
}

/* Stores two neighbouring samples. On AMD's processors one 32-bit store is much cheaper than two of
 * 16 bits. */
static inline void chip_store_two(int16_t *samples, int32_t first, int32_t second)
{
    static const union {
        uint16_t halves[2];
        uint32_t whole;
    } order = {{1, 0}};
    const uint32_t both = order.whole == 1 ? (uint16_t)first | (uint32_t)second << 16
                                           : (uint16_t)second | (uint32_t)first << 16;
    memcpy(samples, &both, sizeof both);
}

#endif
