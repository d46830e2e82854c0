/* What lies between the chip and the host, measured: mixer, filters, gain, glides and resampler. */
#include "src/card/audio/glide.h"
#include "tests/card/checks.h"

static double level_db(rig *host, size_t side, double hz)
{
    rig_wait_us(host, 40000);
    rig_listen(host, 0.05);
    return decibels(rig_amplitude(host, side, hz) / 4084);
}

TEST(an_untouched_card_with_no_filter_passes_the_chips_samples)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig plain = rig_open((opl388_config){.model = model});
        rig exact = rig_open((opl388_config){.model = model, .exact = true});
        rig_set(&plain, "filter", 0);
        rig_set(&exact, "gain", -20), opl388_mute(exact.card, 1); /* neither has any effect */
        rig_note(&plain), rig_note(&exact);
        rig_listen(&plain, 0.1), rig_listen(&exact, 0.1);
        const size_t channels = opl388_channels(exact.card);
        assert_int_equal(channels, model <= OPL388_SBPRO1 ? 2 : 1);
        assert_true(rig_peak(&exact, LEFT) > 100);
        for (size_t i = 0; i < 2 * plain.frames; i++)
            assert_int_equal(plain.samples[i], exact.samples[i * channels / 2]);
        rig_close(&plain), rig_close(&exact);
    }
}

TEST(the_pro_mixer_has_eight_uneven_levels)
{
    static const double db[] = {-46, -27, -21, -16, -11, -7, -3, 0};
    for (opl388_model model = OPL388_SBPRO2; model <= OPL388_SBPRO1; model++) {
        rig host = rig_open((opl388_config){.model = model});
        const double hz = rig_sine_at(&host, 0x388, 0, 300);
        for (uint8_t level = 0; level < 8; level++) {
            rig_write_at(&host, 0x224, 0x26, (uint8_t)(level << 5 | (7 - level) << 1));
            assert_near(level_db(&host, LEFT, hz), db[level], 0.1);
            assert_near(level_db(&host, RIGHT, hz), db[7 - level], 0.1);
        }
        rig_write_at(&host, 0x224, 0x02, 4 << 1);
        rig_write_at(&host, 0x224, 0x06, 4 << 1);
        assert_near(level_db(&host, LEFT, hz), -22, 0.1);
        rig_write_at(&host, 0x224, 0x00, 0x55);
        assert_near(level_db(&host, RIGHT, hz), 0, 0.1);
        rig_close(&host);
    }
}

TEST(the_sb16_mixer_has_steps_of_2_db)
{
    rig host = rig_open((opl388_config){0});
    rig_set(&host, "gain", 12);
    const double hz = rig_sine_at(&host, 0x388, 0, 300);
    for (uint8_t level = 0; level < 32; level++) {
        rig_write_at(&host, 0x224, 0x30, (uint8_t)(level << 3));
        rig_write_at(&host, 0x224, 0x35, (uint8_t)((31 - level) << 3));
        assert_near(level_db(&host, LEFT, hz), 12 - 2 * (31 - level), 0.1);
        assert_near(level_db(&host, RIGHT, hz), 12 - 2 * level, 0.1);
    }
    rig_write_at(&host, 0x224, 0x22, 0xcc);
    rig_write_at(&host, 0x224, 0x26, 0xcc);
    assert_near(level_db(&host, LEFT, hz), 12 - 24, 0.1);
    rig_set(&host, "mixer", 0);
    assert_near(level_db(&host, LEFT, hz), 12, 0.1);
    rig_close(&host);
}

TEST(the_sms_is_heard_only_while_its_switch_is_on)
{
    rig host = rig_open((opl388_config){.model = OPL388_SMS});
    rig_set(&host, "mixer", 0);
    rig_note(&host);
    rig_listen(&host, 0.05);
    assert_true(rig_peak(&host, LEFT) > 100);
    rig_set(&host, "mixer", 1);
    for (uint8_t value = 0; value < 4; value++) {
        if (value > 0)
            rig_out(&host, 0x34f2, value);
        rig_wait_us(&host, 40000);
        rig_listen(&host, 0.05);
        assert_int_equal(rig_peak(&host, LEFT) > 0, value & 1);
    }
    rig_close(&host);
}

/* The gain of a card at one frequency, against the chip's own samples. */
static double response_db(opl388_config config, double *hz)
{
    rig card = rig_open(config);
    rig chip = rig_open((opl388_config){.model = config.model, .exact = true});
    rig_sine_at(&card, 0x388, 0, *hz);
    *hz = rig_sine_at(&chip, 0x388, 0, *hz);
    rig_wait_us(&card, 200000), rig_wait_us(&chip, 200000);
    const double seconds = *hz < 100 ? 2 : 0.05;
    rig_listen(&card, seconds), rig_listen(&chip, seconds);
    const double db = decibels(rig_amplitude(&card, LEFT, *hz) / rig_amplitude(&chip, LEFT, *hz));
    rig_close(&card), rig_close(&chip);
    return db;
}

TEST(the_filters_follow_their_analogue_curves)
{
    static const struct {
        double corner_hz, order;
    } low_passes[] = {{INFINITY, 1}, {8000, 1}, {8000, 1}, {12000, 1}, {15000, 4}};
    static const double pitches[] = {5, 20, 1000, 4000, 8000, 12000, 15000, 18000, 20000};
    for (opl388_model model = 0; model <= OPL388_ADLIB; model++) {
        for (size_t i = 0; i < COUNT(pitches); i++) {
            double hz = pitches[i];
            const double db = response_db((opl388_config){.model = model}, &hz);
            const double low =
                1 + pow(hz / low_passes[model].corner_hz, 2 * low_passes[model].order);
            const double high = 1 + pow(5 / hz, 2);
            assert_near(db, -10 * log10(low * high), 0.25);
        }
    }
}

TEST(the_resampler_is_flat_and_does_not_alias)
{
    for (int khz = 1; khz <= 20; khz += 1 + khz / 4) {
        double hz = khz * 1000;
        assert_near(response_db((opl388_config){.rate_hz = 48000}, &hz), 0, 0.2);
    }
    rig host = rig_open((opl388_config){.rate_hz = 44100});
    const double hz = rig_sine_at(&host, 0x388, 0, 23500);
    assert_true(level_db(&host, LEFT, 44100 - hz) < -80);
    rig_close(&host);
}

TEST(too_much_gain_clips_and_does_not_wrap)
{
    rig host = rig_open((opl388_config){.rate_hz = 48000});
    rig_set(&host, "gain", 24);
    rig_note(&host);
    rig_listen(&host, 0.1);
    assert_int_equal(rig_peak(&host, LEFT), 32768);
    assert_true(rig_steepest(&host, LEFT) < 5000);
    rig_close(&host);
}

/* How far a glide still has to go at its breakpoint. */
static double distance_db(uint32_t from, uint32_t target, uint32_t frames, double smoothness)
{
    const uint32_t rate = glide_rate(frames, smoothness);
    uint32_t gain = from;
    for (uint32_t i = 0; i < frames; i++)
        gain = glide_step(gain, target, rate);
    const double db = decibels(((double)gain - target) / ((double)from - target));
    for (uint32_t i = 0; i < 3 * smoothness * frames; i++)
        gain = glide_step(gain, target, rate);
    assert_int_equal(gain, target);
    assert_int_equal(glide_step(gain, target, rate), target);
    return db;
}

TEST(a_glide_meets_its_breakpoint_and_ends_on_its_target)
{
    static const uint32_t lengths[] = {50, 497, 24858};
    static const uint32_t gains[] = {0, UNITY_GAIN, UNITY_GAIN / 3, MOST_GAIN, 0};
    for (size_t i = 0; i < COUNT(lengths); i++) {
        for (size_t g = 1; g < COUNT(gains); g++) {
            /* The constant 5.5262 itself gives 47.99996 dB. */
            assert_between(distance_db(gains[g - 1], gains[g], lengths[i], 1), -48.1, -47.9999);
            assert_between(distance_db(gains[g - 1], gains[g], lengths[i], 2), -24.1, -23.9999);
            assert_int_equal(glide_step(gains[g - 1], gains[g], glide_rate(lengths[i], 0)),
                             gains[g]);
        }
    }
}

/* Holds a steady level near 4084, turns it off in one of three ways, and listens for 10 ms. */
static rig turn_off(int how, double smoothness)
{
    rig host = rig_open((opl388_config){0});
    rig_set(&host, "filter", 0);
    rig_set(&host, "smoothness", smoothness);
    rig_write_at(&host, 0x38a, 0x05, 0x01);
    rig_write(&host, 0xe3, 0x06);
    rig_sine_at(&host, 0x388, 0, 0);
    rig_out(&host, 0x224, 0x30);
    rig_wait_us(&host, 5000);
    opl388_render(host.card, host.cycle, NULL, 200);
    if (how == 0)
        rig_set(&host, "gain", -60);
    else if (how == 1)
        opl388_out(host.card, host.cycle, 0x225, 0);
    else
        opl388_mute(host.card, 1);
    host.cycle += 143182;
    guest_collect(&host, 1000);
    return host;
}

TEST(gain_mixer_and_mute_all_glide)
{
    static const int floors[] = {4, 3, 0};
    for (int how = 0; how < 3; how++) {
        for (int smoothness = 0; smoothness <= 2; smoothness++) {
            rig host = turn_off(how, smoothness);
            const int last = host.samples[2 * (host.frames - 1)] - floors[how];
            assert_int_equal(host.samples[0], 4084);
            assert_near(last, smoothness ? 4084 * pow(10, -2.4 / smoothness) : 0, 2);
            assert_true(smoothness ? rig_steepest(&host, LEFT) < 50
                                   : rig_steepest(&host, LEFT) > 4000);
            rig_wait_us(&host, 100000);
            rig_listen(&host, 0.01);
            assert_int_equal(rig_peak(&host, LEFT), floors[how]);
            rig_close(&host);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_untouched_card_with_no_filter_passes_the_chips_samples),
        cmocka_unit_test(the_pro_mixer_has_eight_uneven_levels),
        cmocka_unit_test(the_sb16_mixer_has_steps_of_2_db),
        cmocka_unit_test(the_sms_is_heard_only_while_its_switch_is_on),
        cmocka_unit_test(the_filters_follow_their_analogue_curves),
        cmocka_unit_test(the_resampler_is_flat_and_does_not_alias),
        cmocka_unit_test(too_much_gain_clips_and_does_not_wrap),
        cmocka_unit_test(a_glide_meets_its_breakpoint_and_ends_on_its_target),
        cmocka_unit_test(gain_mixer_and_mute_all_glide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
