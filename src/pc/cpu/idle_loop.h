/* Skips idle loops. If the processor comes back to the same place with the same registers, and
 * has changed no memory and asked nothing of a port or the BIOS, it will go round in the same way
 * until the next event. Only whole turns are skipped, so the guest cannot tell. */
#ifndef SRC_PC_CPU_IDLE_LOOP_H
#define SRC_PC_CPU_IDLE_LOOP_H

#include "src/pc/cpu/state.h"
#include "src/pc/pc.h"

/* How long one place is watched, which is also the longest loop that is noticed. */
enum { IDLE_WATCH_CYCLES = 256 * CYCLES_PER_INSTRUCTION };

/* Call between instructions, at the watched IP or when the watch is over. */
void idle_loop_check(pc_machine *pc);

#endif
