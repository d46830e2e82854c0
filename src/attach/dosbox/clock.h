/* The guest's time in DOSBox, and the charging of port accesses to it. */
#ifndef SRC_ATTACH_DOSBOX_CLOCK_H
#define SRC_ATTACH_DOSBOX_CLOCK_H

#include "opl388.h"
#include "src/attach/dosbox/ports.h"

typedef struct dosbox_time {
    dosbox_clock clock;
    uint64_t busy_until_ns; /* when the latest access is over */
} dosbox_time;

/* Nanoseconds since the machine started. */
uint64_t dosbox_time_now(const dosbox_time *time);

/* Makes the guest pay for an access that takes cost_ns in all, and returns when it took place. */
uint64_t dosbox_time_access(dosbox_time *time, opl388_direction direction, uint64_t cost_ns);

#endif
