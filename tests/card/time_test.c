/* Time: exact counts, changes of clock, the far end of 64 bits, and skipping. */
#include "tests/card/checks.h"
#include "tests/support/random.h"

static const uint64_t day = 86400, year = 365 * 86400;

static uint64_t skip_to(rig *host, uint64_t cycle)
{
    host->cycle = cycle;
    uint64_t frames = 0;
    for (size_t got = 1; got > 0; frames += got)
        got = opl388_render(host->card, cycle, NULL, SIZE_MAX);
    return frames;
}

TEST(a_day_has_no_drift)
{
    static const uint64_t clocks[] = {1, 4772727, 33333333, 10000000000};
    for (size_t i = 0; i < COUNT(clocks) + 1; i++) {
        const uint32_t rate = i < COUNT(clocks) ? 0 : 44100;
        rig host =
            rig_open((opl388_config){.clock_hz = clocks[i % COUNT(clocks)], .rate_hz = rate});
        assert_int_equal(skip_to(&host, day * host.config.clock_hz),
                         rate ? day * rate : day * 14318180 / 288);
        rig_close(&host);
    }
}

/* Timer 2 with a preset of 0 overflows every 4096 frames, about a million times a day. */
TEST(a_timer_keeps_its_beat_for_a_day_of_changing_clocks)
{
    rig host = rig_open((opl388_config){0});
    rig_write(&host, 0x04, 0x02);
    const uint64_t first = opl388_next_flag(host.card), period = 4096 * 288;
    uint64_t seed = 1, cycle = 14318180;
    for (uint64_t third = 3; third < 3 * day; third++) {
        /* A third of a second at a time, which is not a whole number of ticks. */
        const uint64_t cycles = 1 + (random_next(&seed) >> (24 + random_below(&seed, 40)));
        assert_int_equal(opl388_set_clock(host.card, cycle, 3 * cycles), OPL388_OK);
        cycle += cycles;
    }
    opl388_set_clock(host.card, cycle, 14318180);
    host.cycle = cycle;
    rig_write(&host, 0x04, 0x80);
    const uint64_t tick = day * 14318180 + opl388_next_flag(host.card) - cycle;
    assert_int_equal((tick - first) % period, 0);
    rig_close(&host);
}

TEST(a_change_of_clock_does_not_disturb_the_sound)
{
    rig steady = rig_open((opl388_config){0}), changing = rig_open(steady.config);
    rig_note(&steady), rig_note(&changing);
    for (uint64_t i = 1; i <= 700; i++) {
        opl388_set_clock(changing.card, changing.cycle, 7000 * i);
        changing.cycle += i;
    }
    steady.cycle += 1431818;
    assert_int_equal(opl388_set_clock(changing.card, UINT64_MAX, 0), OPL388_BAD_CLOCK);
    guest_collect(&steady, 1000), guest_collect(&changing, 1000);
    assert_true(rig_heard_the_same(&steady, &changing));
    rig_close(&steady), rig_close(&changing);
}

TEST(an_earlier_cycle_counts_as_now)
{
    rig early = rig_open((opl388_config){0}), on_time = rig_open(early.config);
    rig_note(&early), rig_note(&on_time);
    rig_wait_us(&early, 5000), rig_wait_us(&on_time, 5000);
    opl388_out(early.card, 0, 0x389, 0x12);
    opl388_out(on_time.card, on_time.cycle, 0x389, 0x12);
    assert_int_equal(opl388_render(early.card, 0, NULL, 10), 10);
    assert_int_equal(opl388_render(on_time.card, on_time.cycle, NULL, 10), 10);
    early.cycle = on_time.cycle += 100000;
    guest_collect(&early, 1000), guest_collect(&on_time, 1000);
    assert_true(rig_heard_the_same(&early, &on_time));
    rig_close(&early), rig_close(&on_time);
}

TEST(a_card_powered_on_near_the_last_cycle_equals_any_other)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig low = rig_open((opl388_config){.model = model}), high = rig_open(low.config);
        const uint64_t length = 3000000;
        high.cycle = UINT64_MAX - length;
        opl388_reset(high.card, high.cycle);
        uint64_t low_seed = 5, high_seed = 5;
        while (low.cycle < length - 4000)
            assert_int_equal(guest_step(&low, &low_seed), guest_step(&high, &high_seed));
        low.cycle = length, high.cycle = UINT64_MAX;
        guest_collect(&low, 1000), guest_collect(&high, 1000);
        assert_true(rig_heard_the_same(&low, &high));
        assert_int_equal(opl388_cycle_for(high.card, 10), UINT64_MAX);
        assert_int_equal(opl388_next_flag(high.card), OPL388_NEVER);
        rig_close(&low), rig_close(&high);
    }
}

TEST(a_card_still_works_after_nearly_every_cycle)
{
    static const uint64_t clocks[] = {4772727, 14318180, 33333333, 10000000000};
    for (size_t i = 0; i < COUNT(clocks); i++) {
        rig host = rig_open((opl388_config){.clock_hz = clocks[i], .exact = true});
        const double hz = rig_sine_at(&host, 0x388, 0, 440);
        host.cycle = UINT64_MAX - clocks[i];
        assert_int_equal(probe(&host, 0x388), FINDS_OPL3);
        skip_to(&host, host.cycle);
        rig_listen(&host, 0.1);
        assert_near(rig_amplitude(&host, LEFT, hz), 4084, 20);
        rig_close(&host);
    }
}

/* With a cycle for each tick, the timers' divider repeats every 16 frames from cycle 0. */
TEST(the_timers_keep_their_phase_to_the_last_cycle)
{
    const uint64_t turn = 16 * 288, starts[] = {0, (UINT64_MAX / turn - 10) * turn};
    uint64_t delays[2];
    for (size_t i = 0; i < 2; i++) {
        rig host = rig_open((opl388_config){0});
        host.cycle = starts[i];
        rig_write(&host, 0x03, 0xff);
        rig_write(&host, 0x04, 0x02);
        delays[i] = opl388_next_flag(host.card) - starts[i];
        rig_close(&host);
    }
    assert_in_range(delays[0], 4000, 5000);
    assert_int_equal(delays[0], delays[1]);
}

TEST(chip_time_stops_rather_than_wraps)
{
    rig host = rig_open((opl388_config){.clock_hz = 1});
    rig_note(&host);
    for (int i = 0; i < 200; i++)
        opl388_in(host.card, host.cycle += UINT32_MAX, 0x388);
    for (int i = 0; i < 20000; i++)
        rig_out(&host, 0x389, 0x32);
    assert_int_equal(opl388_set_clock(host.card, host.cycle, UINT64_MAX), OPL388_OK);
    assert_int_equal(skip_to(&host, UINT64_MAX), 0);
    rig_close(&host);
}

TEST(a_long_skip_lands_where_rendering_would)
{
    static const opl388_model models[] = {OPL388_SB16, OPL388_SBPRO1, OPL388_SMS};
    for (size_t i = 0; i < COUNT(models); i++) {
        rig leapt = rig_open((opl388_config){.model = models[i]}), walked = rig_open(leapt.config);
        rig_note(&leapt), rig_note(&walked);
        for (uint64_t second = 1; second <= 95; second++)
            skip_to(&walked, second * 14318180);
        skip_to(&leapt, walked.cycle);
        rig_listen(&leapt, 0.1), rig_listen(&walked, 0.1);
        assert_true(rig_peak(&leapt, LEFT) > 100);
        assert_true(rig_heard_the_same(&leapt, &walked));
        rig_close(&leapt), rig_close(&walked);
    }
}

TEST(a_skip_of_years_keeps_what_happened_on_the_way)
{
    rig host = rig_open((opl388_config){.rate_hz = 48000});
    host.cycle = year * 14318180;
    const double hz = rig_sine_at(&host, 0x388, 0, 440);
    host.cycle *= 2;
    rig_write_at(&host, 0x224, 0x30, 28 << 3);
    skip_to(&host, host.cycle * 2);
    rig_listen(&host, 0.1);
    assert_near(rig_amplitude(&host, LEFT, hz), 2047, 20);
    assert_near(rig_amplitude(&host, RIGHT, hz), 4084, 20);
    rig_close(&host);
}

TEST(cycle_for_is_the_first_cycle_with_enough_frames)
{
    static const uint32_t rates[] = {0, 8000, 44100, 384000};
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT(rates); i++) {
        rig host = rig_open((opl388_config){.clock_hz = 33333333, .rate_hz = rates[i]});
        for (int call = 0; call < 200; call++) {
            const size_t frames = 1 + random_below(&seed, 300);
            const uint64_t cycle = opl388_cycle_for(host.card, frames);
            assert_int_equal(opl388_render(host.card, cycle - 1, NULL, SIZE_MAX), frames - 1);
            assert_int_equal(opl388_render(host.card, cycle, NULL, SIZE_MAX), 1);
            assert_int_equal(opl388_cycle_for(host.card, 0), cycle);
        }
        rig_close(&host);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_day_has_no_drift),
        cmocka_unit_test(a_timer_keeps_its_beat_for_a_day_of_changing_clocks),
        cmocka_unit_test(a_change_of_clock_does_not_disturb_the_sound),
        cmocka_unit_test(an_earlier_cycle_counts_as_now),
        cmocka_unit_test(a_card_powered_on_near_the_last_cycle_equals_any_other),
        cmocka_unit_test(a_card_still_works_after_nearly_every_cycle),
        cmocka_unit_test(the_timers_keep_their_phase_to_the_last_cycle),
        cmocka_unit_test(chip_time_stops_rather_than_wraps),
        cmocka_unit_test(a_long_skip_lands_where_rendering_would),
        cmocka_unit_test(a_skip_of_years_keeps_what_happened_on_the_way),
        cmocka_unit_test(cycle_for_is_the_first_cycle_with_enough_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
