/* VGMs with several FM chips, with relatives of ours, and with a YM2413 that must be made louder.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/media/files.h"

static const media_settings plain;

#define HALF_SECOND "61 22 56 "
#define OPL_NOTE(chip, block) chip " 23 21 " chip " 63 f0 " chip " a0 44 " chip " b0 " block " "
#define A_440 "32"
#define A_880 "36"
/* A YM2413's own instrument as a steady sine, and a note of 440 Hz on it. */
#define OPLL_SINE(chip) chip " 01 21 " chip " 02 3f " chip " 05 f0 "
#define OPLL_NOTE(chip, channel) chip " 1" channel " 22 " chip " 2" channel " 19 "

enum { OPL4_HZ = 33868800, FULL = 4084 /* the peak of one OPL voice */ };

/* The amplitude of one frequency on the left, apart from the first tenth of a second. */
static long amplitude(const file *vgm, media_settings settings, double hz)
{
    media_player *player = open_file(vgm, settings);
    const double rate = opl388_rate(media_card(player)), turn = 2 * acos(-1);
    const sound heard = render_all(player, 777);
    const size_t first = (size_t)(rate / 10);
    double real = 0, imaginary = 0;
    for (size_t i = first; i < heard.frames; i++) {
        real += heard.samples[i * heard.channels] * cos(turn * hz * (double)i / rate);
        imaginary += heard.samples[i * heard.channels] * sin(turn * hz * (double)i / rate);
    }
    free(heard.samples);
    return lround(2 * hypot(real, imaginary) / (double)(heard.frames - first));
}

#define assert_near(value, expected) \
    assert_in_range(value, (expected)*95 / 100, (expected)*105 / 100)

static file *opl3_and_opl2(uint32_t opl2_hz)
{
    file *vgm = make_vgm(VGM_AT_YMF262, OPL3_HZ,
                         OPL_NOTE("5e", A_440) OPL_NOTE("5a", A_880) HALF_SECOND "66");
    set_field(vgm, VGM_AT_YM3812, opl2_hz);
    return vgm;
}

static void every_chip_is_heard(void **state)
{
    (void)state;
    assert_near(amplitude(opl3_and_opl2(OPL2_HZ), plain, 440), FULL / 2);
    assert_near(amplitude(opl3_and_opl2(OPL2_HZ), plain, 880), FULL / 2);
    assert_near(amplitude(opl3_and_opl2(OPL2_HZ / 4 * 3), plain, 440), FULL / 2);
    assert_near(amplitude(opl3_and_opl2(OPL2_HZ / 4 * 3), plain, 660), FULL / 2);
    assert_near(amplitude(opl3_and_opl2(OPL2_HZ), (media_settings){.rate_hz = 44100}, 880),
                FULL / 2);

    const file *two = make_vgm(VGM_AT_YMF262, OPL3_HZ | VGM_TWO_CHIPS,
                               OPL_NOTE("5e", A_440) OPL_NOTE("ae", A_880) HALF_SECOND "66");
    assert_near(amplitude(two, plain, 880), FULL / 2);
    assert_in_range(amplitude(two, (media_settings){.muted = 1}, 880), 0, 2);

    file *msx =
        make_vgm(VGM_AT_Y8950, OPL2_HZ,
                 OPL_NOTE("5c", A_880) OPLL_SINE("51") OPLL_NOTE("51", "0") HALF_SECOND "66");
    set_field(msx, VGM_AT_YM2413, OPL2_HZ);
    assert_near(amplitude(msx, plain, 440), FULL);
    assert_near(amplitude(msx, (media_settings){.choose_model = true, .model = OPL388_SB16}, 440),
                FULL);
    assert_near(amplitude(msx, plain, 880), FULL / 2);
}

static void several_cards_seek_and_save_together(void **state)
{
    (void)state;
    enum { SKIPPED = 4972 };
    const file *vgm = opl3_and_opl2(OPL2_HZ);
    media_player *played = open_file(vgm, plain), *sought = open_file(vgm, plain);
    media_render(played, NULL, SKIPPED);
    const size_t size = media_state_size(played);
    uint8_t *saved = malloc(size);
    media_save(played, saved);
    media_seek(sought, 0.1);
    expect_same_sound(render_all(played, 100), render_all(sought, 5000));

    /* A state that lacks the second card is what release 1.0 stored. */
    for (size_t part = 1; part <= 2; part++) {
        media_message why;
        played = open_file(vgm, plain);
        sought = open_file(vgm, plain);
        assert_true(media_load(played, saved, part == 1 ? size : size * 3 / 4, &why));
        media_seek(sought, 0.1);
        expect_same_sound(render_all(played, 100), render_all(sought, 100));
    }
    free(saved);
}

static file *with_extra_header(file *vgm, const char *clocks, const char *volumes)
{
    file *extra = make_file(NULL, "0c 00 00 00 08 00 00 00 14 00 00 00");
    add(extra, clocks);
    extra->size = 0x1c;
    add(extra, volumes);
    memcpy(vgm->bytes + VGM_AT_EXTRA_HEADER + 4, extra->bytes, extra->size);
    set_field(vgm, VGM_AT_EXTRA_HEADER, 4);
    return vgm;
}

static void each_chip_has_its_own_clock_and_volume(void **state)
{
    (void)state;
    file *vgm = make_vgm(VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS,
                         OPL_NOTE("5a", A_880) OPL_NOTE("aa", A_440) HALF_SECOND "66");
    with_extra_header(vgm, "01 09 4c 4f 1b 00", "01 09 01 80 80");
    assert_near(amplitude(vgm, plain, 880), FULL / 2);
    assert_near(amplitude(vgm, plain, 220), FULL / 4);
    with_extra_header(vgm, "00", "02 09 00 00 01 09 01 00 00");
    assert_near(amplitude(vgm, plain, 880), FULL);
    assert_in_range(amplitude(vgm, plain, 440), 0, FULL / 100);
}

static void samples_are_left_out_with_a_warning(void **state)
{
    (void)state;
    expect_played(make_vgm(VGM_AT_Y8950, OPL2_HZ, "5c 07 01 5c 08 41 5c 20 11 5c e0 01 66"),
                  "adlib", "08=40 20=11");
    media_player *player = open_file(make_vgm(VGM_AT_Y8950, OPL2_HZ, "5c 07 a0 66"), plain);
    expect_warning(player, "left out: Y8950's samples");
    expect_writes(player, "");

    expect_played(make_vgm(VGM_AT_YMF278B, OPL4_HZ, "d0 01 05 03 d0 02 68 40 d0 01 20 11 66"),
                  "sb16", "105=03 120=11");
    player = open_file(make_vgm(VGM_AT_YMF278B, OPL4_HZ, "d0 02 7f 80 66"), plain);
    expect_warning(player, "left out: YMF278B's samples");
    expect_writes(player, "");
}

static void a_ym2413_is_raised_as_far_as_it_does_not_clip(void **state)
{
    (void)state;
    file *vgm =
        make_vgm(VGM_AT_YM2413, OPL2_HZ, OPLL_SINE("51") OPLL_NOTE("51", "0") HALF_SECOND "66");
    assert_near(amplitude(vgm, (media_settings){.exact = true}, 440), 2044);
    assert_near(amplitude(vgm, plain, 440), 4 * 2044);
    assert_near(amplitude(export_vgm(open_file(vgm, plain)), plain, 440), 4 * 2044);
    assert_near(amplitude(export_trace(open_file(vgm, plain)), plain, 440), 4 * 2044);

    vgm = make_vgm(VGM_AT_YM2413, OPL2_HZ,
                   OPLL_SINE("51") OPLL_NOTE("51", "0") OPLL_NOTE("51", "1") OPLL_NOTE("51", "2")
                       OPLL_NOTE("51", "3") OPLL_NOTE("51", "4") OPLL_NOTE("51", "5") HALF_SECOND
                   "66");
    const sound loud = render_all(open_file(vgm, plain), 1000);
    assert_in_range(peak(loud, 0, 0, 0.5), 30000, 31000);
    free(loud.samples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chip_is_heard),
        cmocka_unit_test(several_cards_seek_and_save_together),
        cmocka_unit_test(each_chip_has_its_own_clock_and_volume),
        cmocka_unit_test(samples_are_left_out_with_a_warning),
        cmocka_unit_test(a_ym2413_is_raised_as_far_as_it_does_not_clip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
