#include "tests/pc/rig.h"

#include <stdio.h>
#include <stdlib.h>

enum { REPORT_PORT = 0x300, SONG_SIZE = 1000, LARGEST_FILE = 2 << 20 };

static uint64_t note(rig *test, uint64_t cycle, uint16_t port, uint8_t value)
{
    test->accesses++;
    test->hash = (test->hash ^ (cycle << 24 | (uint64_t)port << 8 | value)) * 0x100000001b3;
    return 50;
}

static uint64_t port_out(void *context, uint64_t cycle, uint16_t port, uint8_t value)
{
    rig *const test = context;
    if (port == REPORT_PORT)
        test->line_low = value;
    if (port == REPORT_PORT + 1) {
        print_message("the guest's check on line %d failed\n", value << 8 | test->line_low);
        test->failed_checks++;
    }
    return note(test, cycle, port, value);
}

static uint64_t port_in(void *context, uint64_t cycle, uint16_t port, uint8_t *value)
{
    *value = 0;
    return note(context, cycle, port, 0);
}

static void list_song(void *context, const char *folder, pc_visitor *visit, void *visitor)
{
    (void)context;
    assert_string_equal(folder, "");
    visit(visitor, &(pc_entry){"song.imf", SONG_SIZE, false});
}

static size_t read_song(void *context, const char *path, uint32_t offset, uint8_t *to, size_t size)
{
    (void)context;
    assert_string_equal(path, "song.imf");
    size_t count = 0;
    for (; count < size && offset + count < SONG_SIZE; count++)
        to[count] = (uint8_t)((offset + count) * 37);
    return count;
}

uint8_t *rig_read(const char *path, size_t *size)
{
    char whole[4096];
    const char *const build = getenv("OPL388_BUILD");
    snprintf(whole, sizeof whole, "%s/%s", build ? build : ".", path);
    FILE *const file = fopen(whole, "rb");
    uint8_t *const bytes = malloc(LARGEST_FILE);
    assert_non_null(file);
    assert_non_null(bytes);
    *size = fread(bytes, 1, LARGEST_FILE, file);
    fclose(file);
    return bytes;
}

static void start(rig *test, const void *bytes, size_t size, const char *name,
                  const pc_files *files)
{
    const pc_config config = {.program = bytes,
                              .size = size,
                              .name = name,
                              .tail = "song.imf /loop",
                              .blaster = "A220",
                              .ports = {test, port_out, port_in},
                              .files = files ? *files : (pc_files){NULL, list_song, read_song}};
    pc_message why;
    *test = (rig){.pc = pc_create(&config, &why)};
    if (!test->pc)
        fail_msg("the program %s", why.text);
}

void rig_start_bytes(rig *test, const void *bytes, size_t size)
{
    start(test, bytes, size, "test.com", NULL);
}

void rig_start(rig *test, const char *name, const pc_files *files)
{
    char path[64];
    size_t size;
    snprintf(path, sizeof path, "tests/pc/guests/%s.com", name);
    uint8_t *const bytes = rig_read(path, &size);
    start(test, bytes, size, path, files);
    free(bytes);
}

void rig_expect_pass(rig *test)
{
    pc_run(test->pc, pc_now(test->pc) + 10 * SECOND);
    assert_string_equal(pc_failure(test->pc), "");
    assert_int_equal(pc_status_of(test->pc), PC_ENDED);
    assert_int_equal(pc_exit_code(test->pc), 0);
    assert_int_equal(test->failed_checks, 0);
    pc_destroy(test->pc);
}
