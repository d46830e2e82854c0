/* The constants that all three chips share. */
#ifndef CORE_TABLES_H
#define CORE_TABLES_H

#include <stdint.h>

/* The ROMs of core/roms.h. */
extern const uint16_t chip_log_sine[256];
extern const uint16_t chip_exponent[256];

/* Twice the frequency multiple, for each value of MULT. */
extern const uint8_t chip_multiplier[16];

/* Key scaling of the level, for the top four bits of FNUM: 8 is one octave. */
extern const uint8_t chip_key_scale[16];

#endif
