/* The processor's state, beside the registers that libx86emu keeps. */
#ifndef SRC_PC_CPU_STATE_H
#define SRC_PC_CPU_STATE_H

#include <stdbool.h>
#include <stdint.h>

/* libx86emu counts no cycles, so every instruction takes about a 386's average. */
enum { CYCLES_PER_INSTRUCTION = 4 };

/* Registers, numbered as instructions number them. */
enum { REG_AX, REG_CX, REG_DX, REG_BX, REG_SP, REG_BP, REG_SI, REG_DI, REG_COUNT };
enum { SEGMENT_COUNT = 6, NO_SEGMENT = SEGMENT_COUNT };

enum { INT_DIVIDE = 0, INT_STEP = 1, INT_BOUND = 5, INT_INVALID = 6 };

typedef enum cpu_sleep {
    CPU_AWAKE,
    CPU_HALTED,    /* until an interrupt */
    CPU_IN_SERVICE /* until an interrupt or the end of a timed wait; then the call is tried again */
} cpu_sleep;

typedef struct cpu_state {
    uint8_t sleep;            /* a cpu_sleep */
    bool inhibits_interrupts; /* no interrupt may come before the next instruction */
    bool stepping;            /* the last instruction began with the trap flag set */
} cpu_state;

/* 0f ff, which no processor has, and a number: in ROM, this calls that interrupt's service in C. */
enum { CPU_TRAP_OPCODE = 0xff };

enum { PREFIX_REPNE = 0xf2, PREFIX_REPE = 0xf3 };

typedef struct instruction {
    uint8_t opcode;
    uint8_t repeat;       /* PREFIX_REPNE, PREFIX_REPE or 0 */
    uint8_t segment;      /* an override, or NO_SEGMENT */
    uint8_t operand_size; /* 2 or 4 bytes */
    uint8_t address_size;
} instruction;

/* The place that idle_loop.c is watching. */
typedef struct idle_watch {
    bool disturbed; /* something outside the registers has changed or been asked since `cycle` */
    uint64_t cycle;
    uint16_t ip;
    uint32_t registers[REG_COUNT + SEGMENT_COUNT + 1];
} idle_watch;

#endif
