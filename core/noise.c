#include "core/noise.h"

/* Multiplies two polynomials over GF(2), modulo the register's own: z^23 + z^14 + 1. */
static uint32_t multiply(uint32_t a, uint32_t b)
{
    enum { MODULUS = 1 << CHIP_NOISE_BITS | 1 << (CHIP_NOISE_BITS - CHIP_NOISE_LAG) | 1 };
    uint32_t product = 0;
    for (; b; b >>= 1) {
        product ^= b & 1 ? a : 0;
        a <<= 1;
        a ^= a >> CHIP_NOISE_BITS ? MODULUS : 0;
    }
    return product;
}

/* The terms are those of z to the power of `shifts`, found by repeated squaring. */
uint32_t chip_noise_jump(uint32_t shifts)
{
    uint32_t terms = 1;
    for (uint32_t square = 2; shifts; shifts >>= 1, square = multiply(square, square))
        terms = shifts & 1 ? multiply(terms, square) : terms;
    return terms;
}
