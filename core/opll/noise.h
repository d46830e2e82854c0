/* The drums' noise: a 23-bit shift register that takes one step in every slot. */
#ifndef CORE_OPLL_NOISE_H
#define CORE_OPLL_NOISE_H

#include "core/opll/state.h"

#define OPLL_NOISE_AT_RESET ((opll_noise){.frame = 0, .bits = 1})

/* The register at the start of a frame, no earlier than the last one asked for. Bit `n` is the
 * noise that operator `n` sees. */
uint32_t opll_noise_at(opll_noise *noise, uint64_t frame);

#endif
