#include "core/opl/waves.h"

#include "core/roms.h"

/* clang-format off */
#define UP(attenuation) (2 * (attenuation))
#define DOWN(attenuation) (2 * (attenuation) + 1)
#define FLAT OPL_SILENT_OFFSET
#define RAMP(steps) (8 * ((steps) < OPL_SILENT_ATTENUATION ? (steps) : OPL_SILENT_ATTENUATION))
#define AT(phase, wave) [(wave) * OPL_PHASES + (phase)]

/* Entry i of the sine ROM appears once in each quarter of a wave. */
#define QUARTERS(wave, i, a, b, c, d) \
    AT(i, wave) = (a), AT(511 - (i), wave) = (b), AT(512 + (i), wave) = (c), AT(1023 - (i), wave) = (d),

/* At twice the pitch, even entries appear on the way up and odd ones on the way down. */
#define DOUBLED(i) (((i) % 2 ? 511 - (i) : (i)) / 2)
#define HUMPS(wave, i, a, b) \
    AT(DOUBLED(i), wave) = (a), AT(256 + DOUBLED(i), wave) = (b), \
    AT(512 + (i), wave) = FLAT, AT(768 + (i), wave) = FLAT,

#define ALL_WAVES(unused, i, sine) \
    QUARTERS(0, i, UP(sine), UP(sine), DOWN(sine), DOWN(sine)) \
    QUARTERS(1, i, UP(sine), UP(sine), FLAT,       FLAT) \
    QUARTERS(2, i, UP(sine), UP(sine), UP(sine),   UP(sine)) \
    QUARTERS(3, i, UP(sine), FLAT,     UP(sine),   FLAT) \
    HUMPS(4, i, UP(sine), DOWN(sine)) \
    HUMPS(5, i, UP(sine), UP(sine)) \
    QUARTERS(6, i, UP(0), UP(0), DOWN(0), DOWN(0)) \
    QUARTERS(7, i, UP(RAMP(i)), UP(RAMP(511 - (i))), DOWN(RAMP(511 - (i))), DOWN(RAMP(i)))

const uint16_t opl_log_wave[OPL_POSITIONS] = {CHIP_LOG_SINES(ALL_WAVES, 0)};

/* The chip negates by inverting the bits, so even a silent operator gives 0 or -1. */
#define BOTH_SIGNS(octave, i, exponent) 2 * (exponent) >> (octave), ~(2 * (exponent) >> (octave)),
#define OCTAVE(n) CHIP_EXPONENTS(BOTH_SIGNS, n)
#define SILENT_OCTAVE OCTAVE(12)
#define FOUR(entries) entries entries entries entries

const int16_t opl_linear[OPL_LINEAR_SIZE] = {
    OCTAVE(0) OCTAVE(1) OCTAVE(2) OCTAVE(3) OCTAVE(4) OCTAVE(5)
    OCTAVE(6) OCTAVE(7) OCTAVE(8) OCTAVE(9) OCTAVE(10) OCTAVE(11)
    FOUR(SILENT_OCTAVE) FOUR(SILENT_OCTAVE) FOUR(SILENT_OCTAVE) SILENT_OCTAVE
};
/* clang-format on */

enum { HALF = OPL_PHASES / 2, QUARTER = OPL_PHASES / 4 };

const opl_wave_shape opl_wave_shapes[OPL_WAVES] = {
    {.sign_mask = HALF},
    {.zero_mask = HALF},
    {0},
    {.zero_mask = QUARTER},
    {.zero_mask = HALF, .sign_mask = QUARTER, .doubling = 1},
    {.zero_mask = HALF, .doubling = 1},
    {.sign_mask = HALF},
    {.sign_mask = HALF},
};
