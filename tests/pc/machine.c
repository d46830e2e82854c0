/* The PC as programs see it, and what it says of those that it cannot run. */
#include <stdlib.h>
#include <string.h>

#include "src/common/codepage.h"
#include "tests/pc/rig.h"

#define BYTES(text) (text), sizeof(text) - 1

static void guest_passes(void **name)
{
    rig test;
    rig_start(&test, *name, NULL);
    rig_expect_pass(&test);
}

static void keys_reach_bios_dos_and_handlers(void **unused)
{
    (void)unused;
    static const char *const keys[] = {"a", "A", "UP", "f1",    "left", "a", "x",     "backspace",
                                       "b", "c", "d",  "enter", "o",    "k", "enter", "esc"};
    rig test;
    rig_start(&test, "keyboard", NULL);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        pc_run(test.pc, pc_now(test.pc) + SECOND / 10);
        assert_true(pc_wants_key(test.pc));
        pc_type(test.pc, keys[i][1] ? pc_key_named(keys[i]) : pc_key_for(keys[i][0]));
    }
    rig_expect_pass(&test);
}

static void every_printable_character_can_be_typed(void **unused)
{
    (void)unused;
    for (int character = ' '; character <= '~'; character++) {
        rig test;
        rig_start_bytes(&test, BYTES("\xb4\x08\xcd\x21\xb4\x4c\xcd\x21")); /* exits with a key */
        pc_type(test.pc, pc_key_for((char)character));
        pc_run(test.pc, SECOND);
        assert_int_equal(pc_exit_code(test.pc), character);
        pc_destroy(test.pc);
    }
}

static void expect_row(const pc_screen *screen, size_t row, size_t column, const char *text)
{
    for (size_t i = 0; text[i]; i++)
        assert_int_equal(screen->cells[row][column + i].character, text[i]);
}

static void screen_shows_text_until_graphics(void **unused)
{
    (void)unused;
    rig test;
    pc_screen screen;
    rig_start(&test, "screen", NULL);
    pc_run(test.pc, SECOND);
    assert_true(pc_view_screen(test.pc, &screen));
    expect_row(&screen, 0, 0, "DOS     tab ");
    expect_row(&screen, 23, 77, " wr");
    expect_row(&screen, 24, 0, "ap*** ");
    assert_int_equal(screen.cells[24][1].colours, 0x07);
    assert_int_equal(screen.cells[24][4].colours, 0x1e);
    assert_int_equal(screen.cells[5][0].colours, 0x4f);
    assert_int_equal(cp437_to_unicode(screen.cells[5][0].character), 0x2588);
    assert_true(screen.cursor_shown && screen.cursor_row == 24 && screen.cursor_column == 2);

    pc_type(test.pc, pc_key_for(' '));
    pc_run(test.pc, 2 * SECOND);
    assert_false(pc_view_screen(test.pc, &screen));
    pc_type(test.pc, pc_key_for(' '));
    rig_expect_pass(&test);
}

static void resident_program_plays_on(void **unused)
{
    (void)unused;
    rig test;
    rig_start(&test, "tune", NULL);
    pc_run(test.pc, SECOND);
    assert_int_equal(pc_status_of(test.pc), PC_RESIDENT);
    assert_int_equal(pc_exit_code(test.pc), 7);
    const uint64_t accesses = test.accesses;
    pc_run(test.pc, 2 * SECOND);
    assert_in_range(test.accesses - accesses, 145 * 43, 220 * 43); /* 43 to each write */
    pc_destroy(test.pc);
}

/* An hour at a billion cycles a second would never be over if these were run in full. */
static void waiting_skips_ahead(void **unused)
{
    (void)unused;
    static const struct {
        const char *bytes;
        size_t size;
    } waits[] = {{BYTES("\xf4\xeb\xfd")},          /* hlt, again and again */
                 {BYTES("\x31\xc0\xcd\x16")},      /* for a key */
                 {BYTES("\xeb\xfe")},              /* jmp $ */
                 {BYTES("\xa0\x00\x02\xeb\xfb")}}; /* polling memory */
    for (size_t i = 0; i < sizeof waits / sizeof *waits; i++) {
        const pc_config config = {.program = (const uint8_t *)waits[i].bytes,
                                  .size = waits[i].size,
                                  .name = "wait.com",
                                  .clock_hz = PC_FASTEST_HZ};
        const uint64_t hour = UINT64_C(3600) * PC_FASTEST_HZ;
        pc_message why;
        pc_machine *const pc = pc_create(&config, &why);
        assert_in_range(pc_run(pc, hour), hour, hour + 1000);
        assert_int_equal(pc_status_of(pc), PC_RUNNING);
        pc_destroy(pc);
    }
}

static void endless_string_instruction_yields(void **unused)
{
    (void)unused;
    rig test;
    rig_start_bytes(&test, BYTES("\x66\x83\xc9\xff\x67\xf3\xac")); /* or ecx, -1; a32 rep lodsb */
    assert_in_range(pc_run(test.pc, 100000), 100000, 100010);
    pc_destroy(test.pc);
}

static void expect_within(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("'%s' does not say '%s'", text, part);
}

static void failures_name_their_cause(void **unused)
{
    (void)unused;
    static const struct {
        const char *bytes;
        size_t size;
        const char *cause;
    } cases[] = {
        {BYTES("\xdb\xe3\xd9\xe8"), "needs an FPU (at 0112:0102)"},
        {BYTES("\xcd\x35"), "needs an FPU"},
        {BYTES("\x0f\x20\xc0\x0c\x01\x0f\x22\xc0"), "protected mode"},
        {BYTES("\x40\x0f\x01\xf0"), "protected mode"},
        {BYTES("\xb4\x89\xcd\x15"), "protected mode"},
        {BYTES("\xcd\x31"), "DOS extender"},
        {BYTES("\xb4\x0f\xcd\x21"), "DOS call 0Fh"},
        {BYTES("\xb4\x4b\xba\x07\x01\xcd\x21\x1b[m.exe"), "to run ?[m.exe"},
        {BYTES("\xb4\x02\xcd\x13"), "interrupt 13h, function 02h"},
        {BYTES("\xcd\x66"), "interrupt 66h"},
        {BYTES("\xb0\x0b\xe6\x70\xb0\x42\xe6\x71"), "real-time clock"},
        {BYTES("\xf6\xf0"), "divide error"},
        {BYTES("\x0f\xa2"), "0F A2 00 at 0112:0100"},
        {BYTES("\xfa\xf4"), "halted with interrupts off"},
        {BYTES("\xea\x00\x00\xff\xff"), "restarted"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rig test;
        rig_start_bytes(&test, cases[i].bytes, cases[i].size);
        assert_true(pc_run(test.pc, SECOND) < SECOND / 100);
        assert_int_equal(pc_status_of(test.pc), PC_FAILED);
        expect_within(pc_failure(test.pc), cases[i].cause);
        pc_destroy(test.pc);
    }
}

static void expect_refusal(pc_config config, const char *cause)
{
    pc_message why;
    config.name = "bad.exe";
    assert_null(pc_create(&config, &why));
    expect_within(why.text, cause);
}

static void loader_refuses_what_it_cannot_load(void **unused)
{
    (void)unused;
    static const struct {
        size_t offset;
        uint8_t value;
        const char *cause;
    } damage[] = {
        {4, 9, "cut short"}, {7, 9, "relocations"}, {8, 40, "no code"}, {11, 0xff, "KB of memory"}};
    size_t size;
    uint8_t *const bytes = rig_read("tests/pc/guests/segments.com", &size);
    const pc_config good = {.program = bytes, .size = size};
    for (size_t i = 0; i < sizeof damage / sizeof *damage; i++) {
        const uint8_t before = bytes[damage[i].offset];
        bytes[damage[i].offset] = damage[i].value;
        expect_refusal(good, damage[i].cause);
        bytes[damage[i].offset] = before;
    }
    char tail[PC_LONGEST_TAIL + 2] = "";
    memset(tail, 'x', PC_LONGEST_TAIL + 1);
    expect_refusal((pc_config){.program = bytes, .size = size, .tail = tail}, "125 characters");
    expect_refusal((pc_config){.program = bytes, .size = size, .clock_hz = 1}, "speed");
    expect_refusal((pc_config){.program = bytes, .size = 20}, "cut short");
    expect_refusal((pc_config){.program = bytes, .size = 0}, "empty");
    expect_refusal((pc_config){.program = bytes + 1, .size = 70000}, "too large");

    bytes[0x18] = 0x40;
    memcpy(bytes + 0x3c, (const uint8_t[]){0x40, 0, 0, 0, 'L', 'E', 0, 0}, 8);
    expect_refusal(good, "DOS extender");
    free(bytes);
}

#define GUEST(name)                              \
    {                                            \
        name, guest_passes, NULL, NULL, (char[]) \
        {                                        \
            name                                 \
        }                                        \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        GUEST("processor"),
        GUEST("board"),
        GUEST("bios"),
        GUEST("vga"),
        GUEST("memory"),
        GUEST("segments"),
        cmocka_unit_test(keys_reach_bios_dos_and_handlers),
        cmocka_unit_test(every_printable_character_can_be_typed),
        cmocka_unit_test(screen_shows_text_until_graphics),
        cmocka_unit_test(resident_program_plays_on),
        cmocka_unit_test(waiting_skips_ahead),
        cmocka_unit_test(endless_string_instruction_yields),
        cmocka_unit_test(failures_name_their_cause),
        cmocka_unit_test(loader_refuses_what_it_cannot_load),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
