/* An operator's output, as two table look-ups.
 *
 * The engine passes an operator's phase and wave together, as a "position", and its attenuation as
 * an offset into the second table, so that all eight waves take the same few instructions. */
#ifndef CORE_OPL_WAVES_H
#define CORE_OPL_WAVES_H

#include <stddef.h>
#include <stdint.h>

/* A position is 10 bits of phase above 3 bits of wave. */
enum { OPL_WAVE_BITS = 3, OPL_WAVE_MASK = 7, OPL_POSITIONS = 1024 << OPL_WAVE_BITS };

enum {
    OPL_QUIET_ATTENUATION = 384, /* from here on the output is only a sign: 0 or -1 */
    OPL_OFFSET_SCALE = 16,       /* the offset for one step of attenuation */
    OPL_QUIET_OFFSET = OPL_QUIET_ATTENUATION * OPL_OFFSET_SCALE,
    OPL_IDLE_OFFSET = OPL_QUIET_OFFSET + 2, /* as quiet, and a YM3812 leaves it out of the sum */
    OPL_LINEAR_SIZE = 2 * OPL_QUIET_OFFSET + 512
};

/* By position: twice the wave's attenuation, plus 1 if it is negative. */
extern const uint16_t opl_log_wave[OPL_POSITIONS];

/* By that value plus an offset: the output. */
extern const int16_t opl_linear[OPL_LINEAR_SIZE];

/* The position for a 19-bit phase. */
static inline uint16_t opl_position(uint32_t phase, uint16_t wave)
{
    return (uint16_t)((phase >> 9) % 1024 << OPL_WAVE_BITS | wave);
}

static inline int16_t opl_output(uint16_t position, int32_t modulation, uint16_t offset)
{
    const size_t modulated = (position + ((uint32_t)modulation << OPL_WAVE_BITS)) % OPL_POSITIONS;
    return opl_linear[(size_t)opl_log_wave[modulated] + offset];
}

/* The same waves as rules, for kernels that do without the tables. The masks apply to positions. */
typedef struct opl_wave_shape {
    uint16_t zero_mask; /* the output is 0 where this bit is set */
    uint16_t sign_mask; /* otherwise it is negative where this one is */
    uint16_t doubling;  /* 1 if the wave runs at twice the pitch */
} opl_wave_shape;

enum { OPL_SQUARE_WAVE = 6, OPL_RAMP_WAVE = 7 }; /* the others are pieces of a sine */

extern const opl_wave_shape opl_wave_shapes[8];

#endif
