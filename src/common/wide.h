/* Arithmetic with 128-bit intermediate results, which keeps conversions between clocks exact. */
#ifndef SRC_COMMON_WIDE_H
#define SRC_COMMON_WIDE_H

#include <stdint.h>

typedef struct wide {
    uint64_t high, low;
} wide;

/* a * b + c, which always fits. */
wide wide_product(uint64_t a, uint64_t b, uint64_t c);

/* n / divisor, rounded down, or UINT64_MAX if that does not fit. The divisor is not 0. */
uint64_t wide_quotient(wide n, uint64_t divisor);

/* value * numerator / denominator, rounded down or up, or UINT64_MAX if that does not fit. */
uint64_t wide_scale_down(uint64_t value, uint64_t numerator, uint64_t denominator);
uint64_t wide_scale_up(uint64_t value, uint64_t numerator, uint64_t denominator);

/* a + b, or UINT64_MAX if that does not fit. */
static inline uint64_t saturating_sum(uint64_t a, uint64_t b)
{
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

static inline uint64_t lesser(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t greater(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

#endif
