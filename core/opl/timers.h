/* The two timers and the status flags of a YM3812 or YMF262, worked out from the time alone.
 *
 * They are separate from the sound, so that a status read never renders. Ticks passed to one
 * opl_timers never decrease, and stay below 2^63. */
#ifndef CORE_OPL_TIMERS_H
#define CORE_OPL_TIMERS_H

#include "core/opl/model.h"
#include "src/common/serial.h"

typedef struct opl_timer {
    uint8_t preset, count;
    uint8_t clearing; /* slots for which a clear-flags write still acts */
    bool start, mask; /* as written */
    bool running;     /* follows `start`, a little later */
    bool began;       /* `running` rose in the slot before */
    bool overflowed;  /* in the slot before */
    bool flag;
} opl_timer;

enum { OPL_RECENT_SLOTS = 4 };

typedef struct opl_timers {
    opl_model model;
    uint64_t slot;      /* the last write landed before this slot */
    opl_timer timer[2]; /* on entry to that slot */
    /* A read can come before that write has landed: the flags of the last slots, by slot % 4. */
    uint8_t recent_flags[OPL_RECENT_SLOTS];
    uint16_t address;
    bool opl3_mode;
} opl_timers;

typedef struct opl_timer_view {
    uint8_t preset, count;
    bool running, masked, flag;
} opl_timer_view;

void opl_timers_reset(opl_timers *timers, opl_model model);

/* Passes on any port write: the timers keep their own copy of the address latch. Returns true if it
 * reached a timer register, so that the status or the next flag may have changed. */
bool opl_timers_write(opl_timers *timers, chip_write write);

/* Stores a write to register 002, 003 or 004, just before a slot. */
void opl_timers_land(opl_timers *timers, uint64_t slot, uint16_t address, uint8_t value);

/* The first slot from `slot` on in which timer 1 takes its preset, or OPL_NEVER. */
uint64_t opl_timers_next_load(const opl_timers *timers, uint64_t slot);

/* Bits 7-5 of the status byte at `tick`; the others are 0. *until gets a later tick before which
 * only a write can change them, or UINT64_MAX. */
uint8_t opl_timers_status(const opl_timers *timers, uint64_t tick, uint64_t *until);

/* The first tick after `tick` at which a flag rises, or UINT64_MAX. */
uint64_t opl_timers_next_flag(const opl_timers *timers, uint64_t tick);

/* Timer 1 (index 0) or timer 2 at `tick`. */
opl_timer_view opl_timers_view(const opl_timers *timers, uint32_t index, uint64_t tick);

/* Saves or loads timers that have been reset to the right model. */
void opl_timers_serial(opl_timers *timers, serial *stream);

#endif
