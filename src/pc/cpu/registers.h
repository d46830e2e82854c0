/* The processor's registers, its stack, and the entry to an interrupt. */
#ifndef SRC_PC_CPU_REGISTERS_H
#define SRC_PC_CPU_REGISTERS_H

#include "src/pc/pc.h"

/* Enters an interrupt handler, which returns to CS:IP. */
void cpu_interrupt(pc_machine *pc, uint8_t number);

/* The same, but it returns to the start of the present instruction. */
void cpu_fault(pc_machine *pc, uint8_t number);

void cpu_push(pc_machine *pc, uint32_t size, uint32_t value);
void cpu_set_segment(pc_machine *pc, uint32_t index, uint16_t value);
void cpu_jump(pc_machine *pc, uint16_t segment, uint16_t offset);
void cpu_set_flag(pc_machine *pc, uint32_t flag, bool on);

/* The flags as a 386 pushes them. */
uint16_t cpu_flags(const pc_machine *pc);

/* A register of 1, 2 or 4 bytes. */
uint32_t cpu_register(const pc_machine *pc, uint32_t index, uint32_t size);
void cpu_set_register(pc_machine *pc, uint32_t index, uint32_t size, uint32_t value);

#endif
