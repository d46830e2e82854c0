/* 128-bit products and quotients: the compiler's own if it has them, and by hand if not. Defining
 * WIDE_BY_HAND forces the second kind, so that it is tested everywhere. */
#include "src/common/wide.h"

#include <stdbool.h>

/* Clang has the type for its MSVC target too, but that run-time library cannot divide it. */
#if defined(__SIZEOF_INT128__) && !defined(_MSC_VER) && !defined(WIDE_BY_HAND)

__extension__ typedef unsigned __int128 uint128;

wide wide_product(uint64_t a, uint64_t b, uint64_t c)
{
    const uint128 product = (uint128)a * b + c;
    return (wide){.high = (uint64_t)(product >> 64), .low = (uint64_t)product};
}

static uint64_t long_quotient(wide n, uint64_t divisor)
{
    return (uint64_t)(((uint128)n.high << 64 | n.low) / divisor);
}

#else

wide wide_product(uint64_t a, uint64_t b, uint64_t c)
{
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t bottom = a0 * b0 + (uint32_t)c;
    const uint64_t cross = a1 * b0 + (bottom >> 32) + (c >> 32);
    const uint64_t middle = a0 * b1 + (uint32_t)cross;
    return (wide){.high = a1 * b1 + (cross >> 32) + (middle >> 32),
                  .low = middle << 32 | (uint32_t)bottom};
}

/* Long division, a bit at a time: the remainder stays in n.high as the quotient fills n.low. */
static uint64_t long_quotient(wide n, uint64_t divisor)
{
    for (int bit = 0; bit < 64; bit++) {
        const bool carry = n.high >> 63;
        n.high = n.high << 1 | n.low >> 63;
        n.low <<= 1;
        if (carry || n.high >= divisor) {
            n.high -= divisor;
            n.low |= 1;
        }
    }
    return n.low;
}

#endif

uint64_t wide_quotient(wide n, uint64_t divisor)
{
    if (n.high >= divisor)
        return UINT64_MAX;
    return n.high == 0 ? n.low / divisor : long_quotient(n, divisor);
}

uint64_t wide_scale_down(uint64_t value, uint64_t numerator, uint64_t denominator)
{
    return wide_quotient(wide_product(value, numerator, 0), denominator);
}

uint64_t wide_scale_up(uint64_t value, uint64_t numerator, uint64_t denominator)
{
    return wide_quotient(wide_product(value, numerator, denominator - 1), denominator);
}
