/* Which card DOSBox is set up with. Its settings come from several files and from the guest, so
 * this asks the machine that they made. */
#ifndef SRC_ATTACH_DOSBOX_IDENTIFY_H
#define SRC_ATTACH_DOSBOX_IDENTIFY_H

#include "src/attach/dosbox/dosbox.h"
#include "src/attach/dosbox/ports.h"

/* The tables must hold DOSBox's own handlers. rate_hz is left 0. */
dosbox_setup dosbox_identify(const dosbox_ports *ports);

/* If DOSBox's FM is an AdLib Gold or an ESFM, which do more than the card can, returns a phrase
 * that says so; otherwise NULL. It changes the chip's address latch, and is only sure of a chip
 * that the guest has not used yet. */
const char *dosbox_find_other_chip(const dosbox_ports *ports);

#endif
