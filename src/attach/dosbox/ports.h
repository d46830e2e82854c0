/* The tables of port handlers in DOSBox 0.74, DOSBox Pure and DOSBox-X. Their binaries export
 * nothing, so the tables are found by their shape, which no compiler or processor changes. */
#ifndef SRC_ATTACH_DOSBOX_PORTS_H
#define SRC_ATTACH_DOSBOX_PORTS_H

#include "src/attach/image.h"

typedef uintptr_t (*dosbox_reader)(uintptr_t port, uintptr_t length);
typedef void (*dosbox_writer)(uintptr_t port, uintptr_t value, uintptr_t length);

enum { DOSBOX_TIMER_PORT = 0x40 };

/* The handlers of byte accesses, by port. Wider accesses are split up and end here too. */
typedef struct dosbox_ports {
    dosbox_reader *readers;
    dosbox_writer *writers;
    dosbox_reader no_reader; /* what a port has when no device has claimed it */
    dosbox_writer no_writer;
} dosbox_ports;

/* Returns false if this is not a DOSBox, or it has not yet set up its timer chip. */
bool dosbox_find_ports(const host_image *image, dosbox_ports *ports);

#endif
