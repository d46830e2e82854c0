/* The quality of the way to 48 kHz, beside that of OPL3_GenerateStream. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

enum { RATE_HZ = 48000, SETTLING_FRAMES = 1600 };
static const double chip_rate_hz = 14318180.0 / 288, full_level = 4084, pi = 3.141592653589793;

/* The level of one frequency on the left side, in dB below a full operator, under a Hann window. */
static double level_at(recording r, double hz)
{
    const double count = (double)(r.frames - SETTLING_FRAMES);
    double real = 0, imaginary = 0;
    for (size_t i = SETTLING_FRAMES; i < r.frames; i++) {
        const double n = (double)(i - SETTLING_FRAMES);
        const double sample = r.samples[2 * i] * (1 - cos(2 * pi * n / count));
        real += sample * cos(2 * pi * hz * n / RATE_HZ);
        imaginary += sample * sin(2 * pi * hz * n / RATE_HZ);
    }
    return 20 * log10(2 * hypot(real, imaginary) / count / full_level);
}

/* The peer rounds its ratio of rates, which moves a pitch by up to a thousandth. */
static double peak_near(recording r, double hz)
{
    enum { REACH_HZ = 36 };
    double peak = -INFINITY;
    for (int off = -REACH_HZ; off <= REACH_HZ; off++)
        peak = fmax(peak, level_at(r, hz + off));
    return peak;
}

/* A tone has an image at the chip's rate less its pitch, which folds back into the output. */
static void print_levels(recording r, double hz)
{
    printf(" %7.1f | %6.0f |", peak_near(r, hz), peak_near(r, fabs(RATE_HZ - (chip_rate_hz - hz))));
}

void bench_resampler(void)
{
    static const double pitches[] = {1000, 5000, 10000, 15000, 18000, 20000, 22000};
    printf("\n| Pitch | Nuked-OPL3: tone | alias | opl388: tone | alias |\n"
           "| --- | --- | --- | --- | --- |\n");
    for (size_t i = 0; i < sizeof pitches / sizeof *pitches; i++) {
        double hz = pitches[i];
        workload work = workload_sine(&hz, 0.2);
        const host how = {.rate_hz = RATE_HZ};
        const recording r = recording_for(&work, how);
        printf("| %2.0f kHz |", hz / 1000);
        play_on_peer(&work, &nuked_peer, RATE_HZ, r, NULL);
        print_levels(r, hz);
        play_on_card(&work, how, r, NULL);
        print_levels(r, hz);
        printf("\n");
        free(r.samples);
        workload_free(&work);
    }
}
