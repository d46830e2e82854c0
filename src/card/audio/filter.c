#include "src/card/audio/filter.h"

#include <math.h>

enum {
    COEFFICIENT_BITS = 24,
    COEFFICIENT_ONE = 1 << COEFFICIENT_BITS,
    /* Eight times the chip's full scale: more than any filter holds, and too little to overflow. */
    MOST_FINE = (1 << (18 + FINE_BITS)) - 1
};

static const double two_pi = 6.283185307179586;

static int32_t coefficient(double value)
{
    return (int32_t)lround(value * COEFFICIENT_ONE);
}

static double analogue_gain(analogue_section section, double hz)
{
    const double x = hz / section.corner_hz;
    return 1 / (section.q > 0 ? hypot(1 - x * x, x / section.q) : hypot(1, x));
}

/* The bilinear transform would be far too dull this close to half the frame rate. Instead the poles
 * are the analogue ones, sampled, and the zeros make the gain right at three frequencies: 0, a
 * quarter of the frame rate, and the top. A digital response must level off at the top, so there it
 * aims at the analogue gain a little lower down. The error is under 0.25 dB up to 20 kHz. */
low_pass low_pass_design(analogue_section section, double frame_hz)
{
    const double corner = two_pi * section.corner_hz / frame_hz;
    double a1 = -exp(-corner), a2 = 0;
    if (section.q > 0) {
        const double damping = 0.5 / section.q, radius = exp(-damping * corner);
        a1 = -2 * radius * cos(corner * sqrt(1 - damping * damping));
        a2 = radius * radius;
    }
    const double at_zero = 1 + a1 + a2;
    const double at_quarter = hypot(1 - a2, a1) * analogue_gain(section, 0.25 * frame_hz);
    const double at_top = (1 - a1 + a2) * analogue_gain(section, 0.45 * frame_hz);

    const double b1 = (at_zero - at_top) / 2, b0_plus_b2 = (at_zero + at_top) / 2;
    const double b0_minus_b2 = sqrt(fmax(at_quarter * at_quarter - b1 * b1, 0));
    return (low_pass){.b0 = coefficient((b0_plus_b2 + b0_minus_b2) / 2),
                      .b1 = coefficient(b1),
                      .b2 = coefficient((b0_plus_b2 - b0_minus_b2) / 2),
                      .a1 = coefficient(a1),
                      .a2 = coefficient(a2)};
}

static inline int32_t low_pass_step(const low_pass *f, const low_pass_state *s, fine_frame x,
                                    card_side side)
{
    const int64_t forward = (int64_t)f->b0 * x.side[side] + (int64_t)f->b1 * s->x1.side[side] +
                            (int64_t)f->b2 * s->x2.side[side];
    const int64_t back = (int64_t)f->a1 * s->y1.side[side] + (int64_t)f->a2 * s->y2.side[side];
    /* Division rounds towards zero, so the ringing dies out instead of circling for ever. */
    return (int32_t)((forward - back) / COEFFICIENT_ONE);
}

void low_pass_run(const low_pass *filter, low_pass_state *state, fine_frame *frames, size_t count)
{
    const low_pass f = *filter;
    low_pass_state s = *state;
    for (size_t i = 0; i < count; i++) {
        const fine_frame x = frames[i];
        const fine_frame y = {
            {low_pass_step(&f, &s, x, SIDE_LEFT), low_pass_step(&f, &s, x, SIDE_RIGHT)}};
        s = (low_pass_state){.x1 = x, .x2 = s.x1, .y1 = y, .y2 = s.y1};
        frames[i] = y;
    }
    *state = s;
}

void low_pass_serial(low_pass_state *state, serial *stream)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++) {
        serial_i32(stream, &state->x1.side[side], MOST_FINE);
        serial_i32(stream, &state->x2.side[side], MOST_FINE);
        serial_i32(stream, &state->y1.side[side], MOST_FINE);
        serial_i32(stream, &state->y2.side[side], MOST_FINE);
    }
}

high_pass high_pass_design(double corner_hz, double frame_hz)
{
    return (high_pass){.rate = coefficient(-expm1(-two_pi * corner_hz / frame_hz))};
}

/* The average keeps every bit of the product, so that it reaches a steady input exactly. */
static inline int32_t high_pass_step(high_pass filter, int64_t *average, int32_t x)
{
    const int64_t y = x - (*average >> COEFFICIENT_BITS);
    *average += y * filter.rate;
    return (int32_t)y;
}

void high_pass_run(high_pass filter, high_pass_state *state, fine_frame *frames, size_t count)
{
    int64_t left = state->average[SIDE_LEFT], right = state->average[SIDE_RIGHT];
    for (size_t i = 0; i < count; i++) {
        frames[i].side[SIDE_LEFT] = high_pass_step(filter, &left, frames[i].side[SIDE_LEFT]);
        frames[i].side[SIDE_RIGHT] = high_pass_step(filter, &right, frames[i].side[SIDE_RIGHT]);
    }
    *state = (high_pass_state){{left, right}};
}

void high_pass_serial(high_pass_state *state, serial *stream)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++) {
        int32_t whole = (int32_t)(state->average[side] >> COEFFICIENT_BITS);
        uint32_t fraction = (uint32_t)(state->average[side] & (COEFFICIENT_ONE - 1));
        serial_i32(stream, &whole, MOST_FINE);
        serial_u32(stream, &fraction, COEFFICIENT_ONE - 1);
        if (stream->from)
            state->average[side] = (int64_t)whole * COEFFICIENT_ONE + fraction;
    }
}
