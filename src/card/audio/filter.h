/* The filters after the chip: the card's low-pass, its coupling capacitor, and the DC remover.
 *
 * They run in fixed point, so that every machine gives the same samples, and a steady input brings
 * them exactly to rest. Each state is for one side. */
#ifndef SRC_CARD_AUDIO_FILTER_H
#define SRC_CARD_AUDIO_FILTER_H

#include "src/common/serial.h"

enum {
    FINE_BITS = 10, /* the filters' samples have this many bits below the chip's lowest */
    COEFFICIENT_BITS = 24,
    COEFFICIENT_ONE = 1 << COEFFICIENT_BITS
};

/* One section of an analogue low-pass: second-order, first-order if q is 0, or none if all 0. */
typedef struct analogue_section {
    double corner_hz, q;
} analogue_section;

enum { LOW_PASS_SECTIONS = 2 };

/* A biquad: y = b0 x + b1 x1 + b2 x2 - a1 y1 - a2 y2. */
typedef struct low_pass {
    int32_t b0, b1, b2, a1, a2;
} low_pass;

typedef struct low_pass_state {
    int32_t x1, x2, y1, y2;
} low_pass_state;

low_pass low_pass_design(analogue_section section, double frame_hz);
void low_pass_serial(low_pass_state *state, serial *stream);

static inline int32_t low_pass_step(const low_pass *f, low_pass_state *s, int32_t x)
{
    const int64_t forward = (int64_t)f->b0 * x + (int64_t)f->b1 * s->x1 + (int64_t)f->b2 * s->x2;
    const int64_t back = (int64_t)f->a1 * s->y1 + (int64_t)f->a2 * s->y2;
    /* Division rounds towards zero, so ringing dies out and leaves no limit cycle. */
    const int32_t y = (int32_t)((forward - back) / COEFFICIENT_ONE);
    *s = (low_pass_state){.x1 = x, .x2 = s->x1, .y1 = y, .y2 = s->y1};
    return y;
}

/* A first-order high-pass: it follows the signal's average, and subtracts it. */
typedef struct high_pass {
    int64_t rate;
} high_pass;

/* The average keeps every bit of the product, so that it reaches a steady input exactly. */
typedef struct high_pass_state {
    int64_t average;
} high_pass_state;

high_pass high_pass_design(double corner_hz, double frame_hz);
void high_pass_serial(high_pass_state *state, serial *stream);

static inline int64_t high_pass_step(high_pass filter, high_pass_state *state, int64_t x)
{
    const int64_t y = x - (state->average >> COEFFICIENT_BITS);
    state->average += y * filter.rate;
    return y;
}

#endif
