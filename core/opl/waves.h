/* An operator's output, as two table look-ups: from phase to attenuation, and from attenuation to
 * a linear sample.
 *
 * The engine calls an index into the first table a "position": it holds the wave and the phase. It
 * calls the envelope's attenuation, scaled to index the second table, an "offset". */
#ifndef CORE_OPL_WAVES_H
#define CORE_OPL_WAVES_H

#include <stddef.h>
#include <stdint.h>

/* A position is wave * OPL_PHASES + phase. */
enum { OPL_WAVES = 8, OPL_PHASES = 1024, OPL_POSITIONS = OPL_WAVES * OPL_PHASES };

enum {
    OPL_SILENT_ATTENUATION = 384, /* from here on the output is only a sign: 0 or -1 */
    OPL_OFFSET_SCALE = 16,        /* the offset for one step of attenuation */
    OPL_SILENT_OFFSET = OPL_SILENT_ATTENUATION * OPL_OFFSET_SCALE,
    OPL_IDLE_OFFSET = OPL_SILENT_OFFSET + 2, /* silent too, and a YM3812 leaves it out of the sum */
    OPL_LINEAR_SIZE = 2 * OPL_SILENT_OFFSET + 512
};

/* For each position: twice the wave's attenuation, plus 1 if the wave is negative there. */
extern const uint16_t opl_log_wave[OPL_POSITIONS];

/* For each such value plus an offset: the output. */
extern const int16_t opl_linear[OPL_LINEAR_SIZE];

/* The position for an operator's 19-bit phase counter. */
static inline uint16_t opl_position(uint32_t phase, uint32_t wave)
{
    return (uint16_t)(wave * OPL_PHASES + (phase >> 9) % OPL_PHASES);
}

/* A position with its wave kept and its phase replaced. */
static inline uint16_t opl_with_phase(uint16_t position, uint32_t phase)
{
    return (uint16_t)((position & ~(OPL_PHASES - 1U)) | phase % OPL_PHASES);
}

static inline int16_t opl_output(uint16_t position, int32_t modulation, uint16_t offset)
{
    const uint16_t modulated = opl_with_phase(position, position + (uint32_t)modulation);
    return opl_linear[(size_t)opl_log_wave[modulated] + offset];
}

/* All that is needed to play an operator while its pitch, wave and attenuation do not change. */
typedef struct opl_tone {
    uint32_t phase, phase_step; /* at frame 0, and for each frame; one cycle is 2^19 */
    uint16_t wave, offset;
} opl_tone;

static inline uint16_t opl_position_at(const opl_tone *tone, uint32_t frame)
{
    return opl_position(tone->phase + frame * tone->phase_step, tone->wave);
}

/* The same waves as rules, for kernels that do without the tables. The masks apply to the phase. */
typedef struct opl_wave_shape {
    uint16_t zero_mask; /* the output is 0 where this bit is set */
    uint16_t sign_mask; /* otherwise it is negative where this one is */
    uint16_t doubling;  /* 1 if the wave runs at twice the pitch */
} opl_wave_shape;

/* A silent operator outputs -1 where phase & (zero_mask | sign_mask) is this, and otherwise 0. */
static inline uint16_t opl_negative_bits(opl_wave_shape shape)
{
    return shape.sign_mask ? shape.sign_mask : UINT16_MAX;
}

enum { OPL_SQUARE_WAVE = 6, OPL_RAMP_WAVE = 7 }; /* the others are pieces of a sine */

extern const opl_wave_shape opl_wave_shapes[OPL_WAVES];

#endif
