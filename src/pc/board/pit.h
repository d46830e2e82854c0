/* The 8254 timer. Nothing is stepped: a counter's value follows from when it was loaded. It counts
 * in binary only, and a counter whose gate is low holds its full count. */
#ifndef SRC_PC_BOARD_PIT_H
#define SRC_PC_BOARD_PIT_H

#include <stdbool.h>

#include "src/pc/board/clock.h"

enum { PIT_HZ = 1193182, PIT_COUNTERS = 3, PIT_FULL_COUNT = 0x10000 };

typedef struct pit_counter {
    uint8_t control; /* bits 5-4 say which bytes move, and bits 3-1 are the mode */
    bool loaded;     /* it has had a count since its control word */
    uint32_t count;  /* 1 to PIT_FULL_COUNT */
    uint64_t start_tick;
    uint32_t next_count; /* takes over at next_tick, the end of a period; 0 if none waits */
    uint64_t next_tick;
    uint16_t latch;
    uint8_t low_byte; /* of a count that is half written */
    bool latched, status_latched, writes_high, reads_high;
} pit_counter;

typedef struct pit_state {
    pit_counter counters[PIT_COUNTERS];
    uint8_t port_61; /* as written */
} pit_state;

/* As the BIOS leaves it. */
void pit_reset(pit_state *pit);

/* The first cycle after now at which the first counter's output rises, or CLOCK_NEVER. */
uint64_t pit_next_interrupt(pit_state *pit, const cpu_clock *clock);

uint8_t pit_in(pit_state *pit, const cpu_clock *clock, uint16_t port);
void pit_out(pit_state *pit, const cpu_clock *clock, uint16_t port, uint8_t value);

/* Port 61 gates the third counter, and shows its output and the memory's refresh. */
uint8_t pit_port_61_in(pit_state *pit, const cpu_clock *clock);
void pit_port_61_out(pit_state *pit, const cpu_clock *clock, uint8_t value);

#endif
