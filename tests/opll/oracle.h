/* The YM2413 one slot at a time, with no thought for speed. It shares nothing with the engine. */
#ifndef TESTS_OPLL_ORACLE_H
#define TESTS_OPLL_ORACLE_H

#include "core/chip.h"

typedef struct opll_oracle {
    uint64_t frame;
    int registers[0x40];
    int address;
    bool address_used;
    struct {
        bool active;
        int address, value;
        uint64_t due;
    } pending;
    struct {
        int level, state, phase, o1, o2, out;
        bool start;
    } operators[18];
    int noise, hi_hat_phase, cymbal_phase;
    bool drum_mode;
    int log_sine[256], exponent[256];
} opll_oracle;

void opll_oracle_reset(opll_oracle *chip);

/* The same contract as opll_render(). */
size_t opll_oracle_render(opll_oracle *chip, const chip_job *job);

#endif
