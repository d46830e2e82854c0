/* Save states: rewind and run-ahead change nothing, and a wrong state is refused. */
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

#include "src/common/bytes.h"
#include "tests/libretro/player/rig.h"
#include "tests/support/random.h"

#define LIST "disk://music/all.m3u"
#define LIST_TEXT "sb16.trace\nmsx.trace\nsbpro1.trace\nadlib.trace\n"

static void assert_rewinds(int frames)
{
    uint8_t *state = rig_save();
    const recording first = rig_record(frames);
    assert_true(frontend.restore(state, frontend.state_size()));
    uint8_t *again = rig_save();
    assert_memory_equal(state, again, frontend.state_size());
    assert_same_recording(rig_record(frames), first);
    test_free(state);
    test_free(again);
}

static void rewind_repeats_sound_and_picture_on_every_card(void **unused)
{
    (void)unused;
    assert_true(rig_load_text(LIST, LIST_TEXT));
    const size_t size = frontend.state_size();
    for (int track = 0; track < 4; track++) {
        frontend_run(100);
        assert_rewinds(20);
        PRESS(A);
        assert_rewinds(20);
        assert_int_equal(frontend.state_size(), size);
        PRESS(R);
    }
}

static uint16_t random_buttons(uint64_t *seed, uint16_t before)
{
    if (random_below(seed, 4))
        return before;
    return (uint16_t)(random_below(seed, 2) ? 0 : 1U << random_below(seed, 12));
}

static void run_ahead_changes_nothing_whatever_is_pressed(void **unused)
{
    enum { FRAMES = 300 };
    static recording plain[FRAMES];
    (void)unused;
    assert_true(rig_load_text(LIST, LIST_TEXT));
    uint64_t seed = 1;
    for (int frame = 0; frame < FRAMES; frame++) {
        frontend.buttons = random_buttons(&seed, frontend.buttons);
        plain[frame] = rig_record(1);
    }

    assert_true(rig_load(LIST));
    uint64_t guesses = 2;
    uint16_t buttons = 0;
    seed = 1;
    for (int frame = 0; frame < FRAMES; frame++) {
        frontend.buttons = buttons = random_buttons(&seed, buttons);
        assert_same_recording(rig_record(1), plain[frame]);
        uint8_t *state = rig_save();
        frontend.buttons = random_buttons(&guesses, buttons);
        frontend_run(2);
        assert_true(frontend.restore(state, frontend.state_size()));
        test_free(state);
    }
}

static void a_state_brings_its_track_and_card_to_a_fresh_core(void **unused)
{
    (void)unused;
    assert_true(rig_load_text(LIST, LIST_TEXT));
    const size_t size = frontend.state_size();
    PRESS(L);
    frontend_set_option("opl388_card", "sbpro1");
    frontend_run(90);
    uint8_t *state = rig_save();
    const recording first = rig_record(20);

    rig_reopen(frontend_modern);
    assert_true(rig_load(LIST));
    assert_true(frontend.restore(state, size));
    assert_same_recording(rig_record(20), first);
    test_free(state);
}

static void a_wrong_state_is_refused_and_changes_nothing(void **unused)
{
    (void)unused;
    assert_true(rig_load("disk://music/adlib.trace"));
    uint8_t *other = rig_save();
    assert_true(rig_load("disk://music/sb16.trace"));
    const size_t size = frontend.state_size();
    uint8_t *early = rig_save();
    frontend_run(60);
    uint8_t *before = rig_save();

    assert_false(frontend.restore(other, size));
    assert_contains(frontend.message, "other content");
    assert_false(frontend.save(other, size - 1));
    for (size_t cut = 0; cut < size / 2; cut = cut * 2 + 1)
        assert_false(frontend.restore(early, cut));
    size_t used = size;
    while (early[used - 1] == 0)
        used--;
    uint64_t seed = 3;
    for (uint32_t i = 0; i < 300; i++) {
        const size_t at = i < 64 ? i : random_below(&seed, (uint32_t)used);
        early[at] ^= 1;
        assert_false(frontend.restore(early, size));
        early[at] ^= 1;
    }
    uint8_t *after = rig_save();
    assert_memory_equal(before, after, size);
    test_free(other);
    test_free(early);
    test_free(before);
    test_free(after);
}

/* Release 1.0 played this song at 560 Hz, and saved that rate as "automatic". */
static void a_state_keeps_the_rate_that_an_imf_had(void **unused)
{
    enum { AT_CRC = 8, AT_CHECKED = 12, AT_TICK_RATE = 40 };
    static const char song[] = "\x10\0\x23\x21\0\0\x63\xf0\0\0\xa0\x44\0\0\xb0\x32\x30\x02\x1aPOW";
    (void)unused;
    rig_add_file("disk://song.imf", song, sizeof song);
    frontend_set_option("opl388_tick_rate", "560");
    assert_true(rig_load("disk://song.imf"));
    frontend_run(10);
    uint8_t *state = rig_save();
    const recording first = rig_record(10);

    size_t end = AT_CHECKED;
    for (uLong crc = 0; crc != get_u32(state + AT_CRC); end++)
        crc = crc32(crc, state + end, 1);
    put_u32(state + AT_TICK_RATE, 0);
    put_u32(state + AT_CRC, (uint32_t)crc32(0, state + AT_CHECKED, (uInt)(end - AT_CHECKED)));
    frontend_set_option("opl388_tick_rate", "auto");
    assert_true(rig_load("disk://song.imf"));
    assert_true(frontend.restore(state, frontend.state_size()));
    assert_same_recording(rig_record(10), first);
    test_free(state);
}

static void a_buffer_may_be_larger_than_the_state(void **unused)
{
    enum { SPARE = 1000 };
    (void)unused;
    assert_true(rig_load("disk://music/sb16.trace"));
    frontend_run(60);
    const size_t size = frontend.state_size();
    uint8_t *state = memset(test_malloc(size + SPARE), 0xa5, size + SPARE);
    assert_true(frontend.save(state, size + SPARE));
    const recording first = rig_record(20);
    assert_true(frontend.restore(state, size + SPARE));
    assert_same_recording(rig_record(20), first);
    memset(state + size, 0xa5, SPARE);
    assert_true(frontend.restore(state, size + SPARE));
    assert_same_recording(rig_record(20), first);
    test_free(state);
}

/* Damage that the checksum does not show must still leave something that can be played and drawn.
 */
static void odd_values_under_a_good_checksum_are_harmless(void **unused)
{
    enum { CRC_AT = 8, SONG_SIZE_AT = 16, CHECKED_FROM = 12, TAIL = 430 };
    (void)unused;
    assert_true(rig_load("disk://music/sb16.trace"));
    frontend_run(60);
    const size_t size = frontend.state_size();
    uint8_t *good = rig_save(), *odd = rig_save();
    const uint8_t *field = good + SONG_SIZE_AT;
    uInt song_at = 0;
    while (memcmp(good + song_at, "OPL388MS", 8) != 0)
        song_at++;
    const uInt end = song_at + (uInt)(field[0] | field[1] << 8 | field[2] << 16);
    uint64_t seed = 4;
    int taken = 0;
    for (int i = 0; i < 400; i++) {
        memcpy(odd, good, size);
        const uint32_t at = i % 2 ? 32 + random_below(&seed, 600)
                                  : song_at - 1 - random_below(&seed, i % 4 ? 8 : TAIL);
        odd[at] = (uint8_t)random_next(&seed);
        const uLong crc = crc32(0, odd + CHECKED_FROM, end - CHECKED_FROM);
        for (int byte = 0; byte < 4; byte++)
            odd[CRC_AT + byte] = (uint8_t)(crc >> 8 * byte);
        taken += frontend.restore(odd, size);
        frontend_run(2);
    }
    assert_in_range(taken, 100, 399);
    test_free(good);
    test_free(odd);
}

/* The sample was saved after "load state-1.trace run 20 press a". It must load for ever. */
/* Runs a sample's content for 20 frames, as release 1.0 had when it saved the sample. */
static void expect_sample_to_load(const char *content, const char *sample, bool was_muted)
{
    static uint8_t state[1 << 19];
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/libretro/player/%s", getenv("OPL388_SOURCE"), sample);
    gzFile file = gzopen(path, "rb");
    const int size = gzread(file, state, sizeof state);
    assert_int_equal(gzclose(file), Z_OK);

    snprintf(path, sizeof path, "%s/tests/%s", getenv("OPL388_SOURCE"), content);
    assert_true(frontend_load(path));
    frontend_run(20);
    if (was_muted)
        PRESS(A);
    const recording expected = rig_record(20);
    assert_true(expected.peak > 100);
    assert_true(frontend.restore(state, (size_t)size));
    assert_int_equal(rig_record(20).sound_crc, expected.sound_crc);
}

static void a_state_of_version_1_still_loads(void **unused)
{
    (void)unused;
    expect_sample_to_load("libretro/player/state-1.trace", "state-1.gz", true);
}

/* Release 1.0 took this song for one of 9.5 seconds, on another card. */
static void so_does_one_of_a_song_that_was_misread(void **unused)
{
    (void)unused;
    expect_sample_to_load("cli/captures/old-dump-of-two-banks.dro", "state-1-misread.gz", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(rewind_repeats_sound_and_picture_on_every_card),
        RIG_TEST(run_ahead_changes_nothing_whatever_is_pressed),
        RIG_TEST(a_state_brings_its_track_and_card_to_a_fresh_core),
        RIG_TEST(a_wrong_state_is_refused_and_changes_nothing),
        RIG_TEST(a_state_keeps_the_rate_that_an_imf_had),
        RIG_TEST(a_buffer_may_be_larger_than_the_state),
        RIG_TEST(odd_values_under_a_good_checksum_are_harmless),
        RIG_TEST(a_state_of_version_1_still_loads),
        RIG_TEST(so_does_one_of_a_song_that_was_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
