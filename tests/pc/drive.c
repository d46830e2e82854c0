/* The guest's drive: DOS names for the host's, and no way out of the folder. */
#define _XOPEN_SOURCE 700

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/pc/dos/drive.h"
#include "tests/pc/rig.h"

static char scratch[] = "/tmp/opl388-drive-XXXXXX";

static const char *place(const char *name)
{
    static char path[256];
    snprintf(path, sizeof path, "%s/%s", scratch, name);
    return path;
}

static void make_file(const char *name, const char *text)
{
    FILE *const file = fopen(place(name), "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

/* "top2" is there because its path starts with that of "top". */
static int make_folder(void **unused)
{
    (void)unused;
    static const char *const links[][2] = {
        {"Music/Tune.RAD", "top/inside"}, {"../secret", "top/outside"}, {"..", "top/up"},
        {"../top2", "top/beside"},        {"/dev/zero", "top/device"},  {"loop", "top/loop"}};
    assert_non_null(mkdtemp(scratch));
    assert_int_equal(mkdir(place("top"), 0700), 0);
    assert_int_equal(mkdir(place("top2"), 0700), 0);
    assert_int_equal(mkdir(place("top/Music"), 0700), 0);
    assert_int_equal(mkfifo(place("top/fifo"), 0600), 0);
    make_file("secret", "secret");
    make_file("top2/secret", "secret");
    make_file("top/song.imf", "0123456789");
    make_file("top/a long name.text", "long");
    make_file("top/.hidden", "hidden");
    make_file("top/Music/Tune.RAD", "tune");
    make_file("top/Music/nul.txt", "not the device");
    for (size_t i = 0; i < sizeof links / sizeof *links; i++)
        assert_int_equal(symlink(links[i][0], place(links[i][1])), 0);
    return 0;
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

static int remove_folder(void **unused)
{
    (void)unused;
    return nftw(scratch, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

static void guest_sees_only_its_folder(void **unused)
{
    (void)unused;
    pc_files files;
    rig test;
    assert_true(pc_folder_open(place("top/files.com"), &files));
    rig_start(&test, "files", &files);
    rig_expect_pass(&test);
    pc_folder_close(&files);
}

/* As if each had been a plain file when the folder was listed. */
static void reads_check_the_path_again(void **unused)
{
    (void)unused;
    static const char *const paths[] = {"../secret", "outside", "up/secret", "beside/secret",
                                        "fifo",      "device",  "loop",      "Music"};
    pc_files files;
    uint8_t byte;
    assert_false(pc_folder_open(place("nowhere/files.com"), &files));
    assert_true(pc_folder_open(place("top/files.com"), &files));
    assert_int_equal(files.read(files.context, "song.imf", 9, &byte, 1), 1);
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        assert_int_equal(files.read(files.context, paths[i], 0, &byte, 1), 0);
    pc_folder_close(&files);
}

static void short_names_are_unique_and_stable(void **unused)
{
    (void)unused;
    static char names[][2][24] = {{"readme", "README~1"},
                                  {"README", "README"},
                                  {"long name.imf", "LONGNA~2.IMF"},
                                  {"longna~1.imf", "LONGNA~1.IMF"},
                                  {"a.tar.gz", "ATAR~1.GZ"},
                                  {"caf\xc3\xa9.rad", "CAF__~1.RAD"},
                                  {"x+y", "X_Y~1"}};
    enum { NAMED = sizeof names / sizeof *names, ALIKE = 300, COUNT = NAMED + ALIKE };
    static char alike[ALIKE][24];
    static drive_entry entries[COUNT];
    for (size_t i = 0; i < NAMED; i++)
        entries[i].host_name = names[i][0];
    for (size_t i = 0; i < ALIKE; i++) {
        snprintf(alike[i], sizeof alike[i], "track%d number %d.vgm", (int)i % 3, (int)i);
        entries[NAMED + i].host_name = alike[i];
    }
    drive_name_entries(entries, COUNT);
    for (size_t i = 0; i < NAMED; i++) {
        const drive_entry *const entry = drive_entry_named(entries, COUNT, names[i][1]);
        assert_string_equal(entry ? entry->host_name : "", names[i][0]);
    }
    for (size_t i = 0; i < COUNT; i++) {
        char again[DRIVE_NAME_SIZE];
        assert_true(drive_shorten(entries[i].name, again));
        assert_true(i == 0 || strcmp(entries[i - 1].name, entries[i].name) < 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(guest_sees_only_its_folder),
        cmocka_unit_test(reads_check_the_path_again),
        cmocka_unit_test(short_names_are_unique_and_stable),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
