/* Our own versions of the arithmetic instructions that libx86emu 3.5 gets wrong. */
#ifndef SRC_PC_CPU_ARITHMETIC_H
#define SRC_PC_CPU_ARITHMETIC_H

#include "src/pc/cpu/state.h"
#include "src/pc/pc.h"

/* Each is called with CS:IP after the opcode, which for a two-byte one is the second byte. */
void arithmetic_shift(pc_machine *pc, const instruction *code);
void arithmetic_double_shift(pc_machine *pc, const instruction *code);
void arithmetic_bit_test(pc_machine *pc, const instruction *code);
void arithmetic_decimal_adjust(pc_machine *pc, const instruction *code);
void arithmetic_aam(pc_machine *pc, const instruction *code);

#endif
