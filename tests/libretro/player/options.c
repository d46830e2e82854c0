/* The core options, under front ends of every age. */
#include <stdio.h>

#include "opl388.h"
#include "tests/libretro/player/rig.h"

#define ADLIB "disk://music/adlib.trace"

static void assert_offers(const opl388_option *option, bool with_category)
{
    char key[64];
    snprintf(key, sizeof key, "opl388_%s", option->name);
    for (char *hyphen = key; (hyphen = strchr(hyphen, '-'));)
        *hyphen = '_';
    frontend_option *offered = frontend_find_option(key);
    assert_non_null(offered);
    assert_string_equal(offered->category, with_category ? option->category : "");

    double value = 0;
    assert_int_equal(opl388_parse(option->name, offered->initial, &value), OPL388_OK);
    assert_true(value == option->initial);
    double least = value, most = value;
    for (char *text = strtok(offered->values, "|"); text; text = strtok(NULL, "|")) {
        assert_int_equal(opl388_parse(option->name, text, &value), OPL388_OK);
        least = value < least ? value : least;
        most = value > most ? value : most;
    }
    assert_true(least == option->min && most == option->max);
}

static void every_front_end_is_offered_the_whole_table(void **unused)
{
    (void)unused;
    for (unsigned version = 0; version <= 2; version++) {
        rig_reopen((frontend_features){.options_version = version});
        for (size_t i = 0; opl388_option_at(i); i++)
            assert_offers(opl388_option_at(i), version == 2);
        const char *cards = frontend_find_option("opl388_card")->values;
        for (int model = 0; opl388_model_name((opl388_model)model); model++)
            assert_contains(cards, opl388_model_name((opl388_model)model));
    }
}

static int peak_with_gain_changed_to(const char *gain)
{
    frontend_set_option("opl388_gain", "0");
    assert_true(rig_load(ADLIB));
    frontend_run(10);
    frontend_set_option("opl388_gain", gain);
    frontend_run(5);
    return rig_record(20).peak;
}

static void an_option_applies_while_playing(void **unused)
{
    (void)unused;
    const int usual = peak_with_gain_changed_to("0");
    assert_in_range(peak_with_gain_changed_to("-20"), usual / 10 - 2, usual / 10 + 2);
    assert_int_equal(peak_with_gain_changed_to("very loud"), usual);
}

static void a_change_of_card_keeps_the_place(void **unused)
{
    (void)unused;
    frontend_set_option("opl388_card", "sb");
    assert_true(rig_load(ADLIB));
    frontend_run(120);
    const int expected = rig_record(10).peak;

    frontend_set_option("opl388_card", "auto");
    assert_true(rig_load(ADLIB));
    frontend_run(120);
    frontend_set_option("opl388_card", "sb");
    assert_true(rig_record(2).sound_frames > 0);
    assert_int_equal(rig_record(10).peak, expected);
}

static void a_card_that_cannot_play_the_song_is_reported(void **unused)
{
    static const uint8_t imf[] = {0, 0, 0, 0, 0x20, 0x01, 0xff, 0x0f};
    (void)unused;
    assert_true(frontend_load_as("song.imf", imf, sizeof imf));
    frontend_set_option("opl388_card", "msx");
    frontend_run(2);
    assert_contains(frontend.message, "its own card instead");
    assert_true(frontend_load_as("song.imf", imf, sizeof imf));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(every_front_end_is_offered_the_whole_table),
        RIG_TEST(an_option_applies_while_playing),
        RIG_TEST(a_change_of_card_keeps_the_place),
        RIG_TEST(a_card_that_cannot_play_the_song_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
