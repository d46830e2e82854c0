/* What the card's cmocka tests share. */
#ifndef TESTS_CARD_CHECKS_H
#define TESTS_CARD_CHECKS_H

#include <math.h>

#include "tests/card/guest.h"
#include "tests/support/unit.h"

#define TEST(name) static void name(void **state __attribute__((unused)))
#define COUNT(array) (sizeof(array) / sizeof *(array))

#define assert_between(value, least, most) check_between(value, least, most, __FILE__, __LINE__)
#define assert_near(value, wanted, error) \
    assert_between(value, (wanted) - (error), (wanted) + (error))

static inline void check_between(double value, double least, double most, const char *file,
                                 int line)
{
    if (!(value >= least && value <= most))
        fail_msg("%s:%d: %g is not from %g to %g", file, line, value, least, most);
}

/* The AdLib test at a pair of ports, waiting by `reads` of a port and then `extra_us`. Returns the
 * status before in the high byte, and after in the low. */
static inline int probe_with(rig *host, uint16_t port, uint16_t delay_port, int reads,
                             double extra_us)
{
    rig_write_at(host, port, 0x04, 0x60);
    rig_write_at(host, port, 0x04, 0x80);
    const int before = rig_in(host, port);
    rig_write_at(host, port, 0x02, 0xff);
    rig_out(host, port, 0x04);
    rig_out(host, port + 1, 0x21);
    for (int i = 0; i < reads; i++)
        rig_in(host, delay_port);
    rig_wait_us(host, extra_us);
    const int after = rig_in(host, port);
    rig_write_at(host, port, 0x04, 0x60);
    rig_write_at(host, port, 0x04, 0x80);
    return before << 8 | after;
}

/* As Wolfenstein 3D does it. */
static inline int probe(rig *host, uint16_t port)
{
    return probe_with(host, port, port, 135, 0);
}

enum { FINDS_OPL2 = 0x06c6, FINDS_OPL3 = 0x00c0, FINDS_NOTHING = 0xffff };

#endif
