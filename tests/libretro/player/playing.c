/* Loading, timing, the controls and playlists. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/libretro/player/rig.h"

#define ADLIB "disk://music/adlib.trace"
#define SB16 "disk://music/sb16.trace"
#define TRACE_HEAD "opl388-trace 1\ncard adlib\nclock 1000\n"

enum { LOUD = 1000, SILENT = 8, WINDOW = 256, LISTEN_FRAMES = 30, TUNE_FRAMES = 1424 };

/* Where the next sound comes in the tune, in seconds, or -1 if the tune holds no such sound. */
static double locate(const char *tune)
{
    int16_t heard[2 * WINDOW];
    static int16_t whole[2 * 830 * TUNE_FRAMES];
    frontend_run(LISTEN_FRAMES);
    memcpy(heard, frontend.sound, sizeof heard);
    assert_true(rig_load(tune));
    size_t length = 0;
    for (int frame = 0; frame < TUNE_FRAMES; frame++, length += frontend.sound_frames) {
        frontend_run(1);
        memcpy(&whole[2 * length], frontend.sound, 4 * frontend.sound_frames);
    }
    for (size_t i = 0; i + WINDOW <= length; i++)
        if (memcmp(&whole[2 * i], heard, sizeof heard) == 0)
            return (double)i / frontend.av.timing.sample_rate - LISTEN_FRAMES / 60.0;
    return -1;
}

static void assert_at(const char *tune, double seconds)
{
    const double found = locate(tune);
    if (fabs(found - seconds) > 0.2)
        fail_msg("the song is at %.2f s, not %.2f s", found, seconds);
}

static void sound_keeps_step_with_the_video(void **unused)
{
    (void)unused;
    assert_true(rig_load_text("disk://long.trace", TRACE_HEAD "999000 end\n"));
    assert_true(fabs(frontend.av.timing.sample_rate - 3579545.0 / 72) < 1e-6);
    size_t heard = 0;
    for (int frame = 1; frame <= 7200; frame++) {
        frontend.buttons = frame % 1000 == 0 ? 1 << RETRO_DEVICE_ID_JOYPAD_START : 0;
        frontend_run(1);
        heard += frontend.sound_frames;
        const double due = frame * frontend.av.timing.sample_rate / frontend.av.timing.fps;
        assert_true(fabs((double)heard - due) <= 1.001);
    }
}

static void every_way_of_loading_sounds_the_same(void **unused)
{
    (void)unused;
    assert_true(rig_load(SB16));
    const recording first = rig_record(30);
    assert_true(first.peak > LOUD);
    assert_int_equal(frontend.described_buttons, 0x0fff);

    PRESS(A);
    PRESS(START);
    frontend.reset();
    assert_same_recording(rig_record(30), first);

    frontend.unload();
    assert_int_equal(frontend.state_size(), 0);
    assert_true(frontend_load_as(SB16, NULL, 0));
    assert_same_recording(rig_record(30), first);

    rig_reopen(frontend_oldest);
    assert_true(rig_load(SB16));
    assert_int_equal(rig_record(30).sound_crc, first.sound_crc);
    assert_int_equal(frontend.picture_size, 640 * 360 * 2);

    assert_true(frontend_load_as(NULL, TRACE_HEAD "9 end\n", strlen(TRACE_HEAD "9 end\n")));
    frontend_run(5);
}

static void bad_content_is_named_on_screen_and_in_the_log(void **unused)
{
    (void)unused;
    assert_false(rig_load_text("disk://b\033ad\xff.trace", TRACE_HEAD "5 sideways\n"));
    assert_contains(frontend.message, "b?ad?.trace: line 4");
    assert_contains(frontend.logged, frontend.message);
    assert_false(frontend_load_as(NULL, NULL, 0));
    assert_false(rig_load_text("disk://empty.dro", ""));
    assert_false(rig_load_text("disk://empty.m3u", "#EXTM3U\n"));
    assert_contains(frontend.message, "empty.m3u: lists no tracks");
    assert_false(rig_load_text("disk://self.m3u", "self.m3u\n"));

    rig_reopen(frontend_oldest);
    assert_false(frontend_load_as("disk://gone.vgm", NULL, 0));
    assert_contains(frontend.message, "gone.vgm: ");
    assert_true(rig_load(ADLIB));
}

static void the_reason_for_silence_is_shown_once(void **unused)
{
    (void)unused;
    assert_true(rig_load_text("disk://elsewhere.trace", TRACE_HEAD "0 out 100 20\n9 end\n"));
    assert_contains(frontend.message, "so it is silent");
    frontend.message[0] = '\0';
    frontend_run(30);
    assert_string_equal(frontend.message, "");
}

static void pause_is_silent_and_loses_nothing(void **unused)
{
    (void)unused;
    assert_true(rig_load(ADLIB));
    frontend_run(60);
    PRESS(START);
    assert_int_equal(rig_record(120).peak, 0);
    PRESS(START);
    assert_at(ADLIB, 1);
}

static void seeks_land_on_the_same_samples(void **unused)
{
    (void)unused;
    assert_true(rig_load(SB16));
    frontend_run(30);
    for (int i = 0; i < 4; i++)
        PRESS(RIGHT);
    PRESS(LEFT);
    assert_at(SB16, 15.5);

    assert_true(rig_load(SB16));
    frontend_run(120);
    PRESS(LEFT);
    assert_at(SB16, 0);
}

static void mute_and_solo_choose_what_is_heard(void **unused)
{
    enum { ADLIB_VOICES = 6 + 5 };
    (void)unused;
    assert_true(rig_load(ADLIB));
    frontend_run(5);
    for (int i = 0; i < ADLIB_VOICES; i++) {
        PRESS(DOWN);
        PRESS(A);
    }
    frontend_run(30);
    assert_true(rig_record(30).peak < SILENT);
    PRESS(DOWN);
    PRESS(X); /* the first channel, which has the melody */
    frontend_run(10);
    const int solo = rig_record(30).peak;
    assert_true(solo > LOUD);
    PRESS(A);
    frontend_run(30);
    assert_true(rig_record(30).peak < SILENT);
    PRESS(B);
    assert_true(rig_record(60).peak > solo);
}

static void a_playlist_steps_over_what_cannot_be_played(void **unused)
{
    (void)unused;
    assert_true(rig_load_text("disk://music/lists/all.m3u",
                              "\xef\xbb\xbf#EXTM3U\r\n#EXTINF:1,First\r\n..\\adlib.trace \r\n\r\n"
                              "missing.dro\r\n" SB16));
    PRESS(R);
    assert_contains(frontend.message, "missing.dro: ");
    assert_at(SB16, 0);

    assert_true(rig_load("disk://music/lists/all.m3u"));
    PRESS(L);
    PRESS(L);
    assert_at(ADLIB, 0);
}

static void a_playlist_may_come_from_windows(void **unused)
{
    (void)unused;
    assert_true(
        rig_load_text("disk://music/old.m3u", "#EXTINF:1,Caf\xe9\rC:\\Songs\\SB16.Trace\r"));
    assert_at(SB16, 0);
}

#ifdef HAVE_ZIP
static void a_zip_is_an_album(void **unused)
{
    (void)unused;
    char path[1024];
    snprintf(path, sizeof path, "%s/tests/fuzz/seeds/album/album.zip", getenv("OPL388_SOURCE"));
    assert_true(frontend_load(path));
    const recording first = rig_record(20);
    assert_true(first.peak > LOUD);
    uint8_t *state = rig_save();
    const recording rest = rig_record(20);
    PRESS(R);
    assert_true(frontend.restore(state, frontend.state_size()));
    assert_same_recording(rig_record(20), rest);
    test_free(state);

    /* A front end that looks into zips gives a member's bytes, and a path that names it. */
    static const char list[] = "01 One.vgz\r\n02 Two.vgz\r\n";
    snprintf(path + strlen(path), sizeof path - strlen(path), "#Game.m3u");
    assert_true(frontend_load_as(path, list, strlen(list)));
    assert_same_recording(rig_record(20), first);
}
#endif

static void a_playlist_goes_on_and_follows_the_chip_clock(void **unused)
{
    static const char brief[] = TRACE_HEAD "chip 3000000\n500 end\n";
    (void)unused;
    rig_add_file("disk://music/brief.trace", brief, strlen(brief));
    assert_true(rig_load_text("disk://music/two.m3u", "brief.trace\n./adlib.trace\n"));
    assert_true(fabs(frontend.av.timing.sample_rate - 3000000.0 / 72) < 1e-6);
    frontend_run(90);
    assert_true(fabs(frontend.av.timing.sample_rate - 3579545.0 / 72) < 1e-6);
    assert_at(ADLIB, 1);
}

static void a_lone_song_repeats_unless_told_not_to(void **unused)
{
    (void)unused;
    assert_true(rig_load(ADLIB));
    frontend_run(TUNE_FRAMES + 30);
    assert_true(rig_record(10).peak > LOUD);

    frontend_set_option("opl388_repeat", "off");
    assert_true(rig_load(ADLIB));
    frontend_run(TUNE_FRAMES + 30);
    assert_int_equal(rig_record(10).peak, 0);
    PRESS(START);
    assert_true(rig_record(10).peak > LOUD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(sound_keeps_step_with_the_video),
        RIG_TEST(every_way_of_loading_sounds_the_same),
        RIG_TEST(bad_content_is_named_on_screen_and_in_the_log),
        RIG_TEST(the_reason_for_silence_is_shown_once),
        RIG_TEST(pause_is_silent_and_loses_nothing),
        RIG_TEST(seeks_land_on_the_same_samples),
        RIG_TEST(mute_and_solo_choose_what_is_heard),
        RIG_TEST(a_playlist_steps_over_what_cannot_be_played),
        RIG_TEST(a_playlist_may_come_from_windows),
#ifdef HAVE_ZIP
        RIG_TEST(a_zip_is_an_album),
#endif
        RIG_TEST(a_playlist_goes_on_and_follows_the_chip_clock),
        RIG_TEST(a_lone_song_repeats_unless_told_not_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
