/* The YMF262 against two published analyses: Steffen Ohrendorf's "OPL3 analyzed" (2014), and the
 * envelope simulator of February 2011 in part 21 of the Japanese series "FPGA-ban FM ongen".
 * docs/accuracy.md lists where they and the die-level model part. */
#include "core/opl/opl.h"
#include "core/tables.h"
#include "tests/support/unit.h"

#include <math.h>

static opl_scratch scratch;

enum { FRAME_TICKS = 288, FADED = 504 };

static const double frames_per_ms = 14318.18 / FRAME_TICKS;

static void run(opl_chip *chip, size_t frames)
{
    static int16_t samples[2 * 1024];
    for (size_t part; frames; frames -= part) {
        part = frames < 1024 ? frames : 1024;
        opl_render(chip, &scratch, cpu_best_path(),
                   &(chip_job){.samples = samples, .frames = part});
    }
}

/* Runs one frame with a write at its end, so that all operators see it in the next. */
static void put(opl_chip *chip, uint8_t address, int value)
{
    const uint64_t tick = (chip->frame + 1) * FRAME_TICKS - 48;
    const chip_write writes[] = {{tick - 32, 0, address}, {tick, 1, (uint8_t)value}};
    int16_t samples[2];
    assert_int_equal(
        opl_render(chip, &scratch, cpu_best_path(), &(chip_job){writes, 2, NULL, samples, 1, NULL}),
        2);
}

/* Keys on channel 0's carrier alone, to attack and then decay all the way at one effective rate.
 * Its key scaling is rate % 4, and the first frame of the note is the next one. */
static void start_note(opl_chip *chip, int rate, size_t delay)
{
    opl_reset(chip, OPL_YMF262);
    run(chip, delay);
    put(chip, 0x23, 0x10);
    put(chip, 0x63, rate / 4 * 0x11);
    put(chip, 0x83, 0xf0 | rate / 4);
    put(chip, 0xb0, 0x20 | rate % 4 << 1);
}

static int level(const opl_chip *chip)
{
    return opl_voice(chip, 0).attenuation;
}

/* ---- Ohrendorf ------------------------------------------------------------------------------ */

static int published_log_sine(int index)
{
    return (int)lround(-256 * log2(sin((index + 0.5) / 256 * acos(0))));
}

static int published_exponent(int index)
{
    return (int)lround((exp2(index / 256.0) - 1) * 1024);
}

static int published_sine(int phase, int loss)
{
    const int total = published_log_sine(phase & 256 ? 255 - phase % 256 : phase % 256) + loss;
    const int size = 2 * (1024 + published_exponent(255 - total % 256)) >> total / 256;
    return phase & 512 ? -size - 1 : size;
}

static void the_two_tables_follow_their_formulas(void **state)
{
    (void)state;
    for (int i = 0; i < 256; i++) {
        assert_int_equal(chip_log_sine[i], published_log_sine(i));
        assert_int_equal(chip_exponent[255 - i], 1024 + published_exponent(i));
    }
}

/* One cycle of 1024 frames, from phase 0, at a sustain level and a total level. */
static void record_sine(int16_t samples[2 * 1024], int sustain_level, int total_level)
{
    static opl_chip chip;
    opl_reset(&chip, OPL_YMF262);
    put(&chip, 0x23, 0x21);
    put(&chip, 0x43, total_level);
    put(&chip, 0x63, 0xff);
    put(&chip, 0x83, sustain_level << 4);
    put(&chip, 0x20, 0x20);
    put(&chip, 0xe0, 2); /* the silent modulator then gives 0, and never -1 */
    put(&chip, 0xb0, 0x20 | 1 << 2 | 2);
    run(&chip, 1024);
    opl_render(&chip, &scratch, cpu_best_path(), &(chip_job){.samples = samples, .frames = 1024});
}

static void the_sine_follows_the_formulas_at_every_total_level(void **state)
{
    (void)state;
    int16_t samples[2 * 1024];
    for (int total_level = 0; total_level < 64; total_level++) {
        record_sine(samples, 0, total_level);
        for (int phase = 0; phase < 1024; phase++)
            assert_int_equal(samples[2 * phase], published_sine(phase, 32 * total_level));
    }
}

static void the_sine_peaks_at_4084_and_minus_4085_and_fades_to_0_and_minus_1(void **state)
{
    (void)state;
    int16_t loud[2 * 1024], faded[2 * 1024];
    int least = 0, most = 0;
    record_sine(loud, 0, 0);
    record_sine(faded, 15, 63);
    for (int phase = 0; phase < 1024; phase++) {
        least = loud[2 * phase] < least ? loud[2 * phase] : least;
        most = loud[2 * phase] > most ? loud[2 * phase] : most;
        assert_int_equal(faded[2 * phase], phase < 512 ? 0 : -1);
    }
    assert_int_equal(most, 4084);
    assert_int_equal(least, -4085);
}

/* Milliseconds for a full attack and a full decay, at effective rates 4 to 59. */
static const double published_ms[56][2] = {
    {2883.23, 42095.17}, {2306.58, 33676.14}, {1922.17, 28063.45}, {1647.56, 24054.38},
    {1441.62, 21047.58}, {1153.29, 16838.08}, {961.08, 14031.74},  {823.78, 12027.19},
    {720.81, 10523.79},  {576.65, 8419.05},   {480.55, 7015.87},   {411.89, 6013.60},
    {360.40, 5261.90},   {288.32, 4209.52},   {240.28, 3507.94},   {205.95, 3006.80},
    {180.20, 2630.95},   {144.16, 2104.76},   {120.15, 1753.97},   {102.97, 1503.40},
    {90.10, 1315.47},    {72.08, 1052.39},    {60.07, 877.00},     {51.49, 751.70},
    {45.05, 657.74},     {36.04, 526.21},     {30.05, 438.50},     {25.74, 375.85},
    {22.53, 328.87},     {18.02, 263.10},     {15.02, 219.26},     {12.87, 187.92},
    {11.26, 164.43},     {9.01, 131.55},      {7.52, 109.63},      {6.44, 93.96},
    {5.63, 82.22},       {4.51, 65.79},       {3.76, 54.82},       {3.22, 46.98},
    {2.82, 41.11},       {2.25, 32.90},       {1.89, 27.41},       {1.61, 23.49},
    {1.41, 20.55},       {1.13, 16.45},       {0.95, 13.72},       {0.80, 11.75},
    {0.70, 10.28},       {0.58, 8.23},        {0.48, 6.86},        {0.42, 5.87},
    {0.38, 5.15},        {0.30, 4.12},        {0.24, 3.44},        {0.20, 2.94},
};

/* The frames until the level is reached, to within a two-thousandth of `expected`. */
static double frames_to_level(opl_chip *chip, int target, double expected)
{
    const size_t stride = 1 + (size_t)(expected / 2000);
    size_t frames = 0;
    for (; level(chip) != target && (double)frames < 2 * expected; frames += stride)
        run(chip, stride);
    return (double)frames;
}

static void attack_and_decay_take_the_published_times_at_all_56_rates(void **state)
{
    (void)state;
    static opl_chip chip;
    for (int rate = 4; rate < 60; rate++) {
        const double attack = published_ms[rate - 4][0] * frames_per_ms;
        const double decay = published_ms[rate - 4][1] * frames_per_ms;
        start_note(&chip, rate, 0);
        const double measured_attack = frames_to_level(&chip, 0, attack);
        const double measured_decay = frames_to_level(&chip, CHIP_SILENT, decay);
        print_message("rate %d: attack %.0f frames (%+.1f%%), decay %.0f (%+.1f%%)\n", rate,
                      measured_attack, 100 * (measured_attack / attack - 1), measured_decay,
                      100 * (measured_decay / decay - 1));
        assert_true(fabs(measured_attack - attack) <= fmax(0.06 * attack, 3));
        assert_true(fabs(measured_decay - decay) <= 0.02 * decay);
    }
}

/* ---- The 2011 simulator --------------------------------------------------------------------- */

enum { COUNTER_PHASES = 16, LONGEST_CURVE = 2400 };

/* How far its envelope moves in a frame, in eighths of the level in an attack and in levels in a
 * decay. A counter of eight beats picks the beats in which the rate's low bits add speed. */
static int published_speed(int rate, int frame)
{
    static const char *const boosts[4] = {"........", "......xx", "xx..xx..", "xx..xxxx"};
    const int whole = rate / 4, beat = (whole == 11 ? frame / 2 : frame) % 8;
    const bool boost = boosts[rate % 4][beat] == 'x';
    if (whole >= 13)
        return whole == 15 ? 4 : 1 << (whole - 13 + boost);
    return (whole == 12 || frame % 2) && (boost || beat % 2 == 0);
}

/* Whether the simulator, at some phase of its counter, goes through these levels frame by frame. */
static bool is_published_curve(int rate, const int *levels, int count)
{
    const bool is_attack = levels[0] > levels[count - 1];
    for (int phase = 0; phase < COUNTER_PHASES; phase++) {
        int i = 1;
        for (; i < count; i++) {
            const int speed = published_speed(rate, phase + i), last = levels[i - 1];
            if (levels[i] != (is_attack && speed ? last - last * speed / 8 - 1 : last + speed))
                break;
        }
        if (i == count)
            return true;
    }
    return false;
}

/* Records the level now and after each frame until it is within a range; returns the count. */
static int record_curve(opl_chip *chip, int levels[LONGEST_CURVE], int least, int most)
{
    for (int count = 0; count < LONGEST_CURVE;) {
        levels[count] = level(chip);
        count++;
        if (level(chip) >= least && level(chip) <= most)
            return count;
        /* The simulator has no sustain level, so this one is kept out of the decay's way. */
        put(chip, 0x83, level(chip) < 256 ? 0xf0 : 0);
    }
    fail_msg("the envelope is stuck at level %d", level(chip));
    return 1;
}

static void rates_11_to_15_follow_the_published_curves(void **state)
{
    (void)state;
    static opl_chip chip;
    int levels[LONGEST_CURVE] = {0};
    for (int rate = 44; rate < 64; rate++) {
        for (size_t delay = 0; delay < COUNTER_PHASES; delay++) {
            start_note(&chip, rate, delay);
            run(&chip, 1); /* the frame that only starts the attack */
            const int attack = record_curve(&chip, levels, 0, 0);
            /* At rate 15 the simulator takes one more frame to reach full level. */
            assert_true(rate >= 60 ? attack == 1 : is_published_curve(rate, levels, attack));
            assert_int_equal(levels[0], rate >= 60 ? 0 : CHIP_SILENT);

            /* It also takes two frames or more to turn to the decay, where the chip takes one. */
            run(&chip, 1);
            assert_int_equal(level(&chip), 0);
            const int decay = record_curve(&chip, levels, FADED, CHIP_SILENT);
            assert_true(is_published_curve(rate, levels, decay));

            /* And it goes on to 511 at the same pace, where the chip jumps there. */
            assert_in_range(level(&chip), FADED, FADED + 3);
            run(&chip, 1);
            assert_int_equal(level(&chip), CHIP_SILENT);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_two_tables_follow_their_formulas),
        cmocka_unit_test(the_sine_follows_the_formulas_at_every_total_level),
        cmocka_unit_test(the_sine_peaks_at_4084_and_minus_4085_and_fades_to_0_and_minus_1),
        cmocka_unit_test(attack_and_decay_take_the_published_times_at_all_56_rates),
        cmocka_unit_test(rates_11_to_15_follow_the_published_curves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
