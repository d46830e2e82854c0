/* The two timers and the status flags of a YM3812 or YMF262, worked out from the time alone.
 *
 * They stand apart from the sound so that a status read never renders. Ticks passed to one
 * opl_timers never decrease, and stay below 2^63. */
#ifndef CORE_OPL_TIMERS_H
#define CORE_OPL_TIMERS_H

#include "core/opl/model.h"
#include "core/serial.h"

typedef struct opl_timers {
    opl_model model;
} opl_timers;

typedef struct opl_timer_view {
    uint8_t preset, count;
    bool running, masked, flag;
} opl_timer_view;

void opl_timers_reset(opl_timers *timers, opl_model model);

/* Shows the timers a port write; they follow the address latch themselves. Returns true if it
 * reached a timer register, so that the status or the next flag may have changed. */
bool opl_timers_write(opl_timers *timers, chip_write write);

/* Bits 7-5 of the status byte at `tick`; the others are 0. *until gets a later tick before which
 * only a write can change them, or UINT64_MAX. */
uint8_t opl_timers_status(const opl_timers *timers, uint64_t tick, uint64_t *until);

/* The first tick after `tick` at which a flag that is clear at `tick` reads as set, or UINT64_MAX.
 */
uint64_t opl_timers_next_flag(const opl_timers *timers, uint64_t tick);

/* Timer 1 (index 0) or timer 2 at `tick`. */
opl_timer_view opl_timers_view(const opl_timers *timers, uint32_t index, uint64_t tick);

/* Saves or loads timers that have been reset to the right model. */
void opl_timers_serial(opl_timers *timers, serial *stream);

#endif
