/* Which card DOSBox is set up with. Its settings come from several files and from the guest, so
 * this asks the machine that they made. */
#ifndef SRC_ATTACH_DOSBOX_IDENTIFY_H
#define SRC_ATTACH_DOSBOX_IDENTIFY_H

#include "src/attach/dosbox/dosbox.h"
#include "src/attach/dosbox/ports.h"

/* The tables must hold DOSBox's own handlers. rate_hz is left 0. */
dosbox_setup dosbox_identify(const dosbox_ports *ports);

#endif
