/* Ten things that games do to the ports, each with its symptom and, where there is one, its cure.
 */
#include "tests/card/checks.h"

/* After starting the timer it reads the data port 47 times, then spins a 300-pass CPU loop. */
static int lemmings_failures(uint64_t clock_hz, double read_cost_us)
{
    rig host = rig_open((opl388_config){.model = OPL388_ADLIB, .clock_hz = clock_hz});
    rig_set(&host, "read-cost", read_cost_us);
    int failures = 0;
    for (int phase = 0; phase < 100; phase++) {
        rig_wait_us(&host, phase);
        failures += probe_with(&host, 0x388, 0x389, 47, 300 * 4e6 / (double)clock_hz) != FINDS_OPL2;
    }
    rig_close(&host);
    return failures;
}

TEST(lemmings_needs_a_slow_machine_or_dearer_reads)
{
    assert_int_equal(lemmings_failures(12000000, 1.5), 0);
    assert_in_range(lemmings_failures(4000000000, 1.5), 10, 90);
    assert_int_equal(lemmings_failures(4000000000, 2.2), 0);
}

TEST(titus_sees_no_flag_before_its_time)
{
    rig host = rig_open((opl388_config){0});
    rig_write(&host, 0x02, 0x00);
    rig_write(&host, 0x04, 0x21);
    for (int i = 0; i < 1000; i++) {
        assert_int_equal(rig_in(&host, 0x388), 0);
        rig_wait_us(&host, 18.3);
    }
    rig_wait_us(&host, 1000);
    assert_int_equal(rig_in(&host, 0x388), 0xc0);
    rig_close(&host);
}

TEST(fire_and_forget_finds_only_an_opl2)
{
    static const char *const names[] = {"adlib", "SB", "sb16"};
    for (size_t i = 0; i < COUNT(names); i++) {
        opl388_config config = {0};
        assert_true(opl388_model_named(names[i], &config.model));
        rig host = rig_open(config);
        assert_int_equal(probe(&host, 0x388) == 0x06c6, i < 2);
        rig_close(&host);
    }
}

TEST(doom_finds_the_second_bank_and_plays_in_stereo)
{
    rig host = rig_open((opl388_config){.exact = true});
    assert_int_equal(probe(&host, 0x388), FINDS_OPL3);
    assert_int_equal(rig_in(&host, 0x389) & rig_in(&host, 0x38a) & rig_in(&host, 0x38b), 0xff);
    rig_write_at(&host, 0x38a, 0x05, 0x01);
    rig_write_at(&host, 0x388, 0xc0, 0x10);
    rig_write_at(&host, 0x38a, 0xc0, 0x20);
    const double left_hz = rig_sine_at(&host, 0x388, 0, 440);
    const double right_hz = rig_sine_at(&host, 0x38a, 0, 1000);
    rig_listen(&host, 0.1);
    assert_near(rig_amplitude(&host, LEFT, left_hz), 4084, 20);
    assert_near(rig_amplitude(&host, RIGHT, right_hz), 4084, 20);
    assert_near(rig_amplitude(&host, LEFT, right_hz), 0, 5);
    rig_close(&host);
}

/* Stops a rectified sine at a peak (or `error_us` after), and selects its level register. */
static void freeze_a_voice(rig *host, double error_us)
{
    rig_write(host, 0x01, 0x20);
    rig_write(host, 0x23, 0x28);
    rig_write(host, 0x43, 0x3f);
    rig_write(host, 0x63, 0xf0);
    rig_write(host, 0xe3, 0x02);
    rig_write(host, 0xa0, 0x8f);
    rig_write(host, 0xb0, 0x2e);
    rig_wait_us(host, 1100 + error_us);
    rig_write(host, 0xb0, 0x20);
    rig_write(host, 0xa0, 0x00);
    rig_out(host, 0x388, 0x43);
}

/* Plays a 1.2 kHz tone as 7231 levels a second, through the data port alone. */
static rig play_samples(double error_us, bool sliced, bool note_pacing)
{
    rig host = rig_open((opl388_config){.exact = true});
    rig_set(&host, "note-pacing", note_pacing);
    freeze_a_voice(&host, error_us);
    const uint64_t start = host.cycle;
    for (uint64_t i = 1; i <= 1500; i++) {
        const double level = 0.55 + 0.45 * sin(6.283185307 * 1200 * (double)i / 7231);
        host.cycle = start + i * 14318180 / 7231;
        rig_out(&host, 0x389, (uint8_t)lround(-decibels(level) / 0.75));
        if (sliced)
            guest_collect(&host, 3);
    }
    guest_collect(&host, 20000);
    return host;
}

TEST(f15_speaks_through_a_level_register)
{
    rig whole = play_samples(0, false, false), sliced = play_samples(0, true, false);
    rig paced = play_samples(0, false, true), late = play_samples(126, false, false);
    assert_between(rig_amplitude(&whole, LEFT, 1200), 1600, 1850);
    assert_between(rig_amplitude(&late, LEFT, 1200), 0, 400);
    assert_true(rig_heard_the_same(&whole, &sliced));
    assert_true(rig_heard_the_same(&whole, &paced));
    rig_close(&whole), rig_close(&sliced), rig_close(&paced), rig_close(&late);
}

/* What is left of a step of DC after a while. */
static int dc_after(double seconds, bool filter, bool remover)
{
    rig host = rig_open((opl388_config){0});
    rig_set(&host, "filter", filter);
    rig_set(&host, "dc-remover", remover);
    freeze_a_voice(&host, 0);
    rig_out(&host, 0x389, 0x00);
    rig_wait_us(&host, seconds * 1e6);
    rig_listen(&host, 0.001);
    const int peak = rig_peak(&host, LEFT);
    rig_close(&host);
    return peak;
}

TEST(wizardry_pops_less_with_the_dc_remover)
{
    assert_in_range(dc_after(1, false, false), 3800, 4084);
    assert_in_range(dc_after(0.005, true, false), 3200, 3600);
    assert_int_equal(dc_after(1, true, false), 0);
    assert_in_range(dc_after(0.005, false, true), 0, 10);
}

TEST(gods_hums_until_the_gate_closes)
{
    rig host = rig_open((opl388_config){0});
    rig_set(&host, "filter", 0);
    rig_write_at(&host, 0x38a, 0x05, 0x01);
    for (uint8_t i = 0; i < 18; i++) {
        const uint16_t port = i < 9 ? 0x388 : 0x38a;
        rig_sine_at(&host, port, i % 9, 440);
        rig_write_at(&host, port, 0xb0 + i % 9, 0x12);
    }
    rig_wait_us(&host, 1e6);
    rig_listen(&host, 0.5);
    assert_in_range(rig_peak(&host, LEFT), 12, 18);

    rig_set(&host, "gate", 1);
    rig_wait_us(&host, 1e5);
    rig_listen(&host, 0.5);
    assert_int_equal(rig_peak(&host, LEFT) + rig_peak(&host, RIGHT), 0);

    rig_write(&host, 0xb0, 0x32);
    rig_wait_us(&host, 1000);
    rig_listen(&host, 0.003);
    assert_in_range(rig_peak(&host, LEFT), 4060, 4103);
    rig_close(&host);
}

static double level_db_after(rig *host, double seconds)
{
    rig_wait_us(host, seconds * 1e6);
    rig_listen(host, 0.003);
    return decibels(rig_peak(host, LEFT) / 4085.0);
}

TEST(bards_tale_drones_until_it_fades)
{
    rig host = rig_open((opl388_config){0});
    rig_note(&host);
    assert_near(level_db_after(&host, 30), 0, 0.2);
    rig_set(&host, "fade", 1);
    rig_write(&host, 0x20, 0);
    assert_near(level_db_after(&host, 0.49), 0, 0.2);
    assert_near(level_db_after(&host, 0.507), -48, 1);
    assert_true(isinf(level_db_after(&host, 0.5)));

    /* Fury of the Furries keeps writing, so its stray note comes back and stays. */
    for (int i = 0; i < 5; i++) {
        rig_write(&host, 0xa5, 0);
        assert_near(level_db_after(&host, i ? 0.4 : 0.002), 0, 0.2);
    }
    rig_close(&host);
}

static void bare_key_on(rig *host, uint8_t channel)
{
    rig_write(host, 0xa0 + channel, 0x44);
    rig_write(host, 0xb0 + channel, 0x32);
    rig_listen(host, 0.05);
}

TEST(ishar_needs_the_default_voice)
{
    for (uint8_t i = 0; i < (uint8_t)(9 * (OPL388_ADLIB + 1)); i++) {
        rig host = rig_open((opl388_config){.model = (opl388_model)(i / 9)});
        bare_key_on(&host, i % 9);
        assert_in_range(rig_peak(&host, RIGHT), 0, 1);
        rig_set(&host, "default-voice", 1);
        opl388_reset(host.card, host.cycle);
        bare_key_on(&host, i % 9);
        assert_in_range(rig_peak(&host, RIGHT), 3000, 5000);
        rig_close(&host);
    }
}

TEST(the_default_voice_is_ordinary_writes_that_take_no_time)
{
    static const uint8_t voice[][2] = {{0x20, 0x01}, {0x40, 0x4f}, {0x60, 0xf1}, {0x80, 0x53},
                                       {0x23, 0x11}, {0x43, 0x00}, {0x63, 0xf2}, {0x83, 0x74}};
    for (opl388_model model = 0; model <= OPL388_ADLIB; model++) {
        rig given = rig_open((opl388_config){.model = model}), written = rig_open(given.config);
        rig_set(&given, "default-voice", 1);
        for (size_t i = 0; i < COUNT(voice); i++)
            rig_write(&written, voice[i][0], voice[i][1]);
        rig_set(&written, "default-voice", 1); /* too late to do anything */
        given.cycle = written.cycle;
        bare_key_on(&given, 0), bare_key_on(&written, 0);
        assert_true(rig_heard_the_same(&given, &written));
        rig_close(&given), rig_close(&written);
    }
}

TEST(the_default_voice_leaves_a_playing_song_alone)
{
    rig host = rig_open((opl388_config){.exact = true});
    const double hz = rig_sine_at(&host, 0x388, 0, 440);
    rig_set(&host, "default-voice", 1);
    rig_write(&host, 0xa5, 0);
    rig_listen(&host, 1);
    assert_near(rig_amplitude(&host, LEFT, hz), 4084, 20);
    rig_close(&host);
}

/* Lets a short note die, then keys it off and on with no wait. Counts the times it stays dead. */
static int lost_notes(opl388_model model, bool note_pacing)
{
    rig host = rig_open((opl388_config){.model = model, .exact = true});
    rig_set(&host, "note-pacing", note_pacing);
    rig_note(&host);
    const bool opl = rig_port(&host) == 0x388;
    rig_write(&host, opl ? 0x63 : 0x05, 0xf9);
    rig_write(&host, opl ? 0x83 : 0x07, 0xff);
    rig_write(&host, opl ? 0x23 : 0x01, 0x01);
    int lost = 0;
    for (uint64_t phase = 0; phase < 288; phase += 7) {
        rig_listen(&host, 0.2);
        host.cycle += phase;
        for (uint8_t key = 0; key < 2; key++) {
            opl388_out(host.card, host.cycle, rig_port(&host), opl ? 0xb0 : 0x20);
            opl388_out(host.card, host.cycle, rig_port(&host) + 1,
                       (uint8_t)(opl ? 0x12 | key << 5 : 0x09 | key << 4));
        }
        rig_listen(&host, 0.01);
        lost += rig_peak(&host, LEFT) < 100;
    }
    rig_close(&host);
    return lost;
}

TEST(duke_nukem_loses_no_note_with_pacing)
{
    assert_in_range(lost_notes(OPL388_SB16, false), 25, 40);
    for (opl388_model model = 0; model <= OPL388_SMS; model++)
        assert_int_equal(lost_notes(model, true), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lemmings_needs_a_slow_machine_or_dearer_reads),
        cmocka_unit_test(titus_sees_no_flag_before_its_time),
        cmocka_unit_test(fire_and_forget_finds_only_an_opl2),
        cmocka_unit_test(doom_finds_the_second_bank_and_plays_in_stereo),
        cmocka_unit_test(f15_speaks_through_a_level_register),
        cmocka_unit_test(wizardry_pops_less_with_the_dc_remover),
        cmocka_unit_test(gods_hums_until_the_gate_closes),
        cmocka_unit_test(bards_tale_drones_until_it_fades),
        cmocka_unit_test(ishar_needs_the_default_voice),
        cmocka_unit_test(the_default_voice_is_ordinary_writes_that_take_no_time),
        cmocka_unit_test(the_default_voice_leaves_a_playing_song_alone),
        cmocka_unit_test(duke_nukem_loses_no_note_with_pacing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
