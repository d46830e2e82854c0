/* Slicing, seeking and states never change a sample. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/media/files.h"
#include "tests/support/random.h"

static const media_settings looped = {.loops = 3, .fade_seconds = 0.1};

/* Bursts of random writes to both banks. */
static file *make_song(uint64_t seed)
{
    file *raw = make_file(NULL, "'RAWADATA' a9 04 02 02 01 05");
    for (int i = 0; i < 3000; i++) {
        char text[32];
        const uint32_t address = 0x20 + random_below(&seed, 0xd6);
        const uint32_t value = random_below(&seed, 256);
        snprintf(text, sizeof text, "%02x 02 %02x %02x %s", 1 + (i & 1), value, address,
                 i % 100 ? "" : "05 00");
        add(raw, text);
    }
    return raw;
}

static sound from_frame(sound whole, size_t frame)
{
    whole.frames -= frame;
    memmove(whole.samples, whole.samples + frame * whole.channels,
            whole.frames * whole.channels * sizeof(int16_t));
    return whole;
}

static void slicing_changes_nothing(void **state)
{
    (void)state;
    const file *song = make_song(1);
    const media_settings resampled = {.rate_hz = 44100, .loops = 2, .fade_seconds = 0.1};
    sound whole = render_all(open_file(song, looped), 1 << 16);
    assert_true(peak(whole, 0, 0.1, 0.2) > 1000);
    expect_same_sound(whole, render_all(open_file(song, looped), 1));
    opl388_card *card;
    if (opl388_create(&(opl388_config){.clock_hz = 1, .rate_hz = 44100}, &card) !=
        OPL388_UNSUPPORTED)
        expect_same_sound(render_all(open_file(song, resampled), 1 << 16),
                          render_all(open_file(song, resampled), 7));
    opl388_destroy(card);
}

static void a_seek_lands_on_the_same_sound(void **state)
{
    (void)state;
    const file *songs[] = {
        make_song(2), export_trace(open_file(make_song(2), (media_settings){.seconds = 0.05}))};
    for (size_t i = 0; i < 2; i++) {
        media_player *player = open_file(songs[i], looped);
        const double rate = opl388_rate(media_card(player));
        media_seek(player, 1e9);
        assert_int_equal(media_render(player, NULL, 1), 0);
        media_seek(player, 3000 / rate);
        assert_true(media_position(player) == 3000 / rate);
        expect_same_sound(render_all(player, 500),
                          from_frame(render_all(open_file(songs[i], looped), 500), 3000));
    }
}

static uint8_t *save(media_player *player)
{
    uint8_t *saved = malloc(media_state_size(player));
    assert_non_null(saved);
    media_save(player, saved);
    return saved;
}

static void a_state_goes_on_with_the_same_sound(void **state)
{
    (void)state;
    const file *songs[] = {
        make_song(3), export_trace(open_file(make_song(3), (media_settings){.seconds = 0.05}))};
    for (uint64_t seed = 1, i = 0; i < 20; i++) {
        media_player *first = open_file(songs[i % 2], looped),
                     *second = open_file(songs[i % 2], looped);
        const size_t size = media_state_size(first);
        media_render(first, NULL, random_below(&seed, 8000));
        media_render(second, NULL, random_below(&seed, 30000));
        assert_int_equal(media_state_size(first), size);
        uint8_t *saved = save(first);
        media_message why;
        assert_true(media_load(second, saved, size, &why));
        assert_true(media_position(first) == media_position(second));
        expect_same_sound(render_all(first, 300), render_all(second, 829));
        free(saved);
    }
}

static void expect_not_loaded(media_player *player, const uint8_t *saved, size_t size,
                              const char *words)
{
    media_message why;
    assert_false(media_load(player, saved, size, &why));
    assert_non_null(strstr(why.text, words));
}

static void a_wrong_state_changes_nothing(void **state)
{
    (void)state;
    const file *song = make_song(4);
    media_player *player = open_file(song, looped);
    media_player *other_song = open_file(make_song(5), looped);
    media_player *other_card =
        open_file(song, (media_settings){.choose_model = true, .model = OPL388_SBPRO2});
    const size_t size = media_state_size(player);
    uint8_t *saved = save(player);
    media_render(player, NULL, 1000);

    expect_not_loaded(other_song, saved, size, "other content");
    expect_not_loaded(other_card, saved, size, "another card");
    expect_not_loaded(player, saved, 200, "damaged");
    expect_not_loaded(player, saved, 3, "not a saved state");
    for (size_t at = 0; at < 400; at++) {
        saved[at] ^= 0x10;
        expect_not_loaded(player, saved, size, "state");
        saved[at] ^= 0x10;
    }
    expect_same_sound(render_all(player, 500),
                      from_frame(render_all(open_file(song, looped), 500), 1000));
    media_close(other_song);
    media_close(other_card);
    free(saved);
}

/* tests/media/version-1.state was saved after 1000 frames of this song, and must load for ever. */
static void the_first_version_of_a_state_loads(void **state)
{
    (void)state;
    const file *song = make_song(6);
    media_player *player = open_file(song, looped);
    file *saved = make_file(NULL, "");
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/media/version-1.state", getenv("OPL388_SOURCE"));
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    saved->size = fread(saved->bytes, 1, sizeof saved->bytes, stream);
    fclose(stream);
    media_message why;
    assert_true(media_load(player, saved->bytes, saved->size, &why));
    expect_same_sound(render_all(player, 500),
                      from_frame(render_all(open_file(song, looped), 500), 1000));
}

static void options_hold_from_the_first_frame(void **state)
{
    (void)state;
    const file *tone = make_dro(0, "63 f0 23 21 a0 44 b0 32 00 63");
    const media_option quiet = {"gain", -20}, unknown = {"nothing", 1};
    sound loud = render_all(open_file(tone, (media_settings){0}), 500);
    sound soft =
        render_all(open_file(tone, (media_settings){.options = &quiet, .option_count = 1}), 500);
    const int32_t tenth = peak(loud, 0, 0, 0.002) / 10;
    assert_in_range(peak(soft, 0, 0, 0.002), tenth - 2, tenth + 2);
    free(loud.samples);
    free(soft.samples);
    expect_refusal(tone, (media_settings){.options = &unknown, .option_count = 1},
                   "option nothing");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slicing_changes_nothing),
        cmocka_unit_test(a_seek_lands_on_the_same_sound),
        cmocka_unit_test(a_state_goes_on_with_the_same_sound),
        cmocka_unit_test(a_wrong_state_changes_nothing),
        cmocka_unit_test(the_first_version_of_a_state_loads),
        cmocka_unit_test(options_hold_from_the_first_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
