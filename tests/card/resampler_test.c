/* The resampler alone, fed with sines that are purer than a chip's. */
#include <stdlib.h>
#include <string.h>

#include "src/card/audio/resampler.h"
#include "tests/card/checks.h"
#include "tests/support/random.h"

enum { CHIP_HZ = 14318180, FRAME_TICKS = 288, OUTPUTS = 4096, AMPLITUDE = 30000 };

static const double two_pi = 6.283185307179586;

static card_resampler resampler;
static int16_t output[SIDES * OUTPUTS];
static uint64_t first_output; /* where resample() starts; a signal's frames count from there */

typedef int16_t (*source)(uint64_t frame, size_t side, double parameter);

static int16_t sine(uint64_t frame, size_t side, double cycles_a_frame)
{
    return (int16_t)lround(AMPLITUDE * sin(two_pi * cycles_a_frame * (double)frame + (double)side));
}

static int16_t steady(uint64_t frame, size_t side, double level)
{
    (void)frame, (void)side;
    return (int16_t)level;
}

/* Full scale, with the sign at random: the hardest input for the sums. */
static int16_t noise(uint64_t frame, size_t side, double seed)
{
    uint64_t state = frame * SIDES + side + (uint64_t)seed;
    return random_next(&state) >> 40 & 1 ? INT16_MAX : INT16_MIN;
}

/* Fills `output`, from a frame by which the window is full, in runs of at most `run` frames. */
static void resample(cpu_path path, size_t run, source signal, double parameter)
{
    const uint64_t first = first_output + resampler_first_output(&resampler, SINC_MOST_TAPS);
    const uint64_t first_input = resampler_input_end(&resampler, first_output);
    uint64_t frame = first_input;
    resampler_restart(&resampler, first_output);
    while (resampler.output_frame < first + OUTPUTS) {
        const uint64_t at = resampler.output_frame;
        size_t count = (size_t)((at < first ? first : first + OUTPUTS) - at);
        count = count < run ? count : run;
        count = count < resampler_room(&resampler) ? count : resampler_room(&resampler);
        count = count < OUTPUTS ? count : OUTPUTS;
        int16_t input[SIDES * BLOCK_FRAMES];
        size_t inputs = 0;
        for (; frame < resampler_input_end(&resampler, at + count); frame++, inputs++)
            for (size_t side = 0; side < SIDES; side++)
                input[SIDES * inputs + side] = signal(frame - first_input, side, parameter);
        resampler_run(&resampler, path, input, inputs,
                      output + SIDES * (at < first ? 0 : at - first), count);
    }
}

typedef struct response {
    double gain_db;  /* of the sine, at the very instants that the outputs stand for */
    double error_db; /* all else: aliases, images, noise and clicks */
} response;

static response respond(double hz, bool passes)
{
    const double cycles_a_frame = hz * resampler.outputs / resampler.inputs;
    resample(cpu_best_path(), OUTPUTS, sine, cycles_a_frame);
    const uint64_t first = resampler.output_frame - OUTPUTS - first_output;
    const double start =
        (double)(first_output % resampler.outputs * resampler.inputs % resampler.outputs) /
        resampler.outputs;
    static double ideal[OUTPUTS];
    double product = 0, power = 0, error = 0;
    for (size_t i = 0; i < OUTPUTS; i++) {
        const double frame = start +
                             (double)(first + i + 1) * resampler.inputs / resampler.outputs - 1 -
                             resampler.table.taps / 2.0;
        ideal[i] = AMPLITUDE * sin(two_pi * cycles_a_frame * frame + 1);
        product += ideal[i] * output[SIDES * i + SIDE_RIGHT];
        power += ideal[i] * ideal[i];
    }
    const double gain = passes ? product / power : 0;
    for (size_t i = 0; i < OUTPUTS; i++)
        error += pow(output[SIDES * i + SIDE_RIGHT] - gain * ideal[i], 2);
    return (response){decibels(gain), decibels(sqrt(2 * error / OUTPUTS) / AMPLITUDE)};
}

static void check_sweep(uint32_t rate_hz, double flat_hz, double most_error_db)
{
    resampler_open(&resampler, CHIP_HZ, FRAME_TICKS, rate_hz);
    double worst_gain = 0, worst_error = -200;
    for (uint32_t whole_hz = 100; whole_hz < CHIP_HZ / FRAME_TICKS / 2; whole_hz += 97) {
        const double hz = whole_hz;
        const response got = respond(hz / rate_hz, hz < rate_hz / 2.0);
        if (hz <= flat_hz)
            worst_gain = fmax(worst_gain, fabs(got.gain_db));
        worst_error = fmax(worst_error, got.error_db);
    }
    print_message("%u Hz, %u taps: within %.2f dB to %.0f Hz, all else %.1f dB\n", rate_hz,
                  resampler.table.taps, worst_gain, flat_hz, worst_error);
    assert_between(worst_gain, 0, 0.5);
    assert_between(worst_error, -200, most_error_db);
}

TEST(the_usual_rates_are_flat_and_clean)
{
    check_sweep(44100, 19500, -75);
    check_sweep(48000, 19500, -75);
}

TEST(rates_next_to_the_chips_own_do_not_click)
{
    check_sweep(49715, 20000, -75);
    check_sweep(49716, 20000, -75);
}

TEST(the_other_rates_are_flat_and_clean)
{
    check_sweep(8000, 3500, -69);
    check_sweep(22050, 9700, -70);
    check_sweep(96000, 20000, -75);
    check_sweep(384000, 20000, -75);
}

static void open_at_random(uint64_t *seed, int round)
{
    static const uint32_t corners[][2] = {
        {CHIP_HZ * 4, 8000}, {CHIP_HZ / 4, 384000}, {CHIP_HZ, 48000}, {48000 * 288, 48000}};
    const uint32_t chip_hz = CHIP_HZ / 4 + random_below(seed, CHIP_HZ * 15 / 4 >> round % 3);
    const uint32_t rate_hz = 8000 + random_below(seed, 376000 >> round % 5);
    const bool corner = (size_t)round < COUNT(corners);
    resampler_open(&resampler, corner ? corners[round][0] : chip_hz, FRAME_TICKS,
                   corner ? corners[round][1] : rate_hz);
}

TEST(no_input_can_overflow_the_sums)
{
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        open_at_random(&seed, round);
        const sinc_table *table = &resampler.table;
        for (const int16_t *row = table->rows; row < table->rows + table->phases * table->taps;
             row += table->taps) {
            int magnitudes = 0, rises = 0;
            for (size_t tap = 0; tap < table->taps; tap++) {
                magnitudes += abs(row[tap]);
                rises += abs(row[table->taps + tap] - row[tap]);
            }
            assert_in_range(magnitudes, SINC_UNITY, UINT16_MAX);
            /* fir_interpolate() multiplies the rise, over 2^9, by a weight. */
            assert_in_range(rises, 0, (1 << (31 - 15 + 9 - FIR_WEIGHT_BITS)) - 1);
        }
    }
}

TEST(a_steady_level_passes_unchanged)
{
    static const int16_t levels[] = {-32000, -1, 0, 1, 4084, 32000};
    uint64_t seed = 2;
    for (int round = 0; round < 12; round++) {
        open_at_random(&seed, round);
        const int16_t level = levels[(size_t)round % COUNT(levels)];
        resample(cpu_best_path(), OUTPUTS, steady, level);
        for (size_t i = 0; i < COUNT(output); i++)
            assert_int_equal(output[i], level);
    }
}

TEST(every_path_and_every_slicing_gives_the_same_samples)
{
    static int16_t first[COUNT(output)];
    uint64_t seed = 3;
    for (int round = 0; round < 20; round++) {
        open_at_random(&seed, round);
        resample(CPU_PORTABLE, OUTPUTS, noise, round);
        memcpy(first, output, sizeof first);
        for (cpu_path path = 0; path < CPU_PATHS; path++) {
            if (cpu_has(path)) {
                resample(path, 1 + random_below(&seed, 100), noise, round);
                assert_memory_equal(first, output, sizeof first);
            }
        }
    }
}

/* Positions are counted afresh every `outputs` frames, which is 288 s. */
TEST(the_phase_is_still_right_after_years)
{
    resampler_open(&resampler, CHIP_HZ, FRAME_TICKS, 48000);
    first_output = UINT64_C(1000000) * resampler.outputs - OUTPUTS / 2 - SINC_MOST_TAPS;
    const response got = respond(15000.0 / 48000, true);
    first_output = 0;
    assert_between(got.gain_db, -0.01, 0.01);
    assert_between(got.error_db, -200, -75);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_rates_are_flat_and_clean),
        cmocka_unit_test(rates_next_to_the_chips_own_do_not_click),
        cmocka_unit_test(the_other_rates_are_flat_and_clean),
        cmocka_unit_test(no_input_can_overflow_the_sums),
        cmocka_unit_test(a_steady_level_passes_unchanged),
        cmocka_unit_test(the_phase_is_still_right_after_years),
        cmocka_unit_test(every_path_and_every_slicing_gives_the_same_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
