/* Host cycles to chip ticks and back: tick = floor(cycle * chip_hz / clock_hz), exactly.
 *
 * Every conversion starts from the last change of clock, so rounding never adds up. */
#ifndef SRC_CARD_BUS_TIMEBASE_H
#define SRC_CARD_BUS_TIMEBASE_H

#include "src/common/serial.h"

/* Chip time stands still here, 20000 years after power-on, just short of the 2^63 that the chips
 * can count to. In a version 1 snapshot the chips may be a little further on, up to
 * SOUND_TICK_LIMIT. */
#define LAST_TICK ((UINT64_C(1) << 63) - (UINT64_C(1) << 48))
#define SOUND_TICK_LIMIT ((UINT64_C(1) << 63) - (UINT64_C(1) << 47))

typedef struct timebase {
    uint64_t clock_hz, chip_hz;
    uint64_t now;             /* the latest cycle seen */
    uint64_t origin_cycle;    /* of power-on, or of the last change of clock */
    uint64_t origin_tick;     /* the tick at that cycle, */
    uint64_t origin_fraction; /* and how much of the next had passed, in units of 2^-64 */
} timebase;

/* A timebase that powers on at `cycle`. */
timebase timebase_start(uint64_t clock_hz, uint64_t chip_hz, uint64_t cycle);

/* Moves now on by many cycles. A jump that would come near LAST_TICK is cut to a few weeks, so that
 * a card still works at any cycle, however slow the host's clock. */
void timebase_jump(timebase *time, uint64_t cycles);

/* Moves now on to `cycle`, if that is later. */
static inline void timebase_advance(timebase *time, uint64_t cycle)
{
    if (cycle <= time->now)
        return;
    if (cycle - time->now > UINT32_MAX)
        timebase_jump(time, cycle - time->now);
    else
        time->now = cycle;
}

/* Changes the host's clock from now on. */
void timebase_set_clock(timebase *time, uint64_t clock_hz);

/* The tick now. */
uint64_t timebase_tick(const timebase *time);

/* The first cycle, no earlier than now, by which `tick` has come; UINT64_MAX if it never does. */
uint64_t timebase_cycle_of(const timebase *time, uint64_t tick);

void timebase_serial(timebase *time, serial *stream);

#endif
