/* The guest's time in a DOSBox, and the charging of port accesses to it.
 *
 * DOSBox runs each millisecond as a number of cycles, in slices that end at device events:
 *
 *     time = ms + (cycles_in_ms - cycles_after_slice - cycles_in_slice) / cycles_in_ms */
#ifndef SRC_ATTACH_DOSBOX_CLOCK_H
#define SRC_ATTACH_DOSBOX_CLOCK_H

#include "opl388.h"
#include "src/attach/dosbox/governor.h"

/* DOSBox's variables. Each kind of DOSBox has its own way to find them. */
typedef struct dosbox_clock {
    const uint32_t *ms;             /* PIC_Ticks, or its low half */
    const void *cycles_in_ms;       /* CPU_CycleMax */
    const void *cycles_after_slice; /* CPU_CycleLeft */
    void *cycles_in_slice;          /* CPU_Cycles: still to run */
    bool is_wide;                   /* those three are int64_t, not int32_t */

    int64_t *io_delay;           /* CPU_IODelayRemoved, or NULL: see governor.h */
    address_range io_delay_area; /* while that is NULL, the data to watch for it; may be empty */

    /* What DOSBox charges for any port before it calls the handler, by opl388_direction. */
    uint32_t own_cost_ns[2];
} dosbox_clock;

/* own_cost_ns in DOSBox 0.74, and in the forks that kept it. */
#define DOSBOX_OWN_COST_NS                     \
    {                                          \
        [OPL388_IN] = 1000, [OPL388_OUT] = 750 \
    }

/* Set `clock`, and leave the rest zero. */
typedef struct dosbox_time {
    dosbox_clock clock;
    uint32_t last_ms;       /* *clock.ms when it was last read */
    uint64_t ms;            /* the same moment, without DOSBox's jumps */
    uint64_t busy_until_ns; /* when the latest access is over */
    governor_search search;
} dosbox_time;

/* Nanoseconds of emulated time. Call it at least once an emulated second: a longer step, or one
 * backwards, is taken for a reboot or a loaded state, and counts as one millisecond. */
uint64_t dosbox_time_now(dosbox_time *time);

/* Makes the guest pay for an access that takes cost_ns in all, and returns when it took place. */
uint64_t dosbox_time_access(dosbox_time *time, opl388_direction direction, uint64_t cost_ns);

#endif
