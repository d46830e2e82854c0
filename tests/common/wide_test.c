/* The 128-bit arithmetic that is done by hand, against the compiler's. */
#define WIDE_BY_HAND
#include "src/common/wide.c" /* NOLINT(bugprone-suspicious-include) */

#include "tests/support/random.h"
#include "tests/support/unit.h"

/* Numbers of every length, often next to a power of two. */
static uint64_t awkward(uint64_t *seed)
{
    const uint64_t bits = random_below(seed, 2) ? UINT64_MAX : random_next(seed);
    const uint32_t shift = random_below(seed, 3) ? random_below(seed, 64) : 0;
    return (bits >> shift) + random_below(seed, 3) - 1;
}

static void agrees_with_the_compiler(void **state)
{
    (void)state;
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 uint128;
    uint64_t seed = 1;
    for (int i = 0; i < 300000; i++) {
        const uint64_t a = awkward(&seed), b = awkward(&seed), c = awkward(&seed);
        const uint64_t divisor = greater(awkward(&seed), 1);
        const uint128 product = (uint128)a * b + c, quotient = product / divisor;
        const wide by_hand = wide_product(a, b, c);
        assert_true(((uint128)by_hand.high << 64 | by_hand.low) == product);
        assert_true(wide_quotient(by_hand, divisor) == (quotient >> 64 ? UINT64_MAX : quotient));
    }
#else
    skip();
#endif
}

static void scaling_undoes_itself(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int i = 0; i < 100000; i++) {
        const uint64_t a = awkward(&seed), b = greater(awkward(&seed), 1);
        assert_true(wide_scale_down(a, b, b) == a && wide_scale_up(a, b, b) == a);
    }
    assert_int_equal(wide_scale_down(7, 3, 2), 10);
    assert_int_equal(wide_scale_up(7, 3, 2), 11);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_compiler),
                                       cmocka_unit_test(scaling_undoes_itself)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
