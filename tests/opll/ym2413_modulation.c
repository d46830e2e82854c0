/* The YM2413's waves against andete's measurements of a real chip, published at
 * https://github.com/andete/ym2413. docs/accuracy.md lists where the two part. */
#include "tests/opll/rig.h"
#include "tests/support/unit.h"

#include <math.h>

enum { PERIOD = 16384, HALF = PERIOD / 2 };

/* The published operator: 13 bits, with the lower half of the wave as the upper's complement. */
static int published_operator(int phase, int loss)
{
    const int step = phase & 1023;
    const double height = fabs(sin((step + 0.5) * acos(-1) / 512));
    const int total = (int)lround(-256 * log2(height)) + loss;
    const int size = 2 * (int)lround(1024 * exp2((255 - total % 256) / 256.0)) >> total / 256;
    return step < 512 ? size : -size - 1;
}

/* Frame `i` of the published test tone: the modulator is a frame late, and loses its lowest bit. */
static int published_tone(int total_level, int i)
{
    const int modulation = published_operator((i - 1) / 16, 32 * total_level) & ~1;
    return published_operator(i / 16 + modulation, 0) >> 4;
}

/* That tone on the chip, with frame 0, in which the carrier starts, already run. */
static opll_chip start_tone(int total_level)
{
    const uint8_t instrument[] = {0x20, 0x20, (uint8_t)total_level, 0, 0xf0, 0xf0, 0x0f, 0x0f};
    opll_chip chip = rig_with(instrument, 0x40);
    rig_write(&chip, RIG_CONTROL, RIG_KEY);
    return chip;
}

static int tone_at(int total_level, int i)
{
    opll_chip chip = start_tone(total_level);
    rig_run(&chip, (size_t)i - 1);
    return rig_frame(&chip);
}

/* A carrier alone, 64 frames to a cycle, held at a sustain level. */
static opll_chip start_sine(int mode, int volume, int sustain_level)
{
    const uint8_t instrument[] = {
        0, (uint8_t)(0x21 | mode), 0, 0, 0, 0xff, 0, (uint8_t)(sustain_level << 4 | 15)};
    opll_chip chip = rig_with(instrument, 0);
    rig_write(&chip, RIG_VOLUME, volume);
    rig_write(&chip, RIG_CONTROL, RIG_KEY | 5 << 1 | 1);
    rig_run(&chip, 2 * 64 - 1);
    return chip;
}

/* Checks one cycle of that carrier, and returns its peak. */
static int check_sine(opll_chip *chip, int loss)
{
    int peak = 0;
    for (int i = 0; i < 64; i++) {
        const int code = rig_frame(chip);
        assert_int_equal(code, published_operator(16 * i, loss) >> 4);
        peak = code > peak ? code : peak;
    }
    return peak;
}

static void a_volume_step_weighs_128_and_an_envelope_step_16(void **state)
{
    (void)state;
    int peaks[16];
    for (int step = 0; step < 16; step++) {
        opll_chip by_volume = start_sine(0, step, 0), by_envelope = start_sine(0, 0, step);
        peaks[step] = check_sine(&by_volume, 128 * step);
        check_sine(&by_envelope, 16 * 8 * step);
    }
    assert_int_equal(peaks[0], 255);
    assert_int_equal(peaks[1], 180);
    assert_int_equal(peaks[8], 15);
    assert_int_equal(peaks[15], 1);
}

static void tremolo_takes_steps_0_to_13_that_weigh_16(void **state)
{
    (void)state;
    opll_chip chip = start_sine(0x80, 0, 0);
    uint32_t depths_seen = 0;
    for (int cycle = 0; cycle < 210; cycle++) {
        rig_run(&chip, 16);
        const int peak = rig_frame(&chip);
        rig_run(&chip, 47);
        int depth = 0;
        while (depth < 31 && published_operator(256, 16 * depth) >> 4 != peak)
            depth++;
        depths_seen |= 1U << depth;
    }
    assert_int_equal(depths_seen, (1 << 14) - 1);
}

/* The published formula has neither rule. */
static void attenuation_stops_at_127_and_a_finished_envelope_gives_0(void **state)
{
    (void)state;
    opll_chip chip = start_sine(0, 15, 15);
    assert_int_equal(check_sine(&chip, 16 * 127), 1);
    rig_write(&chip, RIG_CONTROL, 5 << 1 | 1);
    rig_run(&chip, 10);
    for (int i = 0; i < 64; i++)
        assert_int_equal(rig_frame(&chip), 0);
}

static void the_tone_equals_the_published_model_at_every_total_level(void **state)
{
    (void)state;
    static int16_t samples[PERIOD + 1000];
    const int frames = sizeof samples / sizeof *samples;
    for (int total_level = 0; total_level < 64; total_level++) {
        opll_chip chip = start_tone(total_level);
        opll_render(&chip, &scratch,
                    &(chip_job){.samples = samples + 1, .frames = (size_t)frames - 1});
        for (int i = 2; i < frames; i++)
            assert_int_equal(samples[i], 8 * published_tone(total_level, i));
        assert_memory_equal(samples + 2, samples + PERIOD + 2, 998 * sizeof *samples);
    }
    assert_int_equal(tone_at(37, HALF - 1), 0);
    assert_int_equal(tone_at(37, HALF), -1);
    assert_int_equal(tone_at(37, HALF + 1), 2);
}

/* Published as 4095 either way. */
static void modulation_spans_minus_4086_to_4084(void **state)
{
    (void)state;
    opll_chip chip = start_tone(0);
    int least = 0, most = 0;
    for (int i = 0; i < PERIOD; i++) {
        rig_frame(&chip);
        const int modulation = 2 * chip.channels[RIG_CHANNEL].history[0];
        least = modulation < least ? modulation : least;
        most = modulation > most ? modulation : most;
    }
    assert_int_equal(least, -4086);
    assert_int_equal(most, 4084);
}

/* Published as overlapping exactly there. */
static void every_total_level_crosses_zero_at_the_half_period(void **state)
{
    (void)state;
    for (int total_level = 0; total_level < 64; total_level++)
        assert_true(tone_at(total_level, HALF) < 0 && tone_at(total_level, HALF + 1) > 0);
    assert_int_equal(tone_at(0, HALF), -20);
    assert_int_equal(tone_at(0, HALF + 1), 21);
    assert_int_equal(tone_at(63, HALF), -1);
    assert_int_equal(tone_at(63, HALF + 1), 2);
}

/* The recordings fall first, which their author puts down to the equipment. */
static void the_wave_rises_first_and_its_two_zeros_are_0_and_minus_1(void **state)
{
    (void)state;
    assert_true(tone_at(63, PERIOD / 4) > 240);
    assert_true(tone_at(63, 3 * PERIOD / 4) < -240);
    opll_chip chip = start_sine(0, 15, 0);
    assert_int_equal(rig_frame(&chip), 0);
    rig_run(&chip, 31);
    assert_int_equal(rig_frame(&chip), -1);
}

static void a_repeated_note_restarts_both_phases_after_a_spike_of_one_frame(void **state)
{
    (void)state;
    int least_spike = 0, most_spike = 0;
    for (size_t held = 1000; held < PERIOD; held += 1000) {
        opll_chip chip = start_tone(8);
        rig_run(&chip, held);
        rig_write(&chip, 0x07, 0); /* no release, so both operators damp from the same level */
        rig_write(&chip, RIG_CONTROL, 0);
        rig_write(&chip, RIG_CONTROL, RIG_KEY);
        assert_true(rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_ATTACK) > 0);
        const int old_phase = (int)(chip.phases[RIG_MODULATOR] >> 9);
        const int loss = 32 * 8 + 16 * rig_level(&chip, RIG_MODULATOR);
        const int spike = rig_frame(&chip);
        assert_int_equal(spike,
                         published_operator(published_operator(old_phase, loss) & ~1, 0) >> 4);
        least_spike = spike < least_spike ? spike : least_spike;
        most_spike = spike > most_spike ? spike : most_spike;
        for (int i = 2; i < 1000; i++)
            assert_int_equal(rig_frame(&chip), published_tone(8, i));
    }
    assert_true(least_spike < -100 && most_spike > 100);
}

/* The recordings start softly, which raised a doubt that the attack is instant. */
static void attack_15_is_instant_but_the_modulator_may_still_be_damping(void **state)
{
    (void)state;
    int longest = 0;
    for (size_t pause = 200; pause < 204; pause++) {
        opll_chip chip = start_tone(0);
        assert_int_equal(rig_level(&chip, RIG_CARRIER), 0);
        rig_write(&chip, RIG_CONTROL, 0);
        rig_run(&chip, pause);
        assert_int_equal(rig_level(&chip, RIG_CARRIER), 127);
        rig_write(&chip, RIG_CONTROL, RIG_KEY);
        assert_int_equal(rig_level(&chip, RIG_CARRIER), 0);
        const int lag = rig_frames_to_stage(&chip, RIG_MODULATOR, OPLL_ATTACK);
        longest = lag > longest ? lag : longest;
    }
    assert_int_equal(longest, 496);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_volume_step_weighs_128_and_an_envelope_step_16),
        cmocka_unit_test(tremolo_takes_steps_0_to_13_that_weigh_16),
        cmocka_unit_test(attenuation_stops_at_127_and_a_finished_envelope_gives_0),
        cmocka_unit_test(the_tone_equals_the_published_model_at_every_total_level),
        cmocka_unit_test(modulation_spans_minus_4086_to_4084),
        cmocka_unit_test(every_total_level_crosses_zero_at_the_half_period),
        cmocka_unit_test(the_wave_rises_first_and_its_two_zeros_are_0_and_minus_1),
        cmocka_unit_test(a_repeated_note_restarts_both_phases_after_a_spike_of_one_frame),
        cmocka_unit_test(attack_15_is_instant_but_the_modulator_may_still_be_damping),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
