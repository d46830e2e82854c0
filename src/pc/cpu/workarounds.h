/* CPU workarounds. Sorts instructions into those that libx86emu 3.5 can be left with, and those
 * that it lacks, gets wrong, or would harm the host with. docs/dos-programs.md lists its faults. */
#ifndef SRC_PC_CPU_WORKAROUNDS_H
#define SRC_PC_CPU_WORKAROUNDS_H

#include "src/pc/cpu/state.h"
#include "src/pc/pc.h"

/* Looks at the instruction whose opcode is at CS:IP. Returns true if it has been carried out, and
 * false if libx86emu can be trusted with it, after any change to *code. */
bool workarounds_apply(pc_machine *pc, instruction *code);

/* After one round of a repeated string instruction, goes back to it if more are to come. */
void workarounds_repeat(pc_machine *pc, const instruction *code);

#endif
