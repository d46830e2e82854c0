/* The 8254 timer. Nothing is stepped: a counter's value follows from when it was loaded. It counts
 * in binary only, and a counter whose gate is low holds its full count. */
#ifndef SRC_PC_BOARD_PIT_H
#define SRC_PC_BOARD_PIT_H

#include "src/pc/pc.h"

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
} pit_state;

/* As the BIOS leaves it. */
void pit_reset(pc_machine *pc);

/* The first cycle after now at which the first counter's output rises, or PC_NEVER. */
uint64_t pit_next_interrupt(pc_machine *pc);

/* The third counter: its gate has risen, and the level of its output. */
void pit_open_gate(pc_machine *pc);
bool pit_speaker_level(pc_machine *pc);

uint8_t pit_in(pc_machine *pc, uint16_t port);
void pit_out(pc_machine *pc, uint16_t port, uint8_t value);

#endif
