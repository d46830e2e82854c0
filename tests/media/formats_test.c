/* DRO, IMF and RAW: each rule of each format, on files small enough to read. */
#include "tests/media/files.h"

static const media_settings plain;

#define DRO_2(pairs, hardware) \
    "'DBRAWOPL' 02 00 00 00 " pairs " 00 00 00 00 00 00 00 " hardware " 00 00 7e 7f 03 05 20 b0 "

static void expect_tags(const file *from, const char *title, const char *author, const char *notes)
{
    media_player *player = open_file(from, plain);
    const char *const keys[] = {"title", "author", "notes"}, *const texts[] = {title, author,
                                                                               notes};
    for (size_t i = 0; i < 3; i++) {
        const char *text = media_tag_text(media_describe(player), keys[i]);
        assert_string_equal(text ? text : "(none)", texts[i] ? texts[i] : "(none)");
    }
    media_close(player);
}

static void expect_cut(const file *from, const char *warning, const char *writes)
{
    media_player *player = open_file(from, plain);
    expect_warning(player, warning);
    expect_writes(player, writes);
}

static void dro_2_has_delays_banks_and_a_map(void **state)
{
    (void)state;
    expect_played(make_file(NULL, DRO_2("05", "00") "01 11 7e 09 01 22 7f 01 01 33"), "adlib",
                  "20=11 @10 20=22 @522 20=33");
    expect_played(make_file(NULL, DRO_2("02", "01") "01 11 81 22"), "sbpro1", "20=11 r:20=22");
    expect_played(make_file(NULL, DRO_2("02", "02") "80 01 81 22"), "sb16", "105=01 120=22");
}

static void a_header_is_overruled_only_if_the_notes_need_it(void **state)
{
    (void)state;
    for (uint8_t hardware = 0; hardware <= 2; hardware += 2)
        expect_played(make_dro(hardware, "03 04 05 01 b0 32 c0 30"), "sb16",
                      "105=01 1b0=32 1c0=30");
    expect_played(make_dro(2, "03 04 05 01 b0 32"), "sbpro1", "r:05=01 r:b0=32");
    expect_played(make_dro(0, "c0 30 03 04 05 01 04 05 00 02 b0 32"), "adlib", "c0=30 b0=32");
    expect_played(make_dro(0, "03 63 f0 b0 32"), "sbpro1", "r:63=f0 r:b0=32");
    expect_played(make_dro(1, "03 63 f0 b0 32"), "sbpro1", "r:63=f0 r:b0=32");
    expect_played(make_file(NULL, DRO_2("02", "00") "01 11 81 22"), "adlib", "20=11");
    expect_cut(make_file(NULL, DRO_2("01", "00") "82 32"), "leaves out the notes of the second",
               "");
}

static void an_opening_dump_gets_new_before_what_needs_it(void **state)
{
    (void)state;
    expect_played(make_dro(1, "03 04 04 01 04 05 01"), "sb16", "105=01 104=01 105=01");
    expect_played(make_dro(1, "c0 10 03 04 05 01"), "sb16", "105=01 c0=10 105=01");
    /* Music that starts as an OPL2's is left as it is. */
    expect_played(make_dro(1, "e0 05 b0 32 00 09 03 04 05 01"), "sb16", "e0=05 b0=32 @10 105=01");
}

static void older_dros_have_three_headers(void **state)
{
    (void)state;
    expect_played(make_dro(0, "20 11 00 04 04 01 20 01 e7 03 20 22"), "adlib",
                  "20=11 @5 01=20 @1005 20=22");
    expect_played(make_dro(1, "20 11"), "sb16", "20=11");
    expect_played(make_dro(2, "20 11 03 20 22 02 21 33"), "sbpro1", "20=11 r:20=22 21=33");
    expect_played(make_file(NULL, "'DBRAWOPL' 00 00 01 00 00 00 00 00 04 00 00 00 00 20 11 21 22"),
                  "adlib", "20=11 21=22");
    expect_played(make_file(NULL, "'DBRAWOPL' 05 00 00 00 02 00 00 00 00 20 11"), "adlib", "20=11");
}

static void an_unescaped_dump_is_not_a_delay(void **state)
{
    (void)state;
    expect_played(make_dro(0, "00 08 01 20 04 06 20 11 00 01 20 22"), "adlib",
                  "00=08 01=20 04=06 20=11 @2 20=22");
    expect_played(make_dro(0, "00 08 20 11"), "adlib", "@9 20=11");
}

static file *lasting(file *dro, uint32_t ms)
{
    set_field(dro, 0x0c, ms);
    return dro;
}

static void the_header_length_decides_between_readings(void **state)
{
    (void)state;
    const char *const commands = "20 11 00 00 01 20 20 22 00";
    expect_played(lasting(make_dro(0, commands), 8226), "adlib", "20=11 @8226 22=00");
    expect_played(lasting(make_dro(0, "20 11 00 00 01 20 01 e7 03 20 22"), 1001), "adlib",
                  "20=11 @1 01=20 @1001 20=22");
    expect_played(lasting(make_dro(0, "20 11 00 00 01 20 01 20 22"), 290), "adlib",
                  "20=11 @290 20=22");
    expect_played(lasting(make_dro(0, "04 00 08 00 20 11 00 09 04 80 20 22"), 10), "adlib",
                  "04=00 08=00 20=11 @10 04=80 20=22");
    expect_played(lasting(make_dro(1, "20 11 03 04 01 05 01 02 00 09 20 22"), 10), "sb16",
                  "20=11 105=01 104=01 105=01 @10 20=22");
    expect_cut(make_file(NULL, "'DBRAWOPL' 00 00 00 00 00 00 00 00 00 20 11 00 09 20 22"),
               "never closed", "20=11 @10 20=22");
}

static void dro_tags_are_code_page_437(void **state)
{
    (void)state;
    expect_tags(
        make_file(NULL, DRO_2("00", "00") "ff ff 1a 'Caf' 82 00 1b 'J' 94 'rg' 00 1c e1 00"),
        "Café", "Jörg", "ß");
    expect_tags(make_file(NULL, DRO_2("00", "00") "ff ff 1a 'T' 00 1c 'N'"), "T", NULL, "N");
}

static void a_cut_dro_plays_and_a_bad_one_is_refused(void **state)
{
    (void)state;
    expect_cut(make_file(NULL, DRO_2("09", "00") "01 11 01"), "offset 0x1f: cut short", "20=11");
    expect_cut(make_dro(0, "20 11 01 05"), "cut short", "20=11");
    expect_refusal(make_file(NULL, DRO_2("02", "00") "01 11 03 00"), plain, "offset 0x1f: byte 03");
    expect_refusal(make_file(NULL, DRO_2("00", "07")), plain, "offset 0x14: unknown hardware");
    file *dro = make_file(NULL, DRO_2("00", "00"));
    dro->bytes[0x19] = 0x81;
    expect_refusal(dro, plain, "offset 0x19");
    dro->bytes[0x16] = 1;
    expect_refusal(dro, plain, "offset 0x16: unknown compression");
    expect_refusal(make_file(NULL, "'DBRAWOPL' 02 00 00 00 00"), plain, "inside the header");
    expect_refusal(make_file("a.dro", "'RIFF'"), plain, "offset 0: expected the signature");
}

static void imf_has_two_types_and_no_rate(void **state)
{
    (void)state;
    expect_played(make_file("a.imf", "00 00 00 00 20 11 30 02 20 22 00 00"), "adlib",
                  "01=20 20=11 @1000 20=22");
    expect_played(make_file("A.WLF", "08 00 20 11 bc 02 20 22 00 00 'junk'"), "adlib",
                  "01=20 20=11 @1000 20=22");
    expect_played(make_file("a.Imf", "08 00 20 11 38 00 20 22"), "adlib", "01=20 20=11 @100 20=22");
    expect_writes(
        open_file(make_file(NULL, "08 00 20 11 18 01 20 22"), (media_settings){.tick_hz = 280}),
        "01=20 20=11 @1000 20=22");
}

static void imf_padding_counts_but_is_not_played(void **state)
{
    (void)state;
    media_player *player = open_file(make_file("a.imf", "00 00 00 00 20 11 00 00 00 00"), plain);
    assert_int_equal(media_describe(player)->writes, 3);
    expect_warning(player, NULL);
    expect_writes(player, "01=20 20=11");
}

static void a_cut_imf_keeps_its_type(void **state)
{
    (void)state;
    expect_cut(make_file("a.imf", "00 10 20 11 38 00 20 22 00 00 21"), "cut short",
               "01=20 20=11 @100 20=22");
    expect_cut(make_file("a.imf", "00 00 00 00 20 11 38"), "cut short", "01=20 20=11");
    /* This type 0 starts with what could be a length. */
    expect_played(make_file("a.imf", "20 11 38 00 20 22 00 00"), "adlib", "01=20 20=11 @100 20=22");
    expect_played(make_file("a.imf", "04 00 38 00 20 22 00 00"), "adlib", "01=20 04=00 @100 20=22");
}

static void imf_has_two_footers(void **state)
{
    (void)state;
    expect_tags(make_file("a.imf", "04 00 20 11 00 00 1a 'T' 00 00 'N' 00 'TOOL' 00"), "T", NULL,
                "N");
    file *muse =
        make_file("a.imf", "04 00 20 11 00 00 01 00 'SONG' 00 'junk.junk.j' 'C:SONG' 00 'x'");
    muse->size = 6 + 88;
    expect_tags(muse, "SONG", NULL, "C:SONG");
}

static void imf_tags_can_tell_the_rate(void **state)
{
    (void)state;
    expect_played(
        make_file("a.imf", "08 00 20 11 bc 02 20 22 00 00 1a 00 00 'From Wolfenstein 3-D' 00"),
        "adlib", "01=20 20=11 @1000 20=22");
    expect_played(
        make_file(NULL, "'ADLIB' 01 'Get-Them' 00 00 00 08 00 00 00 20 11 bc 02 20 22 00 00"),
        "adlib", "01=20 20=11 @1000 20=22");
    expect_refusal(make_file(NULL, "'ADLIB' 01 'T' 00 00 00 08"), plain, "inside the header");
}

static void raw_has_divisors_banks_and_tags(void **state)
{
    (void)state;
    expect_played(make_file(NULL, "'RAWADATA' 9c 2e 11 20 0a 00 22 20 00 00 33 20"), "adlib",
                  "01=20 20=11 @100 20=22 @2660 20=33");
    expect_played(make_file(NULL, "'RAWADATA' 01 00 00 02 00 00 01 00 11 20 ff ff 22 20"), "adlib",
                  "01=20 @55 20=11");
    expect_played(make_file(NULL, "'RAWADATA' 01 00 02 02 01 05 11 20 01 02 30 c0 32 b0"), "sb16",
                  "01=20 105=01 120=11 c0=30 b0=32");
    expect_tags(make_file(NULL, "'RAWADATA' 01 00 ff ff 1a 'T' 00 'A' 00 'N' 00"), "T", "A", "N");
    expect_tags(make_file(NULL, "'RAWADATA' 01 00 ff ff 1a 'T' 00 1b 'A' 00"), "T", "A", NULL);
    expect_cut(make_file(NULL, "'RAWADATA' 01 00 11 20 00 02 01"), "offset 0xc: cut short",
               "01=20 20=11");
    expect_refusal(make_file(NULL, "'RAWADATA' 01 00 07 02"), plain, "offset 0xa: byte 07");
}

static void content_counts_before_the_name(void **state)
{
    (void)state;
    expect_played(make_file("a.imf", "'RAWADATA' 01 00 11 20"), "adlib", "01=20 20=11");
    expect_refusal(make_file("a.mid", "'MThd'"), plain, "offset 0: unknown format");
    expect_refusal(make_file("a.imf", ""), plain, "empty");
}

static void other_formats_repeat_whole(void **state)
{
    (void)state;
    const file *dro = make_dro(2, "20 11 03 20 22 00 09");
    expect_writes(open_file(dro, (media_settings){.loops = 2}), "20=11 r:20=22 @10 20=11 r:20=22");
    expect_writes(open_file(dro, (media_settings){.loops = MEDIA_FOREVER, .seconds = 0.015}),
                  "20=11 r:20=22 @10 20=11 r:20=22");
    expect_writes(open_file(make_dro(0, "20 11"), (media_settings){.loops = MEDIA_FOREVER}),
                  "20=11");
    expect_refusal(dro, (media_settings){.loops = 10000000}, "limit of 24 hours");
}

static void another_card_plays_what_it_can(void **state)
{
    (void)state;
    media_settings on = {.choose_model = true, .model = OPL388_SBPRO1};
    expect_writes(open_file(make_dro(0, "20 11"), on), "20=11 r:20=11");
    on.model = OPL388_SB16;
    media_player *player = open_file(make_dro(2, "20 11 03 b0 32"), on);
    expect_warning(player, "second chip");
    expect_writes(player, "20=11");
    on.model = OPL388_ADLIB;
    player = open_file(make_dro(1, "03 04 05 01 20 22 02 20 11"), on);
    expect_warning(player, "it is for a YMF262");
    expect_writes(player, "20=11");
    on.model = OPL388_MSX;
    expect_refusal(make_dro(0, "20 11"), on, "it is for a YM3812");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dro_2_has_delays_banks_and_a_map),
        cmocka_unit_test(a_header_is_overruled_only_if_the_notes_need_it),
        cmocka_unit_test(an_opening_dump_gets_new_before_what_needs_it),
        cmocka_unit_test(older_dros_have_three_headers),
        cmocka_unit_test(an_unescaped_dump_is_not_a_delay),
        cmocka_unit_test(the_header_length_decides_between_readings),
        cmocka_unit_test(dro_tags_are_code_page_437),
        cmocka_unit_test(a_cut_dro_plays_and_a_bad_one_is_refused),
        cmocka_unit_test(imf_has_two_types_and_no_rate),
        cmocka_unit_test(imf_padding_counts_but_is_not_played),
        cmocka_unit_test(a_cut_imf_keeps_its_type),
        cmocka_unit_test(imf_has_two_footers),
        cmocka_unit_test(imf_tags_can_tell_the_rate),
        cmocka_unit_test(raw_has_divisors_banks_and_tags),
        cmocka_unit_test(content_counts_before_the_name),
        cmocka_unit_test(other_formats_repeat_whole),
        cmocka_unit_test(another_card_plays_what_it_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
