/* The drums' noise. Each new bit is the sum, modulo 2, of bits 0 and 14. */
#include "core/opll/noise.h"

#include "core/noise.h"

enum { WIDTH = CHIP_NOISE_BITS, TAP = WIDTH - CHIP_NOISE_LAG };

/* Up to this distance, stepping is quicker than jumping. */
enum { NEARBY_FRAMES = 256 };

/* Takes up to WIDTH - TAP steps at once: that many new bits depend on old ones alone. */
static uint32_t shift(uint32_t bits, uint32_t steps)
{
    const uint32_t fresh = (bits ^ bits >> TAP) & ((1U << steps) - 1);
    return bits >> steps | fresh << (WIDTH - steps);
}

static uint32_t jump(uint32_t bits, uint32_t steps)
{
    uint32_t terms = chip_noise_jump(steps), sum = 0;
    for (; terms; terms >>= 1, bits = shift(bits, 1))
        sum ^= terms & 1 ? bits : 0;
    return sum;
}

uint32_t opll_noise_at(opll_noise *noise, uint64_t frame)
{
    const uint64_t frames = frame - noise->frame;
    if (frames > NEARBY_FRAMES) {
        noise->bits = jump(noise->bits, (uint32_t)(frames % CHIP_NOISE_PERIOD) * OPLL_OPERATORS);
    } else {
        for (uint64_t i = 0; i < frames; i++)
            noise->bits = shift(shift(noise->bits, OPLL_OPERATORS / 2), OPLL_OPERATORS / 2);
    }
    noise->frame = frame;
    return noise->bits;
}
