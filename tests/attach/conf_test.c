/* opl388.conf as people save it, and the order in which settings override each other. */
#include <stdio.h>
#include <string.h>

#include "src/attach/conf.h"
#include "tests/support/unit.h"

static struct {
    const char *bytes[2];
    size_t sizes[2];
    const char *gain_variable;
    char said[8192];
    int lines_said;
    settings_list list;
} world;

static void say(attach_message kind, const char *line)
{
    assert_int_equal(kind, ATTACH_WARNING);
    const size_t used = strlen(world.said);
    snprintf(&world.said[used], sizeof world.said - used, "%s\n", line);
    world.lines_said++;
}

static size_t read_file(const char *path, uint8_t *bytes, size_t room)
{
    const size_t which = strcmp(path, "folder") == 0;
    assert_true(world.sizes[which] <= room);
    if (world.sizes[which])
        memcpy(bytes, world.bytes[which], world.sizes[which]);
    return world.sizes[which];
}

static const char *variable(const char *name)
{
    return strcmp(name, "OPL388_GAIN") == 0 ? world.gain_variable : NULL;
}

static int forget(void **state)
{
    (void)state;
    settings_free(&world.list);
    memset(&world, 0, sizeof world);
    return 0;
}

static attach_settings in_force(const char *program, const char *child)
{
    program_stack programs = {0};
    settings_enter_program(&programs, program);
    settings_enter_program(&programs, child);
    return settings_for(&world.list, &programs);
}

static void read_all(void)
{
    static const attach_system system = {
        .say = say, .variable = variable, .read_file = read_file, .conf_paths = {"user", "folder"}};
    conf_read(&world.list, &system);
}

static attach_settings read_bytes(const char *bytes, size_t size)
{
    forget(NULL);
    world.bytes[0] = bytes;
    world.sizes[0] = size;
    read_all();
    return in_force("DOSBOX", "");
}

static attach_settings read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

static double option(attach_settings settings, const char *name)
{
    size_t i = 0;
    while (strcmp(opl388_option_at(i)->name, name) != 0)
        i++;
    return settings.options[i];
}

static void reads_every_spelling(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "read-cost = 2.5",
        "read-cost=2.5\r\n",
        "# a comment\r; another\r\rread-cost = 2.5\r",
        "\xef\xbb\xbfread-cost = 2.5\n",
        "READ-COST = 2,5\n",
        "\tRead_Cost\t=\t\"2.5\"  # for Lemmings\n",
        "read cost = '2,50';note\n",
        "--read-cost = 2.5 us\n\x1a\x01garbage",
        "OPL388_READ_COST=2.5US",
        "\u00a0read\u2011cost\u00a0= \u201c2.5\u201d\n",
        "# caf\351\nread-cost = \2232.5\224\n",
        "[other]\nread-cost = 9\n[opl388]\nread-cost = 2.5",
    };
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        const double cost = option(read_text(spellings[i]), "read-cost");
        if (cost != 2.5 || world.lines_said)
            fail_msg("spelling %zu gives %g, and: %s", i, cost, world.said);
    }
    assert_true(option(read_text("gain = \u22126 dB"), "gain") == -6);
}

static void reads_utf16_in_either_order(void **state)
{
    (void)state;
    static const char text[] = "gain=-3\r\nwav=\xe9.wav\r\n";
    for (size_t big = 0; big < 2; big++) {
        char bytes[2 * sizeof text] = {0};
        bytes[big] = '\xff';
        bytes[!big] = '\xfe';
        for (size_t i = 0; text[i]; i++)
            bytes[2 + 2 * i + big] = text[i];
        for (size_t skip = 0; skip <= 2; skip += 2) { /* with its mark, and without */
            const attach_settings settings = read_bytes(&bytes[skip], sizeof bytes - skip);
            assert_true(option(settings, "gain") == -3);
            assert_string_equal(settings.wav, "\xc3\xa9.wav");
        }
    }
}

static void keeps_paths_as_they_are(void **state)
{
    (void)state;
    assert_string_equal(read_text("WAV = My Songs/Take#1,a=b.WAV # new").wav,
                        "My Songs/Take#1,a=b.WAV");
    assert_string_equal(read_text("wav = \"C:\\Bob's\\a #1.wav\" ; new").wav,
                        "C:\\Bob's\\a #1.wav");
    assert_null(read_text("trace = a\ntrace =").trace);
}

static void names_bad_lines_and_applies_the_rest(void **state)
{
    (void)state;
    const attach_settings settings = read_text("gain = loud\r\n\r\ncolour = \x1b[2J\r\ngate\r\n"
                                               "fade-wait = 1,000\r\ncard = AdLib\r\n[game\r\n"
                                               "card = sb\r\n");
    assert_int_equal(settings.model, OPL388_ADLIB);
    assert_int_equal(world.lines_said, 5);
    assert_non_null(
        strstr(world.said, "user: line 1: ignoring 'gain = loud': it must be a number"));
    assert_non_null(strstr(world.said, "line 3: ignoring 'colour = \\x1b[2J': there is no such"));
    assert_non_null(strstr(world.said, "line 4: ignoring 'gate': a setting is written as"));
    assert_non_null(strstr(world.said, "line 5: "));
    assert_non_null(strstr(world.said, "line 7: ignoring '[game': a section"));

    char lines[2000];
    for (size_t i = 0; i < sizeof lines; i++)
        lines[i] = i % 2 ? '\n' : 'x';
    read_bytes(lines, sizeof lines);
    assert_int_equal(world.lines_said, 20);
}

static void a_section_covers_its_program_and_those_it_starts(void **state)
{
    (void)state;
    read_text("gain = -1\n[ C:\\GAMES\\Doom.exe ]\ngain = -2\n[\"duke2\"] # remedy\ngain = -3\n");
    assert_int_equal(world.lines_said, 0);
    assert_true(option(in_force("DOSBOX", "DOOM"), "gain") == -2);
    assert_true(option(in_force("DOOM", "DOS4GW"), "gain") == -2);
    assert_true(option(in_force("DOSBOX", "DUKE2"), "gain") == -3);
    assert_true(option(in_force("DOSBOX", "DOOM2"), "gain") == -1);
}

static void the_folder_and_then_variables_override_the_user(void **state)
{
    (void)state;
    world.bytes[0] = "gain = -1\ngate = on\nfade = on";
    world.bytes[1] = "gate = off\n[game]\ngain = -2";
    for (size_t i = 0; i < 2; i++)
        world.sizes[i] = strlen(world.bytes[i]);
    world.gain_variable = "-3";
    read_all();
    const attach_settings settings = in_force("DOSBOX", "GAME");
    assert_true(option(settings, "fade") == 1 && option(settings, "gate") == 0);
    assert_true(option(settings, "gain") == -3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(reads_every_spelling, forget),
        cmocka_unit_test_teardown(reads_utf16_in_either_order, forget),
        cmocka_unit_test_teardown(keeps_paths_as_they_are, forget),
        cmocka_unit_test_teardown(names_bad_lines_and_applies_the_rest, forget),
        cmocka_unit_test_teardown(a_section_covers_its_program_and_those_it_starts, forget),
        cmocka_unit_test_teardown(the_folder_and_then_variables_override_the_user, forget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
