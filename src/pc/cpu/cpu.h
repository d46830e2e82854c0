/* The processor: a 386 in real mode, without an FPU. */
#ifndef SRC_PC_CPU_CPU_H
#define SRC_PC_CPU_CPU_H

#include <x86emu.h>

#include "src/pc/pc.h"

/* libx86emu counts no cycles, so every instruction takes about a 386's average. */
enum { CYCLES_PER_INSTRUCTION = 4 };

/* Registers, numbered as instructions number them. */
enum { REG_AX, REG_CX, REG_DX, REG_BX, REG_SP, REG_BP, REG_SI, REG_DI, REG_COUNT };
enum { SEGMENT_COUNT = 6, NO_SEGMENT = R_NOSEG_INDEX };

enum { INT_DIVIDE = 0, INT_STEP = 1, INT_BOUND = 5, INT_INVALID = 6 };

typedef enum cpu_sleep {
    CPU_AWAKE,
    CPU_HALTED,    /* until an interrupt */
    CPU_IN_SERVICE /* until an interrupt or the end of a timed wait; then the call is tried again */
} cpu_sleep;

typedef struct cpu_state {
    uint8_t sleep; /* a cpu_sleep */
    bool shielded; /* no interrupt may come before the next instruction */
    bool stepping; /* the last instruction began with the trap flag set */
} cpu_state;

void cpu_create(pc_machine *pc);

/* Runs until pc->until. */
void cpu_run(pc_machine *pc);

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

/* ---- decode.c ------------------------------------------------------------------------------- */

enum { PREFIX_REPNE = 0xf2, PREFIX_REPE = 0xf3 };

typedef struct instruction {
    uint8_t opcode;
    uint8_t repeat;       /* PREFIX_REPNE, PREFIX_REPE or 0 */
    uint8_t segment;      /* an override, or NO_SEGMENT */
    uint8_t operand_size; /* 2 or 4 bytes */
    uint8_t address_size;
} instruction;

/* What a ModR/M byte names. */
typedef struct operand {
    uint8_t reg; /* its middle field: a register, or more of the opcode */
    uint8_t rm;  /* the register, if not in memory */
    bool in_memory;
    uint32_t base, offset; /* of the segment, and in it */
} operand;

/* A register of 1, 2 or 4 bytes. */
uint32_t decode_register(const pc_machine *pc, uint32_t index, uint32_t size);
void decode_set_register(pc_machine *pc, uint32_t index, uint32_t size, uint32_t value);

/* The byte so far after CS:IP. */
uint8_t decode_peek(const pc_machine *pc, uint32_t distance);

/* Each of these takes its bytes from CS:IP, and steps over them. */
uint32_t decode_immediate(pc_machine *pc, uint32_t size);
operand decode_operand(pc_machine *pc, const instruction *code);

/* Steps over the prefixes, and stops at the opcode. Returns false if there are too many. */
bool decode_prefixes(pc_machine *pc, instruction *code);

uint32_t decode_read(const pc_machine *pc, const operand *place, uint32_t size);
void decode_write(pc_machine *pc, const operand *place, uint32_t size, uint32_t value);

/* ---- mend.c and arithmetic.c ---------------------------------------------------------------- */

/* Looks at the instruction whose opcode is at CS:IP. Returns true if it has been carried out, and
 * false if libx86emu can be trusted with it, after any change to *code. */
bool mend_instruction(pc_machine *pc, instruction *code);

/* After one round of a repeated string instruction, goes back to it if more are to come. */
void mend_repeat(pc_machine *pc, const instruction *code);

/* Each is called with CS:IP after the opcode, which for a two-byte one is the second byte. */
void arithmetic_shift(pc_machine *pc, const instruction *code);
void arithmetic_double_shift(pc_machine *pc, const instruction *code);
void arithmetic_bit_test(pc_machine *pc, const instruction *code);
void arithmetic_decimal_adjust(pc_machine *pc, const instruction *code);
void arithmetic_aam(pc_machine *pc, const instruction *code);

/* ---- spin.c --------------------------------------------------------------------------------- */

typedef struct spin_watch {
    bool disturbed; /* something outside the registers has changed or been asked since `cycle` */
    uint64_t cycle;
    uint16_t ip;
    uint32_t registers[REG_COUNT + SEGMENT_COUNT + 1];
} spin_watch;

/* How long one place is watched, which is also the longest loop that is noticed. */
enum { SPIN_WATCH_CYCLES = 256 * CYCLES_PER_INSTRUCTION };

/* Call between instructions, at the watched IP or when the watch is over. */
void spin_check(pc_machine *pc);

#endif
