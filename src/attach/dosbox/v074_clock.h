/* Finds the clock of DOSBox 0.74, by nudging its variables and reading the PC's timer chip. */
#ifndef SRC_ATTACH_DOSBOX_V074_CLOCK_H
#define SRC_ATTACH_DOSBOX_V074_CLOCK_H

#include "src/attach/dosbox/clock.h"
#include "src/attach/dosbox/ports.h"

/* DOSBox must have set up its timer chip, but not yet its processor. Every word is put back. */
bool v074_find_clock(const host_image *image, const dosbox_ports *ports, dosbox_clock *clock);

/* The same for DOSBox-X, which has that clock in pointer-sized variables. */
bool v074_find_pointer_sized_clock(const host_image *image, const dosbox_ports *ports,
                                   dosbox_clock *clock);

#endif
