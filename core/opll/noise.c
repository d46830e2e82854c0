/* The drums' noise. Each new bit is the sum, modulo 2, of bits 0 and 14. */
#include "core/opll/noise.h"

enum { WIDTH = 23, TAP = 14, PERIOD = (1 << WIDTH) - 1 };

/* Up to this distance, stepping is quicker than jumping. */
enum { NEARBY_FRAMES = 256 };

/* Takes up to WIDTH - TAP steps at once: that many new bits depend on old ones alone. */
static uint32_t shift(uint32_t bits, uint32_t steps)
{
    const uint32_t fresh = (bits ^ bits >> TAP) & ((1U << steps) - 1);
    return bits >> steps | fresh << (WIDTH - steps);
}

/* Multiplies two polynomials over GF(2), modulo the register's own: x^23 + x^14 + 1. */
static uint32_t multiply(uint32_t a, uint32_t b)
{
    uint32_t product = 0;
    for (; b; b >>= 1) {
        product ^= b & 1 ? a : 0;
        a <<= 1;
        a ^= a >> WIDTH ? 1U << WIDTH | 1U << TAP | 1U : 0;
    }
    return product;
}

/* The terms of x^steps say which of the next 23 states add up to the state that far ahead. */
static uint32_t jump(uint32_t bits, uint32_t steps)
{
    uint32_t terms = 1, sum = 0;
    for (uint32_t square = 2; steps; steps >>= 1, square = multiply(square, square))
        terms = steps & 1 ? multiply(terms, square) : terms;
    for (; terms; terms >>= 1, bits = shift(bits, 1))
        sum ^= terms & 1 ? bits : 0;
    return sum;
}

uint32_t opll_noise_at(opll_noise *noise, uint64_t frame)
{
    const uint64_t frames = frame - noise->frame;
    if (frames > NEARBY_FRAMES) {
        noise->bits = jump(noise->bits, (uint32_t)(frames % PERIOD) * OPLL_OPERATORS);
    } else {
        for (uint64_t i = 0; i < frames; i++)
            noise->bits = shift(shift(noise->bits, OPLL_OPERATORS / 2), OPLL_OPERATORS / 2);
    }
    noise->frame = frame;
    return noise->bits;
}
