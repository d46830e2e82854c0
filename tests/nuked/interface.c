/* libopl388-nuked, as a program that is linked with it sees it. */
#include "src/nuked/opl388-nuked.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { NATIVE_HZ = 49716, FRAMES = 30000, KEY = 0x20, A440 = 0x12 /* with F-number 0x44 */ };

typedef void writer(opl3_chip *chip, uint16_t reg, uint8_t value);

static opl3_chip chip;
static int16_t sound[2 * FRAMES], other[2 * FRAMES];

/* A plain sine on the first channel of a bank, with the key off. */
static void set_sine(writer *put, uint16_t bank)
{
    put(&chip, bank | 0x23, 0x21);
    put(&chip, bank | 0x63, 0xf0);
    put(&chip, bank | 0xa0, 0x44);
}

static void start_sine(uint32_t rate_hz, uint16_t bank)
{
    OPL3_Reset(&chip, rate_hz);
    set_sine(OPL3_WriteReg, bank);
    OPL3_WriteReg(&chip, bank | 0xb0, KEY | A440);
}

static int peak(const int16_t *samples, size_t frames, size_t side)
{
    int most = 0;
    for (size_t i = 0; i < frames; i++)
        most = abs(samples[2 * i + side]) > most ? abs(samples[2 * i + side]) : most;
    return most;
}

static int next_peak(size_t side)
{
    OPL3_GenerateStream(&chip, sound, 10);
    OPL3_GenerateStream(&chip, sound, 1000);
    return peak(sound, 1000, side);
}

static void a_chip_fits_in_what_programs_built_for_nuked_opl3_allocate(void **state)
{
    (void)state;
    assert_int_equal(sizeof chip, 16384); /* Debian's AdPlug allocates 20776 */
}

static void pitch_and_level_hold_at_any_rate(void **state)
{
    (void)state;
    static const uint32_t rates[] = {8000, 11025, 44100, 48000, NATIVE_HZ, 96000, 384000};
    for (size_t r = 0; r < sizeof rates / sizeof *rates; r++) {
        start_sine(rates[r], 0);
        int cycles = 0, most = 0, last = 0;
        for (uint32_t i = 0; i < 10 * rates[r]; i++) {
            OPL3_GenerateResampled(&chip, sound);
            cycles += last <= 1000 && sound[0] > 1000;
            last = sound[0];
            most = last > most ? last : most;
        }
        assert_in_range(cycles, 4399, 4400); /* 439.99 Hz */
        assert_in_range(most, 4080, 4084);
    }
}

static void odd_rates_and_empty_streams_do_no_harm(void **state)
{
    (void)state;
    static const uint32_t rates[] = {1, 7, 48, UINT32_MAX};
    for (size_t r = 0; r < sizeof rates / sizeof *rates; r++) {
        start_sine(rates[r], 0);
        OPL3_GenerateStream(&chip, NULL, 0);
        OPL3_GenerateStream(&chip, sound, 5);
        start_sine(rates[r], 0);
        for (size_t i = 0; i < 5; i++)
            OPL3_GenerateResampled(&chip, &other[2 * i]);
        assert_memory_equal(sound, other, 5 * 2 * sizeof *sound);
    }
    start_sine(0, 0);
    OPL3_GenerateStream(&chip, NULL, 0);
    assert_int_equal(next_peak(0), 4085);
}

static void write_at_random(uint64_t *seed)
{
    static const uint8_t rows[] = {0x00, 0x20, 0x40, 0x60, 0x80, 0xa0, 0xb0, 0xb0, 0xc0, 0xe0};
    const uint32_t row = rows[random_below(seed, sizeof rows)];
    const uint32_t reg = random_below(seed, 2) << 8 | row | random_below(seed, 14);
    if (*seed % 3001 == 0)
        OPL3_WritePan(&chip, (uint16_t)reg, (uint8_t)(*seed >> 32));
    writer *put = random_below(seed, 4) ? OPL3_WriteRegBuffered : OPL3_WriteReg;
    put(&chip, (uint16_t)reg, (uint8_t)(random_next(seed) & (row == 0x40 ? 0xcf : 0xff)));
}

/* Plays random writes, taking the frames between them in slices of up to `longest_slice`. */
static void play_at_random(uint64_t seed, uint32_t rate_hz, uint32_t longest_slice,
                           int16_t *samples)
{
    uint64_t slicing = seed + 1;
    OPL3_Reset(&chip, rate_hz);
    for (uint32_t done = 0; done < FRAMES;) {
        const uint32_t burst = random_below(&seed, 100) ? random_below(&seed, 30) : 1500;
        for (uint32_t i = 0; i < burst; i++)
            write_at_random(&seed);
        uint32_t gap = random_below(&seed, 2U << random_below(&seed, 11));
        for (gap = gap < FRAMES - done ? gap : FRAMES - done; gap > 0;) {
            const uint32_t slice = longest_slice ? 1 + random_below(&slicing, longest_slice) : gap;
            const uint32_t frames = slice < gap ? slice : gap;
            if (frames == 1)
                (rate_hz == NATIVE_HZ ? OPL3_Generate : OPL3_GenerateResampled)(&chip,
                                                                                &samples[2 * done]);
            else
                OPL3_GenerateStream(&chip, &samples[2 * done], frames);
            done += frames;
            gap -= frames;
        }
    }
}

static void how_frames_are_taken_never_changes_a_sample(void **state)
{
    (void)state;
    static const uint32_t rates[] = {NATIVE_HZ, 44100, 8000, 192000}, slices[] = {1, 5, 300};
    for (uint64_t seed = 0; seed < 12; seed++) {
        play_at_random(seed, rates[seed % 4], 0, sound);
        assert_true(peak(sound, FRAMES, 0) > 4000);
        play_at_random(seed, rates[seed % 4], slices[seed % 3], other);
        assert_memory_equal(sound, other, sizeof sound);
    }
}

static void a_copy_plays_on_like_the_original(void **state)
{
    (void)state;
    static opl3_chip copy;
    play_at_random(1, 44100, 1, sound);
    set_sine(OPL3_WriteRegBuffered, 0);
    for (int i = 0; i < 5; i++)
        OPL3_GenerateResampled(&chip, sound);
    copy = chip;
    OPL3_WriteReg(&chip, 0xb0, KEY | A440);
    OPL3_GenerateStream(&chip, sound, FRAMES);
    memset(&chip, 0xee, sizeof chip);
    OPL3_WriteReg(&copy, 0xb0, KEY | A440);
    OPL3_GenerateStream(&copy, other, FRAMES);
    assert_true(peak(sound, FRAMES, 0) > 1000);
    assert_memory_equal(sound, other, sizeof sound);
}

static void any_number_of_unbuffered_writes_act_before_the_next_frame(void **state)
{
    (void)state;
    start_sine(NATIVE_HZ, 0);
    OPL3_WriteReg(&chip, 0x105, 1);
    OPL3_WriteReg(&chip, 0xe3, 6); /* a square wave, so that every frame shows the level */
    OPL3_GenerateStream(&chip, sound, 10);
    for (int i = 0; i <= 10000; i++)
        OPL3_WriteReg(&chip, 0x43, (uint8_t)(i < 10000 ? i % 64 : 8));
    OPL3_Generate(&chip, sound);
    assert_int_equal(sound[0], 2042);
}

/* Whether a note that has died away sounds again after a key-off, a key-on and more writes. */
static bool sounds_again(writer *put, int writes_after)
{
    start_sine(NATIVE_HZ, 0);
    OPL3_WriteReg(&chip, 0x63, 0xf7);
    OPL3_WriteReg(&chip, 0x83, 0xf0);
    OPL3_GenerateStream(&chip, sound, FRAMES);
    assert_in_range(next_peak(0), 0, 100);
    put(&chip, 0xb0, A440);
    put(&chip, 0xb0, KEY | A440);
    for (int i = 0; i < writes_after; i++)
        put(&chip, 0x41, (uint8_t)i);
    return next_peak(0) > 3000;
}

static void buffered_writes_lose_no_note_even_when_the_queue_overflows(void **state)
{
    (void)state;
    assert_false(sounds_again(OPL3_WriteReg, 0));
    assert_true(sounds_again(OPL3_WriteRegBuffered, 0));
    assert_true(sounds_again(OPL3_WriteRegBuffered, 5000));
}

static void buffered_writes_act_two_frames_apart(void **state)
{
    (void)state;
    start_sine(NATIVE_HZ, 0);
    OPL3_WriteReg(&chip, 0x105, 1);
    OPL3_WriteReg(&chip, 0xe3, 6);
    OPL3_GenerateStream(&chip, sound, 10);
    for (uint8_t step = 1; step <= 3; step++)
        OPL3_WriteRegBuffered(&chip, 0x43, (uint8_t)(8 * step));
    static const int16_t expected[] = {4084, 2042, 2042, 1021, 1021, 510, 510};
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        OPL3_Generate(&chip, sound);
        assert_int_equal(sound[0], expected[i]);
    }
}

static void the_second_bank_plays_outside_opl3_mode(void **state)
{
    (void)state;
    start_sine(NATIVE_HZ, 0x100);
    OPL3_WriteReg(&chip, 0xb0, 0);
    OPL3_WriteReg(&chip, 0x43, 63);
    assert_in_range(next_peak(0), 4084, 4086);
}

static void waves_sides_and_joins_need_opl3_mode(void **state)
{
    (void)state;
    for (uint8_t mode = 0; mode <= 1; mode++) {
        start_sine(NATIVE_HZ, 0);
        OPL3_WriteReg(&chip, 0x105, mode);
        assert_int_equal(chip.newm, mode);
        OPL3_WriteReg(&chip, 0xc0, 0x10);
        OPL3_WriteReg(&chip, 0xe3, 6);
        assert_int_equal(next_peak(1) > 4000, !mode);
        assert_int_equal(peak(sound, 1000, 0), mode ? 4085 : 4084); /* wave 2 stays above 0 */
        OPL3_WriteReg(&chip, 0x104, 1); /* which makes the carrier a modulator */
        assert_int_equal(next_peak(0) > 4000, !mode);
    }
}

static void the_four_channel_calls_add_two_silent_outputs(void **state)
{
    (void)state;
    int16_t frames[2][4], rear[2 * 100];
    memset(frames, 1, sizeof frames);
    memset(rear, 1, sizeof rear);
    start_sine(44100, 0);
    OPL3_GenerateStream(&chip, sound, 101);
    OPL3_Generate(&chip, &sound[2 * 101]);
    start_sine(44100, 0);
    OPL3_Generate4ChStream(&chip, other, rear, 100);
    OPL3_Generate4ChResampled(&chip, frames[0]);
    OPL3_Generate4Ch(&chip, frames[1]);
    assert_memory_equal(sound, other, sizeof rear);
    assert_int_equal(peak(rear, 100, 0) + peak(rear, 100, 1), 0);
    for (size_t i = 0; i < 2; i++) {
        const int16_t expected[4] = {sound[2 * (100 + i)], sound[2 * (100 + i) + 1], 0, 0};
        assert_memory_equal(frames[i], expected, sizeof expected);
    }
}

static void panning_keeps_the_power_and_moves_only_its_channel(void **state)
{
    (void)state;
    static const int cases[][3] = {
        {0, 4084, 0}, {32, 3768, 1575}, {64, 2870, 2906}, {127, 0, 4084}};
    for (size_t i = 0; i < 8; i++) {
        const uint16_t bank = i < 4 ? 0 : 0x100;
        const int *expected = cases[i % 4];
        start_sine(NATIVE_HZ, bank);
        OPL3_WritePan(&chip, bank ^ 0x1c0, 0);
        OPL3_WritePan(&chip, bank | 0xc9, 0); /* there is no such channel */
        assert_int_equal(next_peak(1), 4085);
        OPL3_WritePan(&chip, bank | 0xc0, (uint8_t)expected[0]);
        for (size_t side = 0; side < 2; side++)
            assert_true(abs(next_peak(side) - expected[1 + side]) <= (expected[1 + side] ? 15 : 0));
    }
}

static void a_drum_is_panned_with_its_channel(void **state)
{
    (void)state;
    OPL3_Reset(&chip, NATIVE_HZ);
    OPL3_WritePan(&chip, 0xc8, 127);
    static const uint8_t tom[][2] = {{0x32, 0x21}, {0x72, 0xf0}, {0xb8, 0x11}, {0xbd, 0x24}};
    for (size_t i = 0; i < 4; i++)
        OPL3_WriteReg(&chip, tom[i][0], tom[i][1]);
    assert_true(next_peak(0) < 10 && next_peak(1) > 8000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_fits_in_what_programs_built_for_nuked_opl3_allocate),
        cmocka_unit_test(pitch_and_level_hold_at_any_rate),
        cmocka_unit_test(odd_rates_and_empty_streams_do_no_harm),
        cmocka_unit_test(how_frames_are_taken_never_changes_a_sample),
        cmocka_unit_test(a_copy_plays_on_like_the_original),
        cmocka_unit_test(any_number_of_unbuffered_writes_act_before_the_next_frame),
        cmocka_unit_test(buffered_writes_lose_no_note_even_when_the_queue_overflows),
        cmocka_unit_test(buffered_writes_act_two_frames_apart),
        cmocka_unit_test(the_second_bank_plays_outside_opl3_mode),
        cmocka_unit_test(waves_sides_and_joins_need_opl3_mode),
        cmocka_unit_test(the_four_channel_calls_add_two_silent_outputs),
        cmocka_unit_test(panning_keeps_the_power_and_moves_only_its_channel),
        cmocka_unit_test(a_drum_is_panned_with_its_channel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
