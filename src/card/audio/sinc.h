/* The resampler's coefficients: a low-pass filter, as a sinc under a Kaiser window.
 *
 * They are computed in integers. Floating point would give other last bits with another C library
 * or with fused multiplies, and then other samples. */
#ifndef SRC_CARD_AUDIO_SINC_H
#define SRC_CARD_AUDIO_SINC_H

#include <stdint.h>

enum {
    SINC_TAP_GROUP = 16, /* the taps are a multiple of this, which is one AVX2 vector */
    SINC_MOST_TAPS = 1024,
    SINC_MOST_COEFFICIENTS = 6144,
    /* What each row adds up to: 4/5 of 2^15. The magnitudes in a row then add up to less than 2^16,
     * so no input can overflow a 32-bit sum. */
    SINC_UNITY = 26214
};

/* Row p gives the signal p / phases of a frame after the frame under tap taps / 2 - 1. There are
 * phases + 1 rows, so that every phase has a next one to interpolate towards. */
typedef struct sinc_table {
    _Alignas(32) int16_t rows[SINC_MOST_COEFFICIENTS]; /* so that no vector spans two cache lines */
    uint32_t taps, phases;
} sinc_table;

/* Designs the filter for going from one rate to another. */
void sinc_design(sinc_table *table, uint32_t input_hz, uint32_t output_hz);

#endif
