/* Takes instructions apart: prefixes, registers, and the operands of a ModR/M byte. */
#ifndef SRC_PC_CPU_DECODE_H
#define SRC_PC_CPU_DECODE_H

#include "src/pc/cpu/state.h"
#include "src/pc/pc.h"

/* What a ModR/M byte names. */
typedef struct operand {
    uint8_t reg; /* its middle field: a register, or more of the opcode */
    uint8_t rm;  /* the register, if not in memory */
    bool in_memory;
    uint32_t base, offset; /* of the segment, and in it */
} operand;

/* The byte so far after CS:IP. */
uint8_t decode_peek(const pc_machine *pc, uint32_t distance);

/* Each of these takes its bytes from CS:IP, and steps over them. */
uint32_t decode_immediate(pc_machine *pc, uint32_t size);
operand decode_operand(pc_machine *pc, const instruction *code);

/* Steps over the prefixes, and stops at the opcode. Returns false if there are too many. */
bool decode_prefixes(pc_machine *pc, instruction *code);

uint32_t decode_read(const pc_machine *pc, const operand *place, uint32_t size);
void decode_write(pc_machine *pc, const operand *place, uint32_t size, uint32_t value);

#endif
