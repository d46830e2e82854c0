/* How a host spaces its calls never changes a sample, and neither does what came before a reset. */
#include "tests/card/checks.h"
#include "tests/support/random.h"

enum { STEPS = 1500 };

/* Plays a seeded run. Unless `slicing` is 0, it renders at moments and in amounts seeded by it. */
static uint32_t play(rig *host, uint64_t seed, uint64_t slicing)
{
    uint32_t reads = 0;
    const bool sliced = slicing != 0;
    for (int step = 0; step < STEPS; step++) {
        reads = reads * 31 + guest_step(host, &seed);
        if (step % 40 == 39)
            guest_meddle(host, &seed);
        if (sliced && random_below(&slicing, 3) == 0)
            guest_collect(host, 1 + random_below(&slicing, 1U << random_below(&slicing, 12)));
    }
    guest_collect(host, 1 << 16);
    return reads;
}

static void check_slicing(opl388_config config, uint64_t seed)
{
    rig whole = rig_open(config), sliced = rig_open(config);
    assert_int_equal(play(&whole, seed, 0), play(&sliced, seed, seed));
    assert_true(rig_peak(&whole, LEFT) > 10);
    assert_true(rig_heard_the_same(&whole, &sliced));
    rig_close(&whole), rig_close(&sliced);
}

TEST(at_the_chips_rate)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++)
        for (uint64_t seed = 1; seed <= 6; seed++)
            check_slicing((opl388_config){.model = model, .exact = seed == 1}, seed * 100 + model);
}

TEST(at_other_rates)
{
    static const uint32_t rates[] = {8000, 44100, 48000, 49716, 96000};
    for (opl388_model model = 0; model <= OPL388_SMS; model++)
        for (size_t i = 0; i < COUNT(rates); i++)
            check_slicing((opl388_config){.model = model, .rate_hz = rates[i]}, rates[i] + model);
}

TEST(at_the_most_lopsided_rates)
{
    check_slicing((opl388_config){.rate_hz = 8000, .chip_hz = 4 * 14318180}, 1);
    check_slicing((opl388_config){.rate_hz = 8001, .chip_hz = 4 * 14318180 - 1}, 2);
    check_slicing((opl388_config){.rate_hz = 384000, .chip_hz = 14318180 / 4}, 3);
}

/* Notes on one side and the other, with silences between them that the resampler skips. */
static rig play_beeps(uint32_t rate_hz, size_t room, bool skipping)
{
    rig host = rig_open((opl388_config){.model = OPL388_SBPRO1, .rate_hz = rate_hz});
    rig_set(&host, "filter", 0);
    for (int beep = 0; beep < 20; beep++) {
        rig_sine_at(&host, beep % 2 ? 0x220 : 0x222, 0, 1000);
        rig_wait_us(&host, 3000);
        rig_write(&host, 0xb0, 0x12);
        rig_wait_us(&host, 78000 + 300 * beep);
    }
    if (skipping)
        opl388_render(host.card, host.cycle, NULL, rate_hz);
    guest_collect(&host, room);
    return host;
}

TEST(across_silences_and_skips)
{
    static const uint32_t rates[] = {8000, 48000, 192000};
    for (size_t i = 0; i < COUNT(rates); i++) {
        rig whole = play_beeps(rates[i], 1 << 20, false), single = play_beeps(rates[i], 1, false);
        rig rest = play_beeps(rates[i], 777, true);
        assert_true(rig_heard_the_same(&whole, &single));
        assert_int_equal(rest.frames, whole.frames - rates[i]);
        assert_memory_equal(&whole.samples[2 * (size_t)rates[i]], rest.samples, 4 * rest.frames);
        rig_close(&whole), rig_close(&single), rig_close(&rest);
    }
}

TEST(a_reset_card_equals_a_new_one)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        const uint32_t rate_hz = model % 2 ? 44100 : 0;
        rig used = rig_open((opl388_config){.model = model, .rate_hz = rate_hz});
        rig fresh = rig_open(used.config);
        play(&used, 7 + model, 1);
        for (uint64_t seed = 1, i = 0; i < 50; i++)
            guest_step(&used, &seed);
        opl388_set_clock(used.card, used.cycle, 14318180);
        opl388_mute(used.card, 0x42), opl388_mute(fresh.card, 0x42);
        for (size_t i = 0; opl388_option_at(i); i++) {
            double value;
            assert_int_equal(opl388_get(used.card, opl388_option_at(i)->name, &value), OPL388_OK);
            rig_set(&fresh, opl388_option_at(i)->name, value);
        }
        used.frames = 0, used.cycle = 12345;
        opl388_reset(used.card, used.cycle);
        assert_int_equal(play(&used, 99, 0), play(&fresh, 99, 0));
        assert_true(rig_heard_the_same(&used, &fresh));
        rig_close(&used), rig_close(&fresh);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_the_chips_rate),
        cmocka_unit_test(at_other_rates),
        cmocka_unit_test(at_the_most_lopsided_rates),
        cmocka_unit_test(across_silences_and_skips),
        cmocka_unit_test(a_reset_card_equals_a_new_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
