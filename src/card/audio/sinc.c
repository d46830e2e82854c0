#include "src/card/audio/sinc.h"

#include <stdlib.h>

#include "src/common/invariant.h"
#include "src/common/wide.h"

/* Real numbers here are in units of 2^-24. */
#define SINC_ONE (INT64_C(1) << 24)
#define SINC_PI INT64_C(52707179)

/* A window with a beta of 8 leaves the stop band 81 dB down. Kaiser's formula gives the width of
 * the transition band that goes with it, as 5.1 / taps of the input rate. The gain has fallen by
 * 0.5 dB a good quarter of the way in, so 3.75 / taps lie between there and the stop band. */
enum { KAISER_BETA = 8, TRANSITION_HUNDREDTHS = 510, ROLL_OFF_HUNDREDTHS = 375 };

/* With this many, the error of interpolating between two rows is 88 dB down at 20 kHz. */
enum { SINC_MOST_PHASES = 64 };

/* sin(pi * x) for x >= 0, by its Taylor series. */
static int64_t sine_of_half_turns(int64_t x)
{
    const int64_t within = x % SINC_ONE;
    const int64_t angle = (within < SINC_ONE / 2 ? within : SINC_ONE - within) * SINC_PI / SINC_ONE;
    const int64_t square = angle * angle / SINC_ONE;
    int64_t sum = 0;
    for (int64_t term = angle, k = 2; term != 0; k += 2) {
        sum += term;
        term = -term * square / SINC_ONE / (k * (k + 1));
    }
    return x / SINC_ONE % 2 ? -sum : sum;
}

/* The Bessel function I0(beta * sqrt(1 - (distance / reach)^2)), by its power series. */
static int64_t kaiser_window(int64_t distance, int64_t reach)
{
    const int64_t quarter_square = SINC_ONE * KAISER_BETA * KAISER_BETA / 4 *
                                   (reach * reach - distance * distance) / (reach * reach);
    int64_t sum = 0;
    for (int64_t term = SINC_ONE, k = 1; term != 0; k++) {
        sum += term;
        term = term * quarter_square / SINC_ONE / (k * k);
    }
    return sum;
}

/* The filter's response at `distance` / phases frames from its centre, before the window.
 * `bandwidth` is the cutoff over half the input rate. */
static int64_t sinc_at(int64_t distance, int64_t phases, int64_t bandwidth)
{
    if (distance == 0)
        return bandwidth;
    return sine_of_half_turns(bandwidth * distance / phases) * phases * SINC_ONE /
           (SINC_PI * distance);
}

/* Makes a row add up to SINC_UNITY exactly, so that a steady input gives a steady output. It moves
 * the coefficients whose rounding went furthest the wrong way. */
static void balance_row(int16_t *row, int16_t *rounded_off, uint32_t taps)
{
    int32_t missing = SINC_UNITY, magnitudes = 0;
    for (uint32_t tap = 0; tap < taps; tap++) {
        missing -= row[tap];
        magnitudes += abs(row[tap]);
    }
    INVARIANT(magnitudes + abs(missing) < 1 << 16);
    for (const int32_t step = missing > 0 ? 1 : -1; missing != 0; missing -= step) {
        uint32_t worst = 0;
        for (uint32_t tap = 1; tap < taps; tap++)
            if (rounded_off[tap] * step > rounded_off[worst] * step)
                worst = tap;
        row[worst] = (int16_t)(row[worst] + step);
        rounded_off[worst] = (int16_t)(rounded_off[worst] - 256 * step);
    }
}

static void fill_row(sinc_table *table, uint32_t phase, int64_t bandwidth)
{
    const int64_t phases = table->phases, reach = table->taps / 2 * phases;
    const int64_t window_peak = kaiser_window(0, reach);
    int16_t *row = &table->rows[phase * table->taps];
    int16_t rounded_off[SINC_MOST_TAPS]; /* in 256ths */
    for (uint32_t tap = 0; tap < table->taps; tap++) {
        const int64_t distance = llabs((tap + 1) * phases - reach - phase);
        const int64_t windowed =
            sinc_at(distance, phases, bandwidth) * kaiser_window(distance, reach) / window_peak;
        const int64_t in_256ths = windowed * SINC_UNITY * 256 / SINC_ONE;
        row[tap] = (int16_t)((in_256ths + 128) >> 8);
        rounded_off[tap] = (int16_t)(in_256ths - 256 * row[tap]);
    }
    balance_row(row, rounded_off, table->taps);
}

void sinc_design(sinc_table *table, uint32_t input_hz, uint32_t output_hz)
{
    /* Nothing may pass above half of either rate. Below that, keep all that can be heard, or as
     * much as a filter of moderate length can: 48 taps for 48 kHz, and 80 for 44.1 kHz. */
    const uint64_t stop_hz = lesser(input_hz, output_hz) / 2;
    const uint64_t pass_hz = lesser(20000, lesser(output_hz * 89 / 200, input_hz * 82 / 200));
    const uint64_t groups =
        wide_scale_up(input_hz, ROLL_OFF_HUNDREDTHS, (stop_hz - pass_hz) * 100 * SINC_TAP_GROUP);
    table->taps = (uint32_t)lesser(groups * SINC_TAP_GROUP, SINC_MOST_TAPS);
    /* A longer filter is smoother from one frame to the next, so it needs fewer phases. */
    table->phases = (uint32_t)lesser(SINC_MOST_COEFFICIENTS / table->taps - 1, SINC_MOST_PHASES);

    const int64_t bandwidth = 2 * SINC_ONE * (int64_t)stop_hz / input_hz -
                              SINC_ONE * TRANSITION_HUNDREDTHS / 100 / table->taps;
    for (uint32_t phase = 0; phase <= table->phases; phase++)
        fill_row(table, phase, bandwidth);
}
