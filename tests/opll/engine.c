/* The engine against the oracle on random writes, and its gains, leaps, views and snapshots. */
#include "core/opll/opll.h"
#include "tests/opll/oracle.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

#include <string.h>

static opll_scratch scratch;

enum { FRAMES = 20000, MOST_WRITES = 8000, SNAPSHOT_BYTES = 204 };

typedef struct trace {
    chip_write writes[MOST_WRITES];
    size_t count;
} trace;

static void append(trace *list, uint64_t tick, uint8_t port, uint32_t value)
{
    if (list->count < MOST_WRITES)
        list->writes[list->count++] = (chip_write){tick, port, (uint8_t)value};
}

static uint32_t random_address(uint64_t *seed)
{
    const uint32_t kind = random_below(seed, 16);
    if (kind < 3)
        return 0x0e;
    if (kind < 6)
        return random_below(seed, 8);
    return kind < 15 ? 0x10 + random_below(seed, 0x30) : random_below(seed, 256);
}

/* Bursts of writes with pauses between. Some seeds break the waits, and some pause for long. */
static void make_trace(trace *list, uint64_t first_frame, uint64_t *seed)
{
    const bool hasty = random_below(seed, 3) == 0;
    const uint32_t longest_pause = 200U << random_below(seed, 10);
    const uint32_t address_wait = hasty ? 0 : 12, data_wait = hasty ? 0 : 84;
    uint64_t tick = first_frame * OPLL_FRAME_TICKS;
    uint32_t address = 0;
    for (list->count = 0; list->count < MOST_WRITES;) {
        if (random_below(seed, 8)) {
            address = random_address(seed);
            append(list, tick, 0, address);
            tick += address_wait + random_below(seed, 20);
        }
        uint32_t value = random_below(seed, 256);
        if (address >= 0x30 && random_below(seed, 2))
            value &= 3; /* the custom instrument, and loud */
        append(list, tick, 1, value);
        tick += data_wait + random_below(seed, random_below(seed, 8) ? 60 : longest_pause);
    }
}

static size_t save(const opll_chip *chip, uint8_t bytes[SNAPSHOT_BYTES])
{
    serial stream = {.size = SNAPSHOT_BYTES};
    stream.to = bytes;
    opll_serial((opll_chip *)chip, &stream);
    assert_false(stream.failed);
    return stream.used;
}

static bool load(opll_chip *chip, const uint8_t *bytes, size_t size)
{
    serial stream = {.from = bytes, .size = size};
    opll_serial(chip, &stream);
    return !stream.failed;
}

static void reload(opll_chip *chip)
{
    uint8_t bytes[SNAPSHOT_BYTES];
    assert_int_equal(save(chip, bytes), SNAPSHOT_BYTES);
    memset(chip, 0x5a, sizeof *chip);
    chip->bus.address_used = false;
    for (size_t i = 0; i < OPLL_CHANNELS; i++)
        chip->channels[i].just_started = false;
    assert_true(load(chip, bytes, sizeof bytes));
}

static void compare_run(uint64_t seed, uint64_t first_frame, bool with_gains)
{
    static trace list;
    static int16_t expected[FRAMES], actual[FRAMES];
    const uint64_t name = seed;
    uint16_t gains[CHIP_VOICES];
    for (size_t i = 0; i < CHIP_VOICES; i++)
        gains[i] = (uint16_t)random_below(&seed, CHIP_UNITY_GAIN + 1);
    make_trace(&list, first_frame, &seed);
    chip_job job = {list.writes, list.count, with_gains ? gains : NULL, expected, FRAMES, NULL};

    /* The noise repeats after 2^23 - 1 frames, so such a start needs no run-up in the oracle. */
    opll_oracle oracle;
    opll_oracle_reset(&oracle);
    oracle.frame = first_frame;
    const size_t expected_taken = opll_oracle_render(&oracle, &job);

    opll_chip chip;
    opll_reset(&chip);
    opll_leap(&chip, &scratch, first_frame);
    const uint32_t longest_slice = 2U << random_below(&seed, 14);
    size_t taken = 0;
    for (size_t done = 0; done < FRAMES; done += job.frames) {
        const size_t slice = 1 + random_below(&seed, longest_slice);
        job = (chip_job){list.writes + taken,
                         list.count - taken,
                         job.gains,
                         actual + done,
                         slice < FRAMES - done ? slice : FRAMES - done,
                         NULL};
        taken += opll_render(&chip, &scratch, &job);
        if (random_below(&seed, 4) == 0)
            reload(&chip);
    }
    assert_int_equal(taken, expected_taken);
    for (size_t i = 0; i < FRAMES; i++) {
        if (actual[i] != expected[i])
            fail_msg("seed %d, frame %d: %d, not %d", (int)name, (int)i, actual[i], expected[i]);
    }
}

static void equals_the_oracle_however_it_is_sliced_and_reloaded(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++)
        compare_run(seed, 0, false);
}

static void equals_the_oracle_with_gains(void **state)
{
    (void)state;
    for (uint64_t seed = 100; seed < 120; seed++)
        compare_run(seed, 0, true);
}

static void equals_the_oracle_after_days_and_years(void **state)
{
    (void)state;
    const uint64_t noise_period = (1 << 23) - 1;
    for (uint64_t seed = 120; seed < 140; seed++)
        compare_run(seed, noise_period << (seed - 111), false); /* the first crosses 2^32 */
}

/* Writes pairs of address and value, all at one tick, and renders. */
static void play(opll_chip *chip, const uint8_t *pairs, size_t size, const uint16_t *gains,
                 int16_t *samples, size_t frames)
{
    chip_write writes[64];
    for (size_t i = 0; i < size; i++)
        writes[i] = (chip_write){chip->frame * OPLL_FRAME_TICKS, i % 2, pairs[i]};
    assert_int_equal(
        opll_render(chip, &scratch, &(chip_job){writes, size, gains, samples, frames, NULL}), size);
}

static void writes_without_waits_all_land_in_order(void **state)
{
    (void)state;
    static const uint8_t pairs[] = {0x18, 1, 0x10, 2, 0x07, 3, 0x38, 4, 0x19, 5, 0x0e, 6, 0x24, 7};
    int16_t samples[3];
    opll_chip chip;
    opll_reset(&chip);
    play(&chip, pairs, sizeof pairs, NULL, samples, 3);
    const opll_registers expected = {
        .pitch = {[8] = 1, [0] = 5}, .custom[7] = 3, .voice[8] = 4, .rhythm = 6, .control[4] = 7};
    assert_memory_equal(&chip.registers, &expected, sizeof expected);
}

static bool is_heard(const uint8_t *pairs, size_t size, uint32_t voice)
{
    enum { LENGTH = 500 };
    static const int16_t silence[LENGTH];
    uint16_t gains[CHIP_VOICES] = {0};
    int16_t samples[LENGTH];
    opll_chip chip;
    gains[voice] = CHIP_UNITY_GAIN;
    opll_reset(&chip);
    play(&chip, pairs, size, gains, samples, LENGTH);
    if (voice < OPLL_CHANNELS || voice >= CHIP_BASS_DRUM) {
        const chip_voice view = opll_voice(&chip, voice);
        assert_int_equal(view.key, view.attenuation < CHIP_SILENT);
        assert_int_equal(view.key, memcmp(samples, silence, sizeof silence) != 0);
    }
    return memcmp(samples, silence, sizeof silence) != 0;
}

static void each_gain_and_view_belongs_to_its_voice(void **state)
{
    (void)state;
    for (uint32_t voice = 0; voice < CHIP_VOICES; voice++) {
        for (uint32_t channel = 0; channel < OPLL_CHANNELS; channel++) {
            const uint8_t note[] = {(uint8_t)(0x30 + channel), 0x30, (uint8_t)(0x20 + channel),
                                    0x19};
            assert_int_equal(is_heard(note, sizeof note, voice), voice == channel);
        }
        for (uint32_t drum = 0; drum < 5; drum++) {
            const uint8_t hit[] = {0x26, 5, 0x27, 5, 0x28, 1, 0x0e, (uint8_t)(0x20 | 0x10 >> drum)};
            assert_int_equal(is_heard(hit, sizeof hit, voice), voice == CHIP_BASS_DRUM + drum);
        }
    }
}

static void a_view_gives_pitch_level_and_kind(void **state)
{
    (void)state;
    static const uint8_t pairs[] = {0x32, 0x82, 0x12, 0x22, 0x22, 0x19, 0x0e, 0x20};
    static int16_t samples[FRAMES];
    opll_chip chip;
    opll_reset(&chip);
    assert_int_equal(opll_voice(&chip, 6).operators, 2);
    assert_int_equal(opll_voice(&chip, CHIP_SNARE).operators, 0);
    play(&chip, pairs, sizeof pairs, NULL, samples, FRAMES);
    const chip_voice organ = opll_voice(&chip, 2);
    assert_int_equal((uint64_t)organ.pitch * 49716 >> 20, 439); /* concert A, to the nearest step */
    assert_int_equal(organ.attenuation, 32);                    /* two steps of 3 dB */
    assert_int_equal(organ.instrument, 8);
    assert_int_equal(opll_voice(&chip, 6).operators, 0);
    assert_int_equal(opll_voice(&chip, CHIP_BASS_DRUM).operators, 2);
    assert_int_equal(opll_voice(&chip, CHIP_SNARE).operators, 1);
}

static void run_on(opll_chip *chip, size_t frames)
{
    static int16_t samples[FRAMES];
    for (size_t part; frames; frames -= part) {
        part = frames < FRAMES ? frames : FRAMES;
        opll_render(chip, &scratch, &(chip_job){.samples = samples, .frames = part});
    }
}

static void make_random_chip(opll_chip *chip, uint64_t *seed)
{
    static trace list;
    static int16_t samples[FRAMES];
    make_trace(&list, 0, seed);
    opll_reset(chip);
    opll_render(chip, &scratch, &(chip_job){list.writes, list.count, NULL, samples, 3000, NULL});
}

static void a_leap_equals_rendering_but_for_feedback(void **state)
{
    (void)state;
    for (uint64_t name = 0; name < 4; name++) {
        uint64_t seed = name;
        opll_chip rendered;
        make_random_chip(&rendered, &seed);
        run_on(&rendered, CHIP_SETTLED_FRAMES);
        for (uint32_t bits = 0; bits < 18; bits++) {
            const size_t frames = random_below(&seed, 2U << bits);
            uint8_t expected[SNAPSHOT_BYTES], actual[SNAPSHOT_BYTES];
            opll_chip leapt = rendered;
            opll_leap(&leapt, &scratch, frames);
            run_on(&rendered, frames);
            memcpy(leapt.channels, rendered.channels, sizeof leapt.channels);
            save(&rendered, expected);
            save(&leapt, actual);
            assert_memory_equal(actual, expected, SNAPSHOT_BYTES);
        }
    }
}

static void a_damaged_snapshot_is_refused_or_plays_on(void **state)
{
    (void)state;
    uint64_t seed = 1;
    uint8_t good[SNAPSHOT_BYTES], bytes[SNAPSHOT_BYTES];
    size_t refused = 0;
    opll_chip chip;
    make_random_chip(&chip, &seed);
    save(&chip, good);
    assert_false(load(&chip, good, sizeof good - 1));
    for (size_t i = 0; i < 20 * SNAPSHOT_BYTES; i++) {
        memcpy(bytes, good, sizeof bytes);
        bytes[i % SNAPSHOT_BYTES] = (uint8_t)random_next(&seed);
        if (load(&chip, bytes, sizeof bytes)) {
            run_on(&chip, 100);
            reload(&chip);
        } else {
            refused++;
        }
    }
    assert_in_range(refused, 5 * SNAPSHOT_BYTES, 15 * SNAPSHOT_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_the_oracle_however_it_is_sliced_and_reloaded),
        cmocka_unit_test(equals_the_oracle_with_gains),
        cmocka_unit_test(equals_the_oracle_after_days_and_years),
        cmocka_unit_test(writes_without_waits_all_land_in_order),
        cmocka_unit_test(each_gain_and_view_belongs_to_its_voice),
        cmocka_unit_test(a_view_gives_pitch_level_and_kind),
        cmocka_unit_test(a_leap_equals_rendering_but_for_feedback),
        cmocka_unit_test(a_damaged_snapshot_is_refused_or_plays_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
