/* Every chip makes its noise with the same 23-bit shift register, whichever way round it is wired:
 * each new bit is the XOR of those from 9 and 23 shifts before. */
#ifndef CORE_NOISE_H
#define CORE_NOISE_H

#include <stdint.h>

enum { CHIP_NOISE_BITS = 23, CHIP_NOISE_LAG = 9, CHIP_NOISE_PERIOD = (1 << CHIP_NOISE_BITS) - 1 };

/* Gives the terms for jumping ahead: the state after `shifts` shifts is the XOR of the states after
 * i shifts, for each bit i that is set in the result. */
uint32_t chip_noise_jump(uint32_t shifts);

#endif
