#include "src/card/audio/filter.h"

#include <math.h>

/* Eight times the chip's full scale: more than any filter holds, and too little to overflow. */
enum { MOST_FINE = (1 << (18 + FINE_BITS)) - 1 };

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

void low_pass_serial(low_pass_state *state, serial *stream)
{
    serial_i32(stream, &state->x1, MOST_FINE);
    serial_i32(stream, &state->x2, MOST_FINE);
    serial_i32(stream, &state->y1, MOST_FINE);
    serial_i32(stream, &state->y2, MOST_FINE);
}

high_pass high_pass_design(double corner_hz, double frame_hz)
{
    return (high_pass){.rate = coefficient(-expm1(-two_pi * corner_hz / frame_hz))};
}

void high_pass_serial(high_pass_state *state, serial *stream)
{
    int32_t whole = (int32_t)(state->average >> COEFFICIENT_BITS);
    uint32_t fraction = (uint32_t)(state->average & (COEFFICIENT_ONE - 1));
    serial_i32(stream, &whole, MOST_FINE);
    serial_u32(stream, &fraction, COEFFICIENT_ONE - 1);
    if (stream->from)
        state->average = (int64_t)whole * COEFFICIENT_ONE + fraction;
}
