/* The processor's cycle count, from which every other clock in the PC is worked out. */
#ifndef SRC_PC_BOARD_CLOCK_H
#define SRC_PC_BOARD_CLOCK_H

#include <stdint.h>

#define CLOCK_NEVER UINT64_MAX

typedef struct cpu_clock {
    uint64_t now; /* cycles since the program started */
    uint32_t hz;
} cpu_clock;

/* The ticks that another clock, of `hz`, has made by now. */
static inline uint64_t clock_ticks(const cpu_clock *clock, uint32_t hz)
{
    return clock->now / clock->hz * hz + clock->now % clock->hz * hz / clock->hz;
}

/* The cycles that another clock, of `hz`, needs for so many ticks, rounded up. */
static inline uint64_t clock_cycles(const cpu_clock *clock, uint64_t ticks, uint32_t hz)
{
    return ticks / hz * clock->hz + (ticks % hz * clock->hz + hz - 1) / hz;
}

#endif
