/* Changes of loudness that do not click: the exponential envelope of the NeXT Music Kit, as
 * described by Julius O. Smith. Each frame, a gain covers a fixed share of the way to its target:
 *
 *     y += r * (target - y),   r = 1 - exp(-5.5262 * T / (d * S))
 *
 * T is the length of a frame, d the time to the breakpoint and S the smoothness. At the breakpoint
 * the distance left is 48 dB down for S = 1 and 24 dB for S = 2; S = 0 jumps at once. */
#ifndef SRC_CARD_AUDIO_GLIDE_H
#define SRC_CARD_AUDIO_GLIDE_H

#include <stdint.h>

/* Gains and rates are fixed-point, so that every machine gives the same samples. */
enum {
    GAIN_BITS = 27,
    UNITY_GAIN = 1 << GAIN_BITS,
    MOST_GAIN = INT32_MAX, /* just over +24 dB */
    GLIDE_RATE_BITS = 30,
    GLIDE_AT_ONCE = 1 << GLIDE_RATE_BITS
};

uint32_t gain_from_db(double db);

static inline uint32_t gain_product(uint32_t gain, uint32_t up_to_unity)
{
    return (uint32_t)((uint64_t)gain * up_to_unity >> GAIN_BITS);
}

/* r, for a breakpoint that is `frames` away. */
uint32_t glide_rate(double frames, double smoothness);

/* The gain one frame later. Each step is rounded up, so a glide ends, and exactly on its target. */
static inline uint32_t glide_step(uint32_t gain, uint32_t target, uint32_t rate)
{
    const uint64_t distance = gain < target ? target - gain : gain - target;
    const uint32_t step = (uint32_t)((distance * rate + GLIDE_AT_ONCE - 1) >> GLIDE_RATE_BITS);
    return gain < target ? gain + step : gain - step;
}

#endif
