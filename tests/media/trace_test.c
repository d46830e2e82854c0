/* Port traces: as people type them, as a killed recorder leaves them, and wrong. */
#include <string.h>

#include "tests/media/files.h"

static const media_settings plain;

#define HEADER "opl388-trace 1\ncard sb\nclock 1000\n"

static const char clean[] = HEADER "1 out 388 0a\n2 out 389 bc\n3 in 388 06\n9 end\n";

static void expect_text(const file *from, media_settings settings, const char *warning,
                        const char *expected)
{
    media_player *player = open_file(from, settings);
    expect_warning(player, warning);
    assert_string_equal((const char *)export_trace(player)->bytes, expected);
}

static void typing_habits_change_nothing(void **state)
{
    (void)state;
    const char *const typed[] = {
        clean,
        "opl388-trace 1\r\ncard sb\r\nclock 1000\r\n1 out 388 0a\r\n2 out 389 bc\r\n3 in 388\r\n9 "
        "end\r\n\x1a",
        "opl388-trace 1\rclock 1000\rcard sb\r1 out 388 a\r2 out 389 bc\r3 in 388 ff\r9 end",
        "\xef\xbb\xbfOPL388-TRACE 1\nCARD SB\nCLOCK 1000\n1 OUT 388H 0AH\n2 Out 0X389 0xBC\n3 IN "
        "388h\n9 END\n",
        "# caf\xe9\n\n opl388-trace\t1 # one\n\ncard\xc2\xa0sb#\nbase 220\nclock "
        "01000\n\t1\tout\t388\t0a\t\n \n"
        "2  out  389  0bch # 'it'\n3 in 388#\n9 end # done\n\n# after\n",
    };
    for (size_t i = 0; i < sizeof typed / sizeof typed[0]; i++) {
        file *trace = make_text(typed[i]);
        trace->name = NULL;
        expect_text(trace, plain, NULL, clean);
    }
}

static void wide_encodings_change_nothing(void **state)
{
    (void)state;
    for (size_t variant = 0; variant < 8; variant++) {
        const size_t width = variant & 1 ? 4 : 2;
        file *trace = make_file(NULL, "");
        for (size_t i = variant & 2 ? 0 : 1; i < sizeof clean; i++) {
            const uint32_t character = i == 0 ? 0xfeff : (uint32_t)clean[i - 1];
            for (size_t byte = 0; byte < width; byte++)
                trace->bytes[trace->size++] =
                    (uint8_t)(character >> 8 * (variant & 4 ? width - 1 - byte : byte));
        }
        expect_text(trace, plain, NULL, clean);
    }
}

static void a_recording_may_be_cut_anywhere(void **state)
{
    (void)state;
    const size_t second_line = strlen(HEADER "1 out 388 0a");
    for (size_t size = second_line; size < strlen(HEADER "1 out 388 0a\n2 out 389 bc"); size++) {
        file *trace = make_text(clean);
        trace->size = size;
        expect_text(trace, plain, "cut short", HEADER "1 out 388 0a\n1 end\n");
        memset(trace->bytes + size, 0, 100);
        trace->size += 100;
        expect_text(trace, plain, "cut short", HEADER "1 out 388 0a\n1 end\n");
    }
    expect_text(make_text(HEADER "1 in 388 06\n9 en"), plain, "line 5: cut short",
                HEADER "1 in 388 06\n1 end\n");
    expect_text(make_text(HEADER), plain, "no 'end'", HEADER "0 end\n");
}

static void a_bad_trace_names_its_line_and_the_cause(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"card sb\n", "line 1: expected 'opl388-trace 1', not 'card'"},
        {"opl388-trace 2\n", "line 1: expected version 1, not '2'"},
        {"opl388-trace 1\ncard gus\n", "line 2: expected a card"},
        {"opl388-trace 1\ncard sb\n\n1 end\n", "line 4: the header has no 'clock' line"},
        {"opl388-trace 1\nclock 5\n1 end\n", "line 3: the header has no 'card' line"},
        {"opl388-trace 1\ncard sb\nclock 0\n", "line 3: expected a clock"},
        {HEADER "clock 5\n", "line 4: a second 'clock' line"},
        {HEADER "speed 5\n", "line 4: expected card, clock, base, chip or a cycle"},
        {HEADER "chip 5\n\n1 end\n", "line 4: "},
        {HEADER "base ffff\n\n1 end\n", "line 4: "},
        {HEADER "1 in 388\nbase 240\n", "line 5: 'base' must come before"},
        {HEADER "5 in 388\n4 in 388\n", "line 5: the cycle goes backwards, from 5 to 4"},
        {HEADER "18446744073709551616 end\n", "line 4: expected a cycle"},
        {HEADER "1.5 end\n", "line 4: expected a cycle"},
        {HEADER "1 jump 388\n", "line 4: expected in, out or end, not 'jump'"},
        {HEADER "1 jump", "line 4: expected in, out or end"},
        {HEADER "1 out 10000 00\n", "line 4: expected a port"},
        {HEADER "1 out 388\n2 end\n",
         "line 4: expected a value in hexadecimal, up to ff, but the line ends"},
        {HEADER "1 out 388 100\n", "line 4: expected a value"},
        {HEADER "1 out 388 \x1b[m\n", "not '\\x1b[m'"},
        {HEADER "1 out 388 00 00\n", "line 4: expected the end of the line"},
        {HEADER "1 end\n2 in 388\n", "line 5: only comments may follow 'end'"},
        {HEADER "86400001 end\n", "line 4: it is longer than the limit of 24 hours"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        expect_refusal(make_text(cases[i][0]), plain, cases[i][1]);
}

static void the_header_is_kept(void **state)
{
    (void)state;
    const char text[] =
        "opl388-trace 1\ncard sbpro1\nclock 18446744073709551615\nbase 240\nchip 4000000\n"
        "#mix gain -5\n#mix centred\n18446744073709551615 in 242 06\n18446744073709551615 end\n";
    expect_text(make_text(text), plain, NULL, text);
}

static void another_card_gives_its_own_reads(void **state)
{
    (void)state;
    const file *trace = make_text(HEADER "chip 4000000\n1 out 388 00\n1 in 388 06\n1 end\n");
    expect_text(
        trace, (media_settings){.choose_model = true, .model = OPL388_SB16}, NULL,
        "opl388-trace 1\ncard sb16\nclock 1000\nchip 16000000\n1 out 388 00\n1 in 388 00\n1 end\n");
    expect_text(
        trace, (media_settings){.choose_model = true, .model = OPL388_MSX}, "none of the ports",
        "opl388-trace 1\ncard msx\nclock 1000\nchip 4000000\n1 out 388 00\n1 in 388 ff\n1 end\n");
}

static void seconds_and_loops_set_the_end(void **state)
{
    (void)state;
    expect_text(make_text(clean), (media_settings){.seconds = 0.002}, NULL,
                HEADER "1 out 388 0a\n2 end\n");
    expect_writes(open_file(make_text(clean), (media_settings){.loops = 2}), "@2 0a=bc @11 0a=bc");
    const char years[] =
        HEADER "1 out 388 0a\n99999999999 out 389 00\n99999999999 in 388 06\n99999999999 end\n";
    expect_text(make_text(years), (media_settings){.silent = true}, NULL, years);
    expect_text(make_text(years), (media_settings){.seconds = 1}, NULL,
                HEADER "1 out 388 0a\n1000 end\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(typing_habits_change_nothing),
        cmocka_unit_test(wide_encodings_change_nothing),
        cmocka_unit_test(a_recording_may_be_cut_anywhere),
        cmocka_unit_test(a_bad_trace_names_its_line_and_the_cause),
        cmocka_unit_test(the_header_is_kept),
        cmocka_unit_test(another_card_gives_its_own_reads),
        cmocka_unit_test(seconds_and_loops_set_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
