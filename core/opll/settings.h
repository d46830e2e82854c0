/* What the registers mean for one operator. The code that makes the sound reads only these. */
#ifndef CORE_OPLL_SETTINGS_H
#define CORE_OPLL_SETTINGS_H

#include "core/opll/state.h"

/* The parts of the chip do not all learn of rhythm mode in the same slot. These differ only in the
 * frames around a switch. */
typedef struct opll_rhythm {
    bool instrument; /* the drums' instruments and keys: as of the first drum operator's slot */
    bool routing;    /* no modulation among the last four drums: as of the operator's own slot */
    bool phase;      /* the noise drums' phases: one slot ahead */
    bool output;     /* the rhythm output: three slots ahead */
} opll_rhythm;

/* Every field is a byte, so there is no padding and memcmp() can compare two of these. */
typedef struct opll_settings {
    uint8_t fnum_low, fnum_high, block;
    uint8_t multiplier; /* twice the frequency ratio */
    bool vibrato, tremolo, half_sine;

    bool key;
    uint8_t rates[OPLL_RELEASE + 1]; /* for each stage, 1-15 with key scaling; 0 never moves */
    uint8_t rate_fraction;           /* quarters of a rate, from key scaling */
    uint8_t sustain_level;           /* in steps of 8 envelope levels */
    uint8_t attenuation;             /* volume and key scaling, in envelope levels */

    uint8_t feedback;    /* 0 for none, up to 7 */
    bool modulated;      /* a carrier that takes its modulator's output */
    bool restarts_alone; /* its own attack restarts its phase, and not its carrier's */
    bool noise_drum;     /* a hi-hat, snare or cymbal */
    uint8_t weight;      /* how many times a frame it is sent to the output: 0, 1 or 2 */
    uint8_t voice;       /* the channel or drum that it is heard as */
} opll_settings;

/* The settings of operator `n`. */
opll_settings opll_settings_of(const opll_registers *registers, uint32_t n, opll_rhythm rhythm);

/* The same while no switch of rhythm mode is under way. */
opll_settings opll_steady_settings_of(const opll_registers *registers, uint32_t n);

static inline uint32_t opll_fnum(const opll_settings *settings)
{
    return (uint32_t)settings->fnum_high << 8 | settings->fnum_low;
}

static inline uint8_t opll_instrument(const opll_registers *registers, uint32_t channel)
{
    return registers->voice[channel] >> 4;
}

#endif
