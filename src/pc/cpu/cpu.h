/* The processor: a 386 in real mode, without an FPU. */
#ifndef SRC_PC_CPU_CPU_H
#define SRC_PC_CPU_CPU_H

#include "src/pc/pc.h"

/* Returns false, after machine_fail(), if libx86emu cannot be loaded. */
bool cpu_create(pc_machine *pc);
void cpu_destroy(pc_machine *pc);

/* Runs until pc->until. */
void cpu_run(pc_machine *pc);

#endif
