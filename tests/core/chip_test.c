/* What the oracle does not cover: leaps, gains, the view of voices, and damaged state. */
#include "tests/support/unit.h"

#include "core/opl/opl.h"
#include "core/opl/waves.h"
#include "tests/core/random_song.h"
#include "tests/support/random.h"

static opl_scratch scratch;

enum { FRAMES = 2048 };

static int16_t samples[2 * FRAMES], others[2 * FRAMES];

/* Writes pairs of address and value, which end with 0. */
static void set(opl_chip *chip, const uint16_t *pairs)
{
    for (; *pairs; pairs += 2) {
        const chip_write writes[] = {{0, (uint8_t)(pairs[0] >> 8 << 1), (uint8_t)pairs[0]},
                                     {0, 1, (uint8_t)pairs[1]}};
        assert_int_equal(opl_render(chip, &scratch, CPU_PORTABLE,
                                    &(chip_job){writes, 2, NULL, samples, 4, NULL}),
                         2);
    }
}

static void render(opl_chip *chip, const uint16_t *gains, int16_t *to, uint64_t frames)
{
    for (; frames > 0; frames -= frames < FRAMES ? frames : FRAMES)
        opl_render(
            chip, &scratch, cpu_best_path(),
            &(chip_job){NULL, 0, gains, to, frames < FRAMES ? (size_t)frames : FRAMES, NULL});
}

/* A note with tremolo and vibrato on channel 0, and a hi-hat that holds. */
static void start_music(opl_chip *chip, opl_model model)
{
    opl_reset(chip, model);
    set(chip, (const uint16_t[]){0x23, 0xe3, 0x63, 0xf0, 0xa0, 0x99, 0xb0, 0x2f, 0x31, 0x21, 0x71,
                                 0xf0, 0xa7, 0x55, 0xb7, 0x09, 0xbd, 0xe1, 0});
}

static void a_leap_lands_where_rendering_would(void **state)
{
    (void)state;
    for (opl_model model = OPL_YM3812; model <= OPL_YMF262; model++) {
        opl_chip leaper, walker;
        start_music(&leaper, model);
        render(&leaper, NULL, samples, 100);
        walker = leaper;
        opl_leap(&leaper, 5000001);
        render(&walker, NULL, others, 5000001);

        render(&leaper, NULL, samples, FRAMES);
        render(&walker, NULL, others, FRAMES);
        assert_int_not_equal(samples[10], samples[20]);
        assert_memory_equal(samples + 4, others + 4, (FRAMES - 4) * sizeof *samples);
    }
}

static void a_gain_scales_its_own_voice(void **state)
{
    (void)state;
    for (opl_model model = OPL_YM3812; model <= OPL_YMF262; model++) {
        opl_chip start, chip;
        start_music(&start, model);
        uint16_t gains[CHIP_VOICES] = {[0] = CHIP_UNITY_GAIN / 2};
        chip = start;
        render(&chip, gains, samples, FRAMES);
        int peak = 0;
        for (size_t i = 0; i < FRAMES; i++)
            peak = samples[i] > peak ? samples[i] : peak;
        assert_in_range(peak, 1900, 2042);

        /* The chip itself has not noticed. */
        render(&chip, NULL, samples, FRAMES);
        render(&start, NULL, others, 2 * FRAMES);
        assert_memory_equal(samples, others, FRAMES * sizeof *samples);
    }
}

static void voices_follow_joins_and_drums(void **state)
{
    (void)state;
    opl_chip chip;
    start_music(&chip, OPL_YMF262);
    set(&chip, (const uint16_t[]){0x105, 1, 0x104, 0x08, 0xc0, 0x20, 0});
    const chip_voice note = opl_voice(&chip, 0);
    assert_int_equal(note.pitch, 0x399 << 3);
    assert_int_equal(note.attenuation, 0);
    assert_true(note.key && note.right && !note.left);

    const uint8_t operators[CHIP_VOICES] = {2, 2, 2, 2, 2, 2, 0, 0, 0, 4, 2, 2,
                                            0, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1};
    for (uint32_t i = 0; i < CHIP_VOICES; i++) {
        assert_int_equal(opl_voice(&chip, i).operators, operators[i]);
        assert_int_equal(opl_voice(&chip, i).key, i == 0 || i == CHIP_HI_HAT);
    }
}

static void timers_keep_time_for_years(void **state)
{
    (void)state;
    opl_timers timers;
    opl_timers_reset(&timers, OPL_YMF262);
    const chip_write writes[] = {{0, 0, 2}, {40, 1, 156}, {80, 0, 4}, {120, 1, 1}};
    for (size_t i = 0; i < 4; i++)
        opl_timers_write(&timers, writes[i]);
    const uint64_t period = 100 * 4 * 288, late = period * 1000000000000U + 5000;
    assert_int_equal(opl_timers_next_flag(&timers, 120), period);
    opl_timers_write(&timers, (chip_write){late, 1, 0x80});
    assert_int_equal(opl_timers_next_flag(&timers, late), late - 5000 + period);
    assert_int_equal(opl_timers_view(&timers, 0, late).count, 156 + 5000 / (4 * 288));
}

/* Under the sanitizers, this shows that no accepted state indexes out of bounds. */
static void damaged_state_is_refused_or_harmless(void **state)
{
    (void)state;
    static chip_write writes[RANDOM_SONG_WRITES];
    int accepted = 0, refused = 0;
    for (uint64_t round = 0, seed = 1; round < 400; round++) {
        const opl_model model = round % 2 ? OPL_YMF262 : OPL_YM3812;
        chip_job job = {writes, random_song(model, round, 600, writes), NULL, samples, 300, NULL};
        opl_chip chip;
        opl_reset(&chip, model);
        opl_render(&chip, &scratch, cpu_best_path(), &job);

        uint8_t bytes[2048];
        serial out = {.to = bytes, .size = sizeof bytes};
        opl_serial(&chip, &out);
        bytes[random_below(&seed, (uint32_t)out.used)] ^= (uint8_t)(1 << random_below(&seed, 8));
        serial in = {.from = bytes, .size = out.used};
        opl_serial(&chip, &in);
        accepted += !in.failed;
        refused += in.failed;
        opl_render(&chip, &scratch, cpu_best_path(), &job);
    }
    assert_true(accepted > 50 && refused > 50);
}

static void the_tables_are_small(void **state)
{
    (void)state;
    assert_true(sizeof opl_log_wave + sizeof opl_linear < 42 * 1024);
    assert_true(sizeof(opl_chip) < 4096);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_leap_lands_where_rendering_would),
        cmocka_unit_test(a_gain_scales_its_own_voice),
        cmocka_unit_test(voices_follow_joins_and_drums),
        cmocka_unit_test(timers_keep_time_for_years),
        cmocka_unit_test(damaged_state_is_refused_or_harmless),
        cmocka_unit_test(the_tables_are_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
