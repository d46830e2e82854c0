/* The YM2413's envelopes against andete's measurements of a real chip, published at
 * https://github.com/andete/ym2413. docs/accuracy.md lists where the two part. */
#include "tests/opll/rig.h"
#include "tests/support/unit.h"

enum { PERCUSSIVE = 0, SUSTAINED = 0x20, KEY_SCALED = 0x10 };
enum { MODE = 0x01, ATTACK_DECAY = 0x05, SUSTAIN_RELEASE = 0x07 }; /* the carrier's registers */

/* Starts a note whose two operators have the same envelope. Each rate is a hexadecimal digit. */
static opll_chip start_note(uint8_t mode, uint8_t attack_decay, uint8_t sustain_release,
                            int control)
{
    const uint8_t instrument[] = {
        mode, mode, 0, 0, attack_decay, attack_decay, sustain_release, sustain_release};
    opll_chip chip = rig_with(instrument, 0x80);
    rig_write(&chip, RIG_CONTROL, RIG_KEY | control);
    return chip;
}

/* Runs until the carrier's level changes, and returns the frames taken. */
static int frames_to_step(opll_chip *chip)
{
    const int level = rig_level(chip, RIG_CARRIER);
    int frames = 0;
    for (; rig_level(chip, RIG_CARRIER) == level && frames < 20000; frames++)
        rig_frame(chip);
    return frames;
}

/* Checks that the carrier falls at this pace from now on: even its first step is no later. */
static void assert_frames_a_level(opll_chip *chip, int frames)
{
    const int level = rig_level(chip, RIG_CARRIER);
    assert_in_range(frames_to_step(chip), 1, frames);
    assert_int_equal(frames_to_step(chip), frames);
    assert_int_equal(rig_level(chip, RIG_CARRIER), level + 2);
}

static void assert_holds(opll_chip *chip, size_t n, int level)
{
    assert_int_equal(rig_level(chip, n), level);
    rig_run(chip, 50000);
    assert_int_equal(rig_level(chip, n), level);
}

static void there_are_128_levels_and_the_sustain_level_counts_in_eights(void **state)
{
    (void)state;
    for (int sustain = 0; sustain < 16; sustain++) {
        opll_chip chip = start_note(SUSTAINED, 0xfc, (uint8_t)(sustain << 4 | 15), 0);
        rig_run(&chip, 1000);
        assert_holds(&chip, RIG_CARRIER, 8 * sustain);
        rig_write(&chip, RIG_CONTROL, 0);
        rig_run(&chip, 100);
        assert_holds(&chip, RIG_CARRIER, 127);
    }
}

/* Keys a note at full level again, and returns the frames until operator `n` starts afresh. */
static int damp_frames(size_t n, size_t delay, int control)
{
    opll_chip chip = start_note(SUSTAINED, 0xf0, 0x00, control);
    rig_write(&chip, RIG_CONTROL, control);
    rig_run(&chip, delay);
    rig_write(&chip, RIG_CONTROL, RIG_KEY | control);
    int frames = 0, last_level = 0;
    for (; chip.envelopes[n].stage == OPLL_RELEASE && frames < 1000; frames++, rig_frame(&chip))
        last_level = rig_level(&chip, n);
    assert_int_equal(last_level, 124);
    return frames;
}

/* Published as 10.22 ms, which is 127 levels, and as ending near -45 dB. 124 is -46.5 dB. */
static void both_operators_damp_at_rate_12_down_to_level_124(void **state)
{
    (void)state;
    for (size_t delay = 0; delay < 4; delay++) {
        assert_in_range(damp_frames(RIG_CARRIER, delay, 0), 493, 496);
        assert_in_range(damp_frames(RIG_MODULATOR, delay, 0), 493, 496);
        assert_in_range(damp_frames(RIG_CARRIER, delay, 7 << 1 | 1), 280, 287); /* 7/4 as fast */
    }
}

/* The published sum leaves out the factor 4. */
static void the_effective_rate_is_four_times_the_rate_plus_the_key_scaling(void **state)
{
    (void)state;
    for (int rate = 4; rate <= 9; rate++) {
        for (int scaling = 0; scaling < 16; scaling++) {
            const int effective = 4 * rate + scaling;
            const size_t frames = (size_t)1 << (19 - effective / 4);
            opll_chip chip = start_note(KEY_SCALED, 0xf0, 0xf0, scaling);
            rig_write(&chip, ATTACK_DECAY, rate);
            const int before = rig_level(&chip, RIG_CARRIER);
            rig_run(&chip, frames);
            assert_int_equal(rig_level(&chip, RIG_CARRIER) - before, 8 * (4 + effective % 4));
        }
    }
}

/* The published pseudocode differs from its own text here; the chip follows the text. */
static void release_is_rate_5_with_the_pedal_or_else_its_own_or_7(void **state)
{
    (void)state;
    static const struct {
        uint8_t mode, pedal;
        int frames;
    } cases[] = {{SUSTAINED, RIG_PEDAL, 512},
                 {PERCUSSIVE, RIG_PEDAL, 512},
                 {SUSTAINED, 0, 32},
                 {PERCUSSIVE, 0, 128}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        opll_chip chip = start_note(cases[i].mode, 0xf0, 0x09, 0);
        rig_write(&chip, RIG_CONTROL, cases[i].pedal);
        assert_frames_a_level(&chip, cases[i].frames);
    }
}

static void a_change_of_rate_acts_at_once_and_only_in_its_own_stage(void **state)
{
    (void)state;
    opll_chip chip = start_note(PERCUSSIVE, 0x00, 0x20, 0);
    assert_holds(&chip, RIG_CARRIER, 127);
    rig_write(&chip, ATTACK_DECAY, 0xc4);
    assert_in_range(rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_DECAY), 1, 50);
    assert_frames_a_level(&chip, 1024);
    rig_write(&chip, ATTACK_DECAY, 0x08);
    assert_frames_a_level(&chip, 64);
    rig_write(&chip, SUSTAIN_RELEASE, 0x26);
    assert_frames_a_level(&chip, 64);
    rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_SUSTAIN);
    rig_write(&chip, ATTACK_DECAY, 0xff);
    assert_frames_a_level(&chip, 256);
    rig_write(&chip, SUSTAIN_RELEASE, 0x29);
    assert_frames_a_level(&chip, 32);
}

static void the_pedal_and_the_envelope_type_act_at_once(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0xf0, 0x09, 0);
    assert_holds(&chip, RIG_CARRIER, 0);
    rig_write(&chip, MODE, PERCUSSIVE);
    assert_frames_a_level(&chip, 32);
    rig_write(&chip, MODE, SUSTAINED);
    assert_holds(&chip, RIG_CARRIER, rig_level(&chip, RIG_CARRIER));
    rig_write(&chip, RIG_CONTROL, RIG_PEDAL);
    assert_frames_a_level(&chip, 512);
    rig_write(&chip, RIG_CONTROL, 0);
    assert_frames_a_level(&chip, 32);
    rig_write(&chip, MODE, PERCUSSIVE);
    assert_frames_a_level(&chip, 128);
    rig_write(&chip, MODE, SUSTAINED);
    assert_frames_a_level(&chip, 32);
}

static void key_off_releases_from_every_stage(void **state)
{
    (void)state;
    for (opll_stage stage = OPLL_ATTACK; stage <= OPLL_RELEASE; stage++) {
        opll_chip chip = start_note(SUSTAINED, 0x66, 0x29, 0);
        rig_run(&chip, 1000);
        if (stage == OPLL_RELEASE) { /* with the key on, this is the damp */
            rig_write(&chip, RIG_CONTROL, 0);
            rig_write(&chip, RIG_CONTROL, RIG_KEY);
        }
        assert_true(rig_frames_to_stage(&chip, RIG_CARRIER, stage) >= 0);
        rig_write(&chip, RIG_CONTROL, 0);
        assert_frames_a_level(&chip, 32);
    }
}

static void the_frame_of_a_key_off_still_has_the_old_rate(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0xfe, 0xf0, 0);
    rig_run(&chip, 10);
    const int before = rig_level(&chip, RIG_CARRIER);
    rig_write(&chip, RIG_CONTROL, 0); /* two frames, at a level each */
    assert_holds(&chip, RIG_CARRIER, before + 2);
}

static void the_sustain_level_only_ends_the_decay(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0xfc, 0x20, 0);
    rig_run(&chip, 1000);
    rig_write(&chip, SUSTAIN_RELEASE, 0x80);
    assert_holds(&chip, RIG_CARRIER, 16);
}

static void a_sustain_level_that_the_decay_has_passed_is_missed(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0xfc, 0x80, 0);
    rig_run(&chip, 4 * 32);
    rig_write(&chip, SUSTAIN_RELEASE, 0x20);
    rig_run(&chip, 1000);
    assert_holds(&chip, RIG_CARRIER, 127);
}

static void the_sustain_level_is_compared_on_four_bits(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0xf4, 0x10, 0);
    frames_to_step(&chip);
    rig_write(&chip, ATTACK_DECAY, 0xff); /* two levels a frame, from level 1 */
    rig_run(&chip, 10);
    assert_holds(&chip, RIG_CARRIER, 9);
}

/* Read off a plot as 5200 and 4000. They vary with the envelope clock, by up to one step. */
static void the_percussive_example_attacks_in_5360_frames_and_decays_in_3970(void **state)
{
    (void)state;
    static const uint8_t instrument[] = {0x20, 0x08, 63, 0, 0xf0, 0x56, 0x00, 0x24};
    int attack = 0;
    for (size_t delay = 0; delay < 512; delay += 32) {
        opll_chip chip = rig_with(instrument, 0x80);
        rig_run(&chip, delay);
        rig_write(&chip, RIG_CONTROL, 0x13);
        attack += rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_DECAY);
        assert_in_range(rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_SUSTAIN), 3950, 3990);
    }
    assert_in_range(attack / 16, 5330, 5390);
}

/* Read off a plot as 20000 and 53000. */
static void the_slow_example_climbs_11_stairs_by_21500_and_sustains_by_52200(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0x33, 0x24, 0);
    int stairs = 0, frames = 0;
    while (rig_level(&chip, RIG_CARRIER) > 0 && frames < 30000) {
        const int wait = frames_to_step(&chip);
        stairs += wait > 1;
        frames += wait;
    }
    assert_int_equal(stairs, 11);
    assert_in_range(frames, 21400, 21600);
    assert_in_range(frames + rig_frames_to_stage(&chip, RIG_CARRIER, OPLL_SUSTAIN), 52100, 52300);
}

static void a_sustained_modulator_has_no_release(void **state)
{
    (void)state;
    opll_chip chip = start_note(SUSTAINED, 0x33, 0x24, 0);
    rig_run(&chip, 100000);
    rig_write(&chip, RIG_CONTROL, 0);
    assert_holds(&chip, RIG_MODULATOR, 16);
    assert_true(rig_level(&chip, RIG_CARRIER) > 60);
}

/* Published as falling on at its release rate. */
static void a_percussive_modulator_freezes_at_key_off(void **state)
{
    (void)state;
    opll_chip chip = start_note(PERCUSSIVE, 0x32, 0x14, 0);
    rig_run(&chip, 80000);
    const int level = rig_level(&chip, RIG_MODULATOR);
    assert_in_range(level, 9, 100);
    rig_write(&chip, RIG_CONTROL, 0);
    assert_holds(&chip, RIG_MODULATOR, level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(there_are_128_levels_and_the_sustain_level_counts_in_eights),
        cmocka_unit_test(both_operators_damp_at_rate_12_down_to_level_124),
        cmocka_unit_test(the_effective_rate_is_four_times_the_rate_plus_the_key_scaling),
        cmocka_unit_test(release_is_rate_5_with_the_pedal_or_else_its_own_or_7),
        cmocka_unit_test(a_change_of_rate_acts_at_once_and_only_in_its_own_stage),
        cmocka_unit_test(the_pedal_and_the_envelope_type_act_at_once),
        cmocka_unit_test(key_off_releases_from_every_stage),
        cmocka_unit_test(the_frame_of_a_key_off_still_has_the_old_rate),
        cmocka_unit_test(the_sustain_level_only_ends_the_decay),
        cmocka_unit_test(a_sustain_level_that_the_decay_has_passed_is_missed),
        cmocka_unit_test(the_sustain_level_is_compared_on_four_bits),
        cmocka_unit_test(the_percussive_example_attacks_in_5360_frames_and_decays_in_3970),
        cmocka_unit_test(the_slow_example_climbs_11_stairs_by_21500_and_sustains_by_52200),
        cmocka_unit_test(a_sustained_modulator_has_no_release),
        cmocka_unit_test(a_percussive_modulator_freezes_at_key_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
