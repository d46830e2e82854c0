/* DOS programs in the core. What a program shows is compared with one that prints the same text. */
#include <stdio.h>

#include "tests/libretro/player/rig.h"

/* clang-format off */
static const uint8_t echo[] = {
    0xb4, 0x01, 0xcd, 0x21, /* again: read a key, and echo it */
    0xeb, 0xfa,             /* jmp again */
};

static const uint8_t type_file[] = {
    0xb8, 0x00, 0x3d, 0xba, 0x82, 0x00, /* mov ax, 3d00; mov dx, the command tail */
    0xc6, 0x06, 0x8a, 0x00, 0x00,       /* end it after eight letters */
    0xcd, 0x21, 0x72, 0x13,             /* open; jc wait */
    0x93, 0xb4, 0x3f, 0xb9, 0x40, 0x00, /* xchg bx, ax; mov ah, 3f; mov cx, 64 */
    0xb6, 0x10, 0xcd, 0x21,             /* read it to 1082 */
    0x91, 0xb4, 0x40, 0xbb, 0x01, 0x00, /* xchg cx, ax; mov ah, 40; mov bx, 1 */
    0xcd, 0x21, 0x90,                   /* write */
    0xf4, 0xeb, 0xfd,                   /* wait: hlt; jmp wait */
};

static const uint8_t count_on_screen[] = {
    0x68, 0x00, 0xb8, 0x1f, /* push b800; pop ds */
    0xff, 0x06, 0x00, 0x00, /* again: inc word [0] */
    0xeb, 0xfa,             /* jmp again */
};

static const uint8_t use_fpu[] = {0xd9, 0xe8, 0xc3}; /* fld1; ret */
/* clang-format on */

enum { FRAMES = 16 };

static uint32_t picture_after(int frames)
{
    frontend_run(frames - 1);
    return rig_record(1).pictures_crc;
}

static uint32_t picture_of(const char *text)
{
    char program[64];
    /* mov ah, 9; mov dx, text; int 21; wait: hlt; jmp wait */
    const int size =
        snprintf(program, sizeof program, "\xb4\x09\xba\x0a\x01\xcd\x21\xf4\xeb\xfd%s$", text);
    assert_true(frontend_load_as("print.com", program, (size_t)size));
    return picture_after(FRAMES);
}

static void tap(unsigned key)
{
    frontend_key(key, true);
    frontend_run(1);
    frontend_key(key, false);
    frontend_run(1);
}

static void keys_arrive_by_event_or_by_polling(void **unused)
{
    (void)unused;
    for (int events = 0; events < 2; events++) {
        frontend_features features = frontend_modern;
        features.key_events = events;
        rig_reopen(features);
        const uint32_t expected = picture_of("aB 7");
        assert_int_not_equal(picture_of("ab 7"), expected);
        assert_true(frontend_load_as("echo.com", echo, sizeof echo));
        tap(RETROK_a);
        frontend_key(RETROK_LSHIFT, true);
        tap(RETROK_b);
        frontend_key(RETROK_LSHIFT, false);
        PRESS(X);
        frontend.buttons = 1 << RETRO_DEVICE_ID_JOYPAD_START; /* as if 7 were mapped to it */
        tap(RETROK_7);
        frontend.buttons = 0;
        assert_int_equal(picture_after(FRAMES - 8), expected);
    }
}

static void quick_typing_keeps_its_order(void **unused)
{
    (void)unused;
    const uint32_t expected = picture_of("zza1");
    assert_true(frontend_load_as("echo.com", echo, sizeof echo));
    for (const char *key = "zza1"; *key; key++) {
        frontend_key((unsigned)*key, true);
        frontend_key((unsigned)*key, false);
    }
    assert_int_equal(picture_after(FRAMES), expected);
}

static void a_program_reads_its_own_folder_and_no_other(void **unused)
{
    (void)unused;
    rig_add_file("disk://dos/type.com", type_file, sizeof type_file);
    rig_add_file("disk://dos/Song.txt", "la la", 5);
    rig_add_file("disk://x.txt", "secret", 6);
    const uint32_t expected = picture_of("la la"), nothing = picture_of("");
    assert_true(rig_load_text("disk://in.m3u", "#OPL388-ARGS: SONG.TXT\ndos/type.com\n"));
    assert_int_equal(picture_after(FRAMES), expected);
    assert_true(rig_load_text("disk://out.m3u", "#OPL388-ARGS: ..\\x.txt\ndos/type.com\n"));
    assert_int_equal(picture_after(FRAMES), nothing);
}

static void states_hold_the_whole_machine(void **unused)
{
    (void)unused;
    rig_add_file("disk://music/count.com", count_on_screen, sizeof count_on_screen);
    frontend_set_option("opl388_mhz", "5");
    assert_true(rig_load_text("disk://music/mixed.m3u", "adlib.trace\ncount.com\n"));
    const size_t size = frontend.state_size();
    PRESS(R);
    frontend_run(5);
    uint8_t *state = rig_save();
    const recording first = rig_record(10);
    PRESS(R);
    assert_int_equal(frontend.state_size(), size);
    assert_true(frontend.restore(state, size));
    assert_same_recording(rig_record(10), first);
    test_free(state);
}

static void the_speed_and_the_view_can_be_chosen(void **unused)
{
    (void)unused;
    assert_true(frontend_load_as("count.com", count_on_screen, sizeof count_on_screen));
    const uint32_t usual = rig_record(4).pictures_crc;
    frontend_set_option("opl388_mhz", "5");
    frontend_run(1);
    frontend.reset();
    assert_int_not_equal(rig_record(4).pictures_crc, usual);

    frontend.reset();
    const uint32_t screen = picture_after(4);
    frontend.reset();
    PRESS(SELECT);
    const uint32_t visualiser = picture_after(2);
    assert_int_not_equal(visualiser, screen);
    frontend.reset();
    frontend_set_option("opl388_dos_view", "visualiser");
    assert_int_equal(picture_after(4), visualiser);
}

static void what_cannot_run_is_named_once(void **unused)
{
    (void)unused;
    assert_true(frontend_load_as("maths.com", use_fpu, sizeof use_fpu));
    frontend_run(2);
    assert_contains(frontend.message, "maths.com: ");
    assert_contains(frontend.message, "FPU");
    frontend.message[0] = '\0';
    assert_int_equal(rig_record(5).peak, 0);
    assert_string_equal(frontend.message, "");
}

static void only_a_program_takes_the_keyboard(void **unused)
{
    (void)unused;
    assert_true(rig_load_text("disk://music/songs.m3u", "adlib.trace\nmsx.trace\n"));
    assert_false(frontend.wants_keyboard);
    rig_add_file("disk://music/echo.com", echo, sizeof echo);
    assert_true(rig_load_text("disk://music/mixed.m3u", "adlib.trace\necho.com\n"));
    assert_true(frontend.wants_keyboard);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(keys_arrive_by_event_or_by_polling),
        RIG_TEST(quick_typing_keeps_its_order),
        RIG_TEST(a_program_reads_its_own_folder_and_no_other),
        RIG_TEST(states_hold_the_whole_machine),
        RIG_TEST(the_speed_and_the_view_can_be_chosen),
        RIG_TEST(what_cannot_run_is_named_once),
        RIG_TEST(only_a_program_takes_the_keyboard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
