/* VGM and VGZ: the header, the commands, loops and tags, and the way back out. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <zlib.h>

#include "src/common/bytes.h"
#include "tests/media/files.h"

static const media_settings plain;

#define TENTH "61 3a 11 "
#define TONE "5a 23 21 5a 63 f0 5a a0 44 5a b0 32 "

static file *opl2(const char *commands)
{
    return make_vgm(VGM_AT_YM3812, OPL2_HZ, commands);
}

static file *with_loop(file *vgm, uint32_t data_offset)
{
    set_field(vgm, VGM_AT_LOOP, VGM_DATA + data_offset - VGM_AT_LOOP);
    return vgm;
}

static void add_tags(file *vgm, const char *strings)
{
    const uint32_t start = (uint32_t)vgm->size;
    add(vgm, "'Gd3 ' 00 01 00 00 00 00 00 00");
    add(vgm, strings);
    set_field(vgm, VGM_AT_TAGS, start - VGM_AT_TAGS);
    set_field(vgm, start + 8, (uint32_t)vgm->size - start - VGM_TAGS_HEADER_SIZE);
}

static long samples_in(const file *vgm, uint32_t loops)
{
    media_player *player = open_file(vgm, (media_settings){.loops = loops});
    const long samples = lround(media_length(player) * VGM_HZ);
    media_close(player);
    return samples;
}

static void each_chip_has_its_card(void **state)
{
    (void)state;
    expect_played(opl2("5a 20 11 66"), "adlib", "20=11");
    expect_played(make_vgm(VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS, "5a 20 11 aa 20 22 66"),
                  "sbpro1", "20=11 r:20=22");
    expect_played(make_vgm(VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS, "aa 05 01 aa c0 30 aa b0 32 66"),
                  "sb16", "105=01 1c0=30 1b0=32");
    expect_played(make_vgm(VGM_AT_YMF262, OPL3_HZ, "5f 05 01 5e 20 11 5f 20 22 66"), "sb16",
                  "105=01 20=11 120=22");
    expect_played(make_vgm(VGM_AT_YM3526, OPL2_HZ, "5b 01 20 5b e0 02 5b 20 11 66"), "adlib",
                  "01=00 20=11");
    file *opll = make_vgm(VGM_AT_YM2413, OPL2_HZ, "51 05 01 66");
    expect_played(opll, "msx", "05=01");
    set_field(opll, VGM_AT_SN76489, OPL2_HZ);
    expect_played(opll, "sms", "05=01");
}

static void every_wait_counts(void **state)
{
    (void)state;
    assert_int_equal(samples_in(opl2("61 01 02 62 63 70 7f 80 8f 66 62"), 1),
                     0x201 + 735 + 882 + 1 + 16 + 15);
}

static void other_chips_are_skipped_and_named(void **state)
{
    (void)state;
    file *vgm = opl2(
        "30 66 40 66 66 4f 66 50 66 52 66 66 a0 66 66 c0 66 66 66 e0 66 66 66 66 "
        "90 66 66 66 66 91 66 66 66 66 92 66 66 66 66 66 93 66 66 66 66 66 66 66 66 66 66 94 66 "
        "95 66 66 66 66 68 66 66 66 66 66 66 66 66 66 66 66 67 66 00 02 00 00 80 66 66 51 66 66 5a "
        "20 11 66");
    media_player *player = open_file(vgm, plain);
    expect_warning(player,
                   "only its YM3812; left out: SN76489, YM2612, AY-3-8910, Sega PCM, YM2413");
    expect_writes(player, "20=11");

    vgm = opl2("40 66 5a 20 11 66");
    set_field(vgm, VGM_AT_VERSION, 0x160);
    expect_played(vgm, "adlib", "20=11");

    player = open_file(make_vgm(VGM_AT_SN76489, OPL2_HZ, "50 00 5a 20 11 62 66"), plain);
    expect_warning(player, "no FM part");
    expect_writes(player, "");
    player =
        open_file(make_vgm(VGM_AT_YM2413, OPL2_HZ | VGM_VARIANT, "51 00 11 a1 00 22 66"), plain);
    expect_warning(player, "VRC7");
    expect_warning(player, "YM2413 (the second one has no clock)");
    expect_writes(player, "00=11");
}

static void fields_past_the_header_are_zero(void **state)
{
    (void)state;
    /* The commands here lie where a longer header has its gain and its YMF262's clock. */
    file *vgm = make_vgm(VGM_AT_YM2413, OPL2_HZ, "");
    set_field(vgm, VGM_AT_VERSION, 0x110);
    vgm->size = VGM_SHORTEST_HEADER;
    for (int i = 0; i < 30; i++)
        add(vgm, "5e 20 21");
    add(vgm, "51 00 11 66");
    media_player *player = open_file(vgm, plain);
    assert_int_equal(media_describe(player)->mix.gain, media_describe(player)->boost);
    expect_writes(player, "00=11");

    /* Version 1.50 has no gain, and a clock that it does not define counts only if believable. */
    vgm = opl2("5a 20 11 5e 20 22 5e 20 33 66");
    set_field(vgm, VGM_AT_VERSION, 0x150);
    set_field(vgm, VGM_AT_YMF262, 1000);
    vgm->bytes[VGM_AT_GAIN] = 0x20;
    player = open_file(vgm, plain);
    assert_int_equal(media_describe(player)->mix.gain, 0);
    expect_writes(player, "20=11");
}

static void the_clock_sets_the_pitch_but_not_the_waits(void **state)
{
    (void)state;
    media_player *player =
        open_file(make_vgm(VGM_AT_YM3812, 4000000, TONE TENTH "5a 20 11 66"), plain);
    assert_int_equal(lround(opl388_rate(media_card(player))), 55556);
    expect_writes(player, "23=21 63=f0 a0=44 b0=32 @100 20=11");
    expect_refusal(make_vgm(VGM_AT_YM3812, 1000, "5a 20 11 66"), plain,
                   "offset 0x50: a YM3812 cannot run at 1000 Hz");
}

static void loops_start_at_the_loop_point(void **state)
{
    (void)state;
    file *vgm = with_loop(opl2("5a 20 11 " TENTH "5a 20 22 " TENTH "66"), 6);
    expect_writes(open_file(vgm, (media_settings){.loops = 3}),
                  "20=11 @100 20=22 @200 20=22 @300 20=22");
    vgm->bytes[VGM_AT_LOOP_SCALE] = 0x20;
    assert_int_equal(samples_in(vgm, 1), 2 * 4410);
    assert_int_equal(samples_in(vgm, 2), 5 * 4410);
    vgm->bytes[VGM_AT_LOOP_BASE] = 0xff;
    assert_int_equal(samples_in(vgm, 2), 6 * 4410);
}

static void a_useless_loop_is_ignored(void **state)
{
    (void)state;
    const uint32_t places[] = {3, 1, 6, 0x10000,
                               (uint32_t)-0x80}; /* no wait, mid-command, outside */
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++)
        assert_int_equal(samples_in(with_loop(opl2(TENTH "5a 20 11 66"), places[i]), MEDIA_FOREVER),
                         4410);
}

static void loops_end_with_a_fade(void **state)
{
    (void)state;
    const file *vgm = with_loop(opl2(TONE TENTH "66"), 0);
    sound faded =
        render_all(open_file(vgm, (media_settings){.loops = 4, .fade_seconds = 0.2}), 777);
    const int32_t full = peak(faded, 0, 0.05, 0.1);
    assert_in_range(peak(faded, 0, 0.15, 0.2), full - 50, full + 50);
    assert_in_range(peak(faded, 0, 0.3, 0.31), full / 5, full / 3);
    assert_in_range(peak(faded, 0, 0.399, 0.4), 0, 1);
    free(faded.samples);
    sound once = render_all(open_file(vgm, (media_settings){.fade_seconds = 0.2}), 777);
    assert_in_range(peak(once, 0, 0.095, 0.1), full - 50, full + 50);
    free(once.samples);
}

static int32_t level(const file *vgm, size_t channel, bool exact)
{
    sound heard = render_all(open_file(vgm, (media_settings){.exact = exact}), 1000);
    const int32_t most = peak(heard, channel, 0.05, 0.1);
    free(heard.samples);
    return most;
}

static void gain_and_panning_are_heard_unless_exact(void **state)
{
    (void)state;
    file *vgm = make_vgm(VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS | VGM_VARIANT, TONE TENTH "66");
    const int32_t full = level(vgm, 0, false), exact = level(vgm, 0, true);
    assert_true(full > 3000);
    assert_int_equal(level(vgm, 1, false), 0);
    vgm->bytes[VGM_AT_GAIN] = 0xe0;
    assert_int_equal(level(vgm, 0, false), full / 2);
    vgm->bytes[VGM_AT_GAIN] = 0x40;
    set_field(vgm, VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS);
    assert_int_equal(level(vgm, 0, false), full / 2 * 4);
    assert_int_equal(level(vgm, 1, false), full / 2 * 4);
    assert_int_equal(level(vgm, 0, true), exact);

    expect_same_sound(render_all(open_file(vgm, plain), 1000),
                      render_all(open_file(export_trace(open_file(vgm, plain)), plain), 1000));
}

static void tags_are_utf16(void **state)
{
    (void)state;
    file *vgm = opl2("5a 20 11 66");
    add_tags(vgm, "00 00 f2 66 3c d8 b5 df 00 00 'G' 00 00 d8 00 00");
    for (int trip = 0; trip < 2; trip++) {
        media_player *player = open_file(vgm, plain);
        assert_string_equal(media_tag_text(media_describe(player), "title"), "曲🎵");
        assert_string_equal(media_tag_text(media_describe(player), "game"), "G\xef\xbf\xbd");
        assert_null(media_tag_text(media_describe(player), "author"));
        expect_warning(player, NULL);
        vgm = export_vgm(player);
    }
}

static void a_cut_file_plays_and_a_bad_one_is_refused(void **state)
{
    (void)state;
    const char *const cuts[] = {"5a 20 11", "5a 20 11 5a 21", "5a 20 11 67 66 00 ff ff ff 7f 66"};
    for (size_t i = 0; i < sizeof cuts / sizeof cuts[0]; i++) {
        media_player *player = open_file(opl2(cuts[i]), plain);
        expect_warning(player, "offset 0x103: cut short");
        expect_writes(player, "20=11");
    }
    expect_refusal(opl2("5a 20 11 2f 66"), plain, "offset 0x103: byte 2f is not a VGM command");
    file *vgm = opl2("66");
    set_field(vgm, VGM_AT_DATA, UINT32_MAX);
    expect_refusal(vgm, plain, "offset 0x34");
}

static file *pack(const file *from)
{
    file *packed = make_file("misnamed.imf", "");
    z_stream stream = {.next_in = (Bytef *)from->bytes,
                       .avail_in = (uInt)from->size,
                       .next_out = packed->bytes,
                       .avail_out = sizeof packed->bytes};
    assert_int_equal(deflateInit2(&stream, 0, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    packed->size = stream.total_out;
    deflateEnd(&stream);
    return packed;
}

static void packed_files_are_told_by_content(void **state)
{
    (void)state;
    file *packed = pack(opl2("5a 20 11 5a 21 22 66"));
    expect_played(packed, "adlib", "20=11 21=22");
    packed->bytes[packed->size - 10] ^= 1;
    expect_refusal(packed, plain, "the packed data is damaged");
    packed->size -= 10;
    media_player *player = open_file(packed, plain);
    expect_warning(player, "the packed data is cut short");
    expect_writes(player, "20=11");
}

static void an_export_keeps_chips_clock_gain_and_loop(void **state)
{
    (void)state;
    file *vgm = with_loop(make_vgm(VGM_AT_YM3812, 3000000 | VGM_TWO_CHIPS,
                                   TONE TENTH "5a 43 00 aa 20 11 72 5a 43 20 " TENTH "66"),
                          18);
    vgm->bytes[VGM_AT_GAIN] = 0x10;
    const file *copy = export_vgm(open_file(vgm, plain));
    assert_int_equal(get_u32(copy->bytes + VGM_AT_END), copy->size - VGM_AT_END);
    assert_int_equal(get_u32(copy->bytes + VGM_AT_SAMPLES), 2 * 4410 + 3);
    assert_int_equal(get_u32(copy->bytes + VGM_AT_LOOP_SAMPLES), 4410 + 3);
    const media_settings thrice = {.loops = 3};
    expect_same_sound(render_all(open_file(vgm, thrice), 1000),
                      render_all(open_file(copy, thrice), 1000));
    assert_int_equal(get_u32(export_vgm(open_file(vgm, thrice))->bytes + VGM_AT_LOOP), 0);
}

static void an_export_follows_the_ports(void **state)
{
    (void)state;
    const file *trace = make_text("opl388-trace 1\ncard sb16\nclock 1000\n"
                                  "0 out 38a 20\n0 out 38b 01\n0 in 388\n" /* NEW is clear */
                                  "1 out 222 05\n1 out 221 01\n"           /* either data port */
                                  "2 out 224 22\n2 out 225 00\n2 out 331 ff\n" /* not the chip */
                                  "3 out 38a 43\n3 out 389 10\n4 out 389 20\n9 end\n");
    expect_played(export_vgm(open_file(trace, plain)), "sb16",
                  "20=01 @1 105=01 @3 143=10 @4 143=20");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_chip_has_its_card),
        cmocka_unit_test(every_wait_counts),
        cmocka_unit_test(other_chips_are_skipped_and_named),
        cmocka_unit_test(fields_past_the_header_are_zero),
        cmocka_unit_test(the_clock_sets_the_pitch_but_not_the_waits),
        cmocka_unit_test(loops_start_at_the_loop_point),
        cmocka_unit_test(a_useless_loop_is_ignored),
        cmocka_unit_test(loops_end_with_a_fade),
        cmocka_unit_test(gain_and_panning_are_heard_unless_exact),
        cmocka_unit_test(tags_are_utf16),
        cmocka_unit_test(a_cut_file_plays_and_a_bad_one_is_refused),
        cmocka_unit_test(packed_files_are_told_by_content),
        cmocka_unit_test(an_export_keeps_chips_clock_gain_and_loop),
        cmocka_unit_test(an_export_follows_the_ports),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
