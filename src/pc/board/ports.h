/* The I/O space: which chip answers at each port. What the board does not have goes to the
 * expansion bus. No access ever reaches a port of the host. */
#ifndef SRC_PC_BOARD_PORTS_H
#define SRC_PC_BOARD_PORTS_H

#include "src/pc/pc.h"

/* An access of 1, 2 or 4 bytes to the I/O space, with the time that it takes. */
uint32_t ports_in(pc_machine *pc, uint16_t port, uint32_t size);
void ports_out(pc_machine *pc, uint16_t port, uint32_t size, uint32_t value);

#endif
