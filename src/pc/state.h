/* The layout of a saved state: "opl388pc", a version byte, the fields in the order of state.c, the
 * memory, and a checksum of all that. Numbers are little-endian. */
#ifndef SRC_PC_STATE_H
#define SRC_PC_STATE_H

#include "src/pc/pc.h"

/* Writes the checksum of a state of pc_state_size() bytes. */
void state_seal(uint8_t *state);

#endif
