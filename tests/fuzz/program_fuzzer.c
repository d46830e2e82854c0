/* Fuzzes the PC: the loader, the processor, the BIOS and DOS, and the loading of states. The first
 * byte chooses what the rest of the input is. The drive is in memory. */
#include <stdlib.h>
#include <string.h>

#include "src/pc/pc.h"
#include "src/pc/state.h"

typedef enum input_kind { PROGRAM, CALLS, STATE_PATCHES, INPUT_KINDS } input_kind;

enum { RUN_CYCLES = 30000, GUEST_MEMORY = 1 << 20, CALL_SIZE = 10, MOST_CALLS = 24 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const pc_entry entries[] = {{"song.imf", 3000, false},
                                   {"SONG.IMF", 0, false},
                                   {"a long name.text", 70000, false},
                                   {"d", 0, true},
                                   {"a long folder.name", 0, true}};

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* The PC promises to put paths together from listed names alone. */
static void check_path(const char *path)
{
    while (*path) {
        const size_t length = strcspn(path, "/");
        bool listed = false;
        for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
            listed |= strlen(entries[i].name) == length && !memcmp(entries[i].name, path, length);
        require(listed);
        path += length + (path[length] == '/');
    }
}

/* Every folder holds the same, so the tree has no bottom. */
static void list(void *context, const char *folder, pc_visitor *visit, void *visitor)
{
    (void)context;
    check_path(folder);
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        visit(visitor, &entries[i]);
    visit(visitor, &(pc_entry){"..", 0, true});
}

static size_t read_file(void *context, const char *path, uint32_t offset, uint8_t *to, size_t size)
{
    (void)context;
    check_path(path);
    memset(to, (uint8_t)offset, size);
    return size;
}

static pc_machine *create(const uint8_t *program, size_t size)
{
    pc_message why;
    return pc_create(&(pc_config){.program = program,
                                  .size = size,
                                  .name = "fuzz.com",
                                  .tail = "d\\song.imf",
                                  .clock_hz = PC_SLOWEST_HZ,
                                  .files = {NULL, list, read_file}},
                     &why);
}

static void run(pc_machine *pc)
{
    pc_screen screen;
    for (const char *key = "a\b\r"; *key; key++) {
        pc_type(pc, pc_key_for(*key));
        pc_run(pc, pc_now(pc) + RUN_CYCLES);
    }
    if (pc_view_screen(pc, &screen) && screen.cursor_shown)
        require(screen.cursor_row < PC_ROWS && screen.cursor_column < PC_COLUMNS);
    require((pc_status_of(pc) != PC_FAILED) || !strchr(pc_failure(pc), '\n'));
}

/* Turns each ten bytes into a call: which interrupt, AX, BX, CX and DX, and a byte for SI. The
 * input lies at offset 0, over the PSP, so that small numbers point at its text. */
static pc_machine *create_caller(const uint8_t *data, size_t size)
{
    static const uint8_t interrupts[] = {0x21, 0x21, 0x21, 0x21, 0x10, 0x15, 0x16, 0x1a};
    static const uint8_t moves[] = {0xb8, 0xbb, 0xb9, 0xba};
    /* mov si, 400h; xor di, di; mov cx, 100h; rep movsb */
    uint8_t code[0x400] = {0xbe, 0x00, 0x04, 0x31, 0xff, 0xb9, 0x00, 0x01, 0xf3, 0xa4};
    uint8_t *next = code + 10;
    for (size_t i = 0; i < MOST_CALLS && (i + 1) * CALL_SIZE <= size; i++) {
        const uint8_t *const call = data + i * CALL_SIZE;
        for (size_t j = 0; j < sizeof moves; j++, next += 3)
            memcpy(next, (const uint8_t[]){moves[j], call[1 + 2 * j], call[2 + 2 * j]}, 3);
        memcpy(next, (const uint8_t[]){0xbe, call[9], 0, 0xcd, interrupts[call[0] % 8]}, 5);
        next += 5;
    }
    memcpy(next, (const uint8_t[]){0xcd, 0x20}, 2);
    memcpy(code + 0x300, data, size < 0x100 ? size : 0x100);
    return create(code, sizeof code);
}

/* Each three bytes change one byte of a good state, which is then given a true checksum. */
static void load_patched(pc_machine *pc, const uint8_t *data, size_t size)
{
    uint8_t *const state = malloc(pc_state_size());
    require(state != NULL);
    pc_save(pc, state);
    for (size_t i = 0; i + 3 <= size; i += 3)
        state[(size_t)(data[i] | data[i + 1] << 8) % (pc_state_size() - GUEST_MEMORY)] =
            data[i + 2];
    state_seal(state);
    pc_load(pc, state, pc_state_size());
    free(state);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const input_kind kind = (input_kind)(data[0] % INPUT_KINDS);
    pc_machine *const pc =
        kind == PROGRAM ? create(data + 1, size - 1) : create_caller(data + 1, size - 1);
    if (!pc)
        return 0;
    if (kind == STATE_PATCHES)
        load_patched(pc, data + 1 + size / 2, size - 1 - size / 2);
    run(pc);
    pc_destroy(pc);
    return 0;
}
