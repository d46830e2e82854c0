/* The layout of a saved state: "opl388pc", a version byte, the fields in the order of state.c, the
 * memory, and a checksum of all that. Numbers are little-endian.
 *
 * Version 1 has the same layout, and loads as it is. Its `need` is 0 or NEED_DPMI, and its
 * `needs_waived` was set by any write to the bus. */
#ifndef SRC_PC_STATE_H
#define SRC_PC_STATE_H

#include "src/pc/pc.h"

/* Writes the checksum of a state of pc_state_size() bytes. */
void state_seal(uint8_t *state);

#endif
