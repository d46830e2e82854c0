/* What front ends use: making cards, the table of options, views and mutes. */
#include <string.h>

#include "config.h"
#include "tests/card/checks.h"

TEST(the_version_is_the_packages)
{
    assert_string_equal(opl388_version(), PACKAGE_VERSION);
}

TEST(a_bad_config_names_its_field)
{
    static const struct {
        opl388_config config;
        opl388_result result;
    } cases[] = {
        {{0}, OPL388_BAD_CLOCK},
        {{.clock_hz = 1, .model = (opl388_model)MODELS}, OPL388_BAD_MODEL},
        {{.clock_hz = 1, .model = (opl388_model)-1}, OPL388_BAD_MODEL},
        {{.clock_hz = 1, .rate_hz = 7999}, OPL388_BAD_RATE},
        {{.clock_hz = 1, .rate_hz = 384001}, OPL388_BAD_RATE},
        {{.clock_hz = 1, .rate_hz = 48000, .exact = true}, OPL388_BAD_RATE},
        {{.clock_hz = 1, .chip_hz = 3579544}, OPL388_BAD_CHIP_CLOCK},
        {{.clock_hz = 1, .chip_hz = 14318181, .model = OPL388_MSX}, OPL388_BAD_CHIP_CLOCK},
        {{.clock_hz = 1, .base = 0xfff7}, OPL388_BAD_BASE},
        {{.clock_hz = UINT64_MAX, .base = 0xfff6, .chip_hz = 3579545}, OPL388_OK},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        opl388_card *card = (opl388_card *)&card;
        assert_int_equal(opl388_create(&cases[i].config, &card), cases[i].result);
        assert_int_equal(card != NULL, cases[i].result == OPL388_OK);
        opl388_destroy(card);
    }
    for (opl388_result result = 0; result <= OPL388_SNAPSHOT_OTHER_CARD; result++)
        assert_string_not_equal(opl388_explain(result), opl388_explain((opl388_result)-1));
}

TEST(models_have_names)
{
    opl388_model found = OPL388_SB;
    assert_false(opl388_model_named("sbpro", &found) || opl388_model_named("sb160", &found));
    assert_int_equal(found, OPL388_SB);
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        assert_true(opl388_model_named(opl388_model_name(model), &found));
        assert_int_equal(found, model);
    }
    assert_null(opl388_model_name((opl388_model)MODELS));
}

/* Each fact is held against what a card of that model does. */
TEST(a_models_facts_are_true_of_its_cards)
{
    static const char *const parts[] = {"YM3812", "YMF262", "YM2413"};
    static const opl388_chip chips[MODELS] = {OPL388_YMF262, OPL388_YMF262, OPL388_YM3812,
                                              OPL388_YM3812, OPL388_YM3812, OPL388_YM2413,
                                              OPL388_YM2413};
    static const opl388_mixer mixers[MODELS] = {OPL388_MIXER_SB16, OPL388_MIXER_PRO,
                                                OPL388_MIXER_PRO, [OPL388_SMS] = OPL388_MIXER_SMS};
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        const opl388_model_facts *facts = opl388_model_info(model);
        const opl388_chip_facts *chip = facts->chip;
        assert_string_equal(facts->name, opl388_model_name(model));
        assert_true(*facts->title && chip->kind == chips[model] && facts->mixer == mixers[model]);
        assert_string_equal(chip->name, parts[chip->kind]);

        rig host =
            rig_open((opl388_config){.model = model, .clock_hz = chip->standard_hz, .exact = true});
        assert_int_equal(opl388_cycle_for(host.card, 1), chip->frame_ticks);
        assert_int_equal(opl388_channels(host.card), facts->chip_count * chip->outputs);
        uint32_t channels = 0;
        while (channels < OPL388_FIRST_DRUM &&
               opl388_view_voice(host.card, channels, &(opl388_voice){0}))
            channels++;
        assert_int_equal(channels, facts->chip_count * chip->channels);

        assert_true(opl388_port(host.card, facts->address_port) & OPL388_PORT_ADDRESS);
        assert_true(opl388_port(host.card, facts->address_port + 1) & OPL388_PORT_DATA);
        assert_int_equal(opl388_port(host.card, OPL388_DEFAULT_BASE + 8) != 0, facts->has_base);
        const uint16_t mixer_port = facts->has_base ? OPL388_DEFAULT_BASE + 4 : 0xf2;
        assert_int_equal(opl388_port(host.card, mixer_port) != 0,
                         facts->mixer != OPL388_MIXER_NONE);
        if (chip->kind != OPL388_YM2413)
            assert_int_equal(rig_in(&host, facts->address_port), chip->idle_status);
        assert_int_equal(chip->address_wait, chip->kind == OPL388_YMF262 ? 32 : 12);
        assert_int_equal(chip->data_wait, chip->kind == OPL388_YMF262 ? 32 : 84);
        rig_close(&host);
    }
    assert_null(opl388_model_info((opl388_model)MODELS));
    assert_null(opl388_model_info((opl388_model)-1));
}

TEST(every_option_is_described_and_keeps_to_its_range)
{
    rig host = rig_open((opl388_config){0});
    const opl388_option *option;
    for (size_t i = 0; (option = opl388_option_at(i)); i++) {
        assert_true(*option->title && *option->category && *option->help && option->unit);
        assert_int_equal(strspn(option->name, "abcdefghijklmnopqrstuvwxyz-"), strlen(option->name));
        assert_true(option->step > 0 && option->initial >= option->min);
        assert_int_equal(option->choices != NULL, option->type == OPL388_CHOICE);
        if (option->choices)
            assert_true(option->choices[(size_t)option->max] &&
                        !option->choices[(size_t)option->max + 1]);
        if (strcmp(option->category, "Remedies") == 0 && option->type == OPL388_SWITCH)
            assert_true(option->initial == 0);

        const double bad[] = {option->min - 1, option->max + 1, NAN,
                              option->type == OPL388_NUMBER ? INFINITY : 0.5};
        for (size_t b = 0; b < COUNT(bad); b++)
            assert_int_equal(opl388_set(host.card, option->name, bad[b]), OPL388_BAD_VALUE);
        double value;
        assert_int_equal(opl388_get(host.card, option->name, &value), OPL388_OK);
        assert_true(value == option->initial);
        rig_set(&host, option->name, option->min);
    }
    double value = 7;
    assert_int_equal(opl388_set(host.card, "volume", 1), OPL388_UNKNOWN_OPTION);
    assert_int_equal(opl388_get(host.card, "volume", &value), OPL388_UNKNOWN_OPTION);
    assert_int_equal(opl388_parse("volume", "1", &value), OPL388_UNKNOWN_OPTION);
    assert_true(value == 7);
    /* No processor has both. */
    assert_true(opl388_set(host.card, "simd", 2) == OPL388_UNSUPPORTED ||
                opl388_set(host.card, "simd", 4) == OPL388_UNSUPPORTED);
    rig_close(&host);
}

TEST(values_are_read_as_users_type_them)
{
    enum { REFUSED = 999 };
    static const struct {
        const char *name, *text;
        double value;
    } cases[] = {
        {"gate", "on", 1},         {"gate", "OFF", 0},         {"gate", "1", 1},
        {"gate", "false", 0},      {"gate", "Yes", 1},         {"gate", "2", REFUSED},
        {"gate", "", REFUSED},     {"gate", "onn", REFUSED},   {"gain", "-6.5", -6.5},
        {"gain", "+3", 3},         {"gain", ".5", 0.5},        {"read-cost", "2.2", 2.2},
        {"fade-wait", "1e3", 1e3}, {"gain", "-6,5", REFUSED},  {"gain", "25", REFUSED},
        {"gain", "-", REFUSED},    {"gain", ".", REFUSED},     {"gain", "nan", REFUSED},
        {"gain", "1e", REFUSED},   {"gain", "1e999", REFUSED}, {"gain", "1 ", REFUSED},
        {"simd", "Portable", 1},   {"simd", "neon", 4},        {"simd", "mmx", REFUSED},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        double value = REFUSED;
        assert_int_equal(opl388_parse(cases[i].name, cases[i].text, &value),
                         cases[i].value == REFUSED ? OPL388_BAD_VALUE : OPL388_OK);
        assert_true(value == cases[i].value);
    }
}

static opl388_voice view(const rig *host, uint32_t index)
{
    opl388_voice voice;
    assert_true(opl388_view_voice(host->card, index, &voice));
    return voice;
}

TEST(each_card_has_its_own_voices_and_timers)
{
    static const int voices[MODELS] = {23, 23, 28, 14, 14, 14, 14},
                     timers[MODELS] = {2, 2, 4, 2, 2};
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig host = rig_open((opl388_config){.model = model});
        int voice_count = 0, timer_count = 0;
        for (uint32_t i = UINT32_MAX - 40; i != 100; i++) {
            voice_count += opl388_view_voice(host.card, i, &(opl388_voice){0});
            timer_count += opl388_view_timer(host.card, i, &(opl388_timer){0});
        }
        assert_int_equal(voice_count, voices[model]);
        assert_int_equal(timer_count, timers[model]);
        assert_true(view(&host, 0).level == 0 && !view(&host, 0).key_on);

        rig_note(&host);
        rig_listen(&host, 0.1);
        const opl388_voice voice = view(&host, 0);
        assert_true(voice.key_on && voice.kind == OPL388_TWO_OP && voice.left);
        assert_near(voice.pitch_hz, 440, 1);
        assert_near(voice.level, 1, 0.01);
        assert_true(rig_amplitude(&host, LEFT, voice.pitch_hz) > 0.9 * rig_peak(&host, LEFT));

        assert_int_equal(view(&host, OPL388_FIRST_DRUM).kind, OPL388_UNUSED);
        rig_write(&host, model >= OPL388_MSX ? 0x0e : 0xbd, 0x28);
        rig_listen(&host, 0.01);
        assert_int_equal(view(&host, 7).kind, OPL388_UNUSED);
        for (uint32_t drum = 0; drum < 5; drum++) {
            assert_int_equal(view(&host, OPL388_FIRST_DRUM + drum).kind, OPL388_BASS_DRUM + drum);
            assert_int_equal(view(&host, OPL388_FIRST_DRUM + drum).key_on, drum == 1);
        }
        rig_close(&host);
    }
}

TEST(a_voice_shows_its_level_kind_side_and_instrument)
{
    rig host = rig_open((opl388_config){0});
    rig_note(&host);
    rig_write(&host, 0x43, 8);
    rig_write_at(&host, 0x38a, 0x05, 0x01);
    rig_write_at(&host, 0x38a, 0x04, 0x08);
    rig_write(&host, 0xc0, 0x20);
    assert_false(view(&host, 0).key_on); /* not yet rendered */
    rig_listen(&host, 0.01);
    assert_near(view(&host, 0).level, 0.5, 0.001);
    assert_true(view(&host, 0).right && !view(&host, 0).left);
    assert_true(view(&host, 9).kind == OPL388_FOUR_OP && view(&host, 12).kind == OPL388_UNUSED);
    rig_close(&host);

    host = rig_open((opl388_config){.model = OPL388_SBPRO1});
    rig_sine_at(&host, 0x222, 2, 440);
    rig_listen(&host, 0.01);
    assert_true(view(&host, 11).key_on && view(&host, 11).right && !view(&host, 11).left);
    assert_true(!view(&host, 2).key_on && view(&host, 2).left && !view(&host, 2).right);
    rig_close(&host);

    host = rig_open((opl388_config){.model = OPL388_MSX});
    rig_write(&host, 0x34, 0x70);
    rig_listen(&host, 0.01);
    assert_int_equal(view(&host, 4).instrument, 7);
    rig_close(&host);
}

TEST(a_timer_shows_its_count_as_of_now)
{
    rig host = rig_open((opl388_config){0});
    rig_write(&host, 0x02, 100);
    rig_write(&host, 0x04, 0x21);
    rig_wait_us(&host, 50 * 80.46);
    opl388_timer timer;
    assert_true(opl388_view_timer(host.card, 0, &timer));
    assert_true(timer.preset == 100 && timer.running && !timer.masked && !timer.flag);
    assert_in_range(timer.count, 149, 151);
    rig_wait_us(&host, 10000);
    assert_true(opl388_view_timer(host.card, 0, &timer) && timer.flag);
    assert_true(opl388_view_timer(host.card, 1, &timer) && timer.masked && !timer.running);
    rig_close(&host);
}

/* Keys one voice alone on an OPL card, with some voices muted. */
static int peak_of_voice(opl388_model model, uint32_t voice, uint32_t muted)
{
    rig host = rig_open((opl388_config){.model = model});
    opl388_mute(host.card, muted);
    rig_write_at(&host, 0x38a, 0x05, 0x01);
    const bool is_drum = voice >= OPL388_FIRST_DRUM;
    const uint32_t place = is_drum ? voice - OPL388_FIRST_DRUM : voice, each = is_drum ? 5 : 9;
    const uint16_t port = place < each ? 0x220 : 0x222;
    if (is_drum) {
        for (uint8_t i = 0; i < 6; i++) {
            rig_write_at(&host, port, 0x70 + i, 0xf0);
            rig_write_at(&host, port, 0xb6 + i % 3, 0x11);
        }
        rig_write_at(&host, port, 0xbd, (uint8_t)(0x20 | 0x10 >> place % each));
    } else {
        rig_sine_at(&host, port, (uint8_t)(place % each), 440);
    }
    rig_listen(&host, 0.01);
    const int peak = rig_peak(&host, place < each ? LEFT : RIGHT);
    rig_close(&host);
    return peak;
}

TEST(each_bit_mutes_its_own_voice_and_no_other)
{
    for (uint32_t i = 0; i < OPL388_VOICES + 23; i++) {
        const opl388_model model = i < OPL388_VOICES ? OPL388_SBPRO1 : OPL388_SB16;
        const uint32_t voice = i % OPL388_VOICES;
        assert_in_range(peak_of_voice(model, voice, 1U << voice), 0, 18);
        assert_true(peak_of_voice(model, voice, ~(1U << voice)) > 2000);
    }
}

TEST(a_muted_chip_runs_on_unchanged)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig muted = rig_open((opl388_config){.model = model}), plain = rig_open(muted.config);
        rig_set(&muted, "filter", 0), rig_set(&plain, "filter", 0);
        opl388_mute(muted.card, UINT32_MAX);
        for (uint64_t a = 1, b = 1, step = 0; step < 1000; step++)
            guest_step(&muted, &a), guest_step(&plain, &b);
        rig_out(&muted, 0xf2, 1), rig_out(&plain, 0xf2, 1);
        rig_listen(&muted, 0.02), rig_listen(&plain, 0.02);
        assert_true(rig_peak(&muted, LEFT) == 0 && rig_peak(&plain, LEFT) > 50);
        opl388_mute(muted.card, 0);
        muted.cycle = plain.cycle += 1000000;
        rig_listen(&muted, 0.02), rig_listen(&plain, 0.02);
        assert_true(rig_heard_the_same(&muted, &plain));
        rig_close(&muted), rig_close(&plain);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_version_is_the_packages),
        cmocka_unit_test(a_bad_config_names_its_field),
        cmocka_unit_test(models_have_names),
        cmocka_unit_test(a_models_facts_are_true_of_its_cards),
        cmocka_unit_test(every_option_is_described_and_keeps_to_its_range),
        cmocka_unit_test(values_are_read_as_users_type_them),
        cmocka_unit_test(each_card_has_its_own_voices_and_timers),
        cmocka_unit_test(a_voice_shows_its_level_kind_side_and_instrument),
        cmocka_unit_test(a_timer_shows_its_count_as_of_now),
        cmocka_unit_test(each_bit_mutes_its_own_voice_and_no_other),
        cmocka_unit_test(a_muted_chip_runs_on_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
