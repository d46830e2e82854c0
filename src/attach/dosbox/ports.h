/* The parts of a running DOSBox 0.74 that the drop-in uses. Its binary is stripped and exports
 * nothing, so they are found by their shape, which a rebuild does not change. */
#ifndef SRC_ATTACH_DOSBOX_PORTS_H
#define SRC_ATTACH_DOSBOX_PORTS_H

#include <stdbool.h>
#include <stdint.h>

/* Addresses from `start` up to, but not including, `end`. */
typedef struct address_range {
    uintptr_t start, end;
} address_range;

static inline bool range_holds(address_range range, uintptr_t address)
{
    return address >= range.start && address < range.end;
}

typedef uintptr_t (*dosbox_reader)(uintptr_t port, uintptr_t length);
typedef void (*dosbox_writer)(uintptr_t port, uintptr_t value, uintptr_t length);

/* The handlers of byte accesses, by port. Wider accesses are split up and end here too. */
typedef struct dosbox_ports {
    dosbox_reader *readers;
    dosbox_writer *writers;
    dosbox_reader no_reader; /* what a port has when no device has claimed it */
    dosbox_writer no_writer;
} dosbox_ports;

/* DOSBox runs each millisecond as a number of cycles, in slices that end at device events. */
typedef struct dosbox_clock {
    const uint64_t *ms;
    const int32_t *cycles_in_ms;
    const int32_t *cycles_after_slice;
    int32_t *cycles_in_slice; /* still to run */
} dosbox_clock;

/* Returns false if this process is not DOSBox, or has not yet set up its timer. */
bool dosbox_find_ports(dosbox_ports *ports);

/* Returns false if the clock is not as expected. Call it before the machine starts. */
bool dosbox_find_clock(const dosbox_ports *ports, dosbox_clock *clock);

#endif
