/* The drums' noise. Each new bit is the sum, modulo 2, of bits 0 and 14. */
#include "core/opll/noise.h"

#include "core/noise.h"
#include "src/common/invariant.h"

enum { OPLL_NOISE_TAP = CHIP_NOISE_BITS - CHIP_NOISE_LAG };

/* Up to this distance, stepping is quicker than jumping. */
enum { NEARBY_FRAMES = 256 };

/* Takes several steps at once, which works while the new bits depend only on old ones. */
static uint32_t shift_opll_noise(uint32_t bits, uint32_t steps)
{
    INVARIANT(steps <= CHIP_NOISE_LAG);
    const uint32_t fresh = (bits ^ bits >> OPLL_NOISE_TAP) & ((1U << steps) - 1);
    return bits >> steps | fresh << (CHIP_NOISE_BITS - steps);
}

static uint32_t jump_opll_noise(uint32_t bits, uint32_t steps)
{
    uint32_t terms = chip_noise_jump(steps), sum = 0;
    for (; terms; terms >>= 1, bits = shift_opll_noise(bits, 1))
        sum ^= terms & 1 ? bits : 0;
    return sum;
}

uint32_t opll_noise_at(opll_noise *noise, uint64_t frame)
{
    const uint64_t frames = frame - noise->frame;
    if (frames > NEARBY_FRAMES) {
        noise->bits =
            jump_opll_noise(noise->bits, (uint32_t)(frames % CHIP_NOISE_PERIOD) * OPLL_OPERATORS);
    } else {
        for (uint64_t i = 0; i < frames; i++)
            noise->bits = shift_opll_noise(shift_opll_noise(noise->bits, OPLL_OPERATORS / 2),
                                           OPLL_OPERATORS / 2);
    }
    noise->frame = frame;
    return noise->bits;
}
