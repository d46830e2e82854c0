/* Finds DOSBox Pure's clock by its timer chip, which is there even in a PC without FM. */
#ifndef SRC_ATTACH_DOSBOX_PURE_PURE_CLOCK_H
#define SRC_ATTACH_DOSBOX_PURE_PURE_CLOCK_H

#include "src/attach/dosbox/clock.h"
#include "src/attach/dosbox/ports.h"

/* Pure must have set up its timer chip, and not yet run any code. Every word is put back. */
bool pure_find_clock(const host_image *image, const dosbox_ports *ports, dosbox_clock *clock);

#endif
