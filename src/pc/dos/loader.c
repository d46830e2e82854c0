#include "src/pc/dos/loader.h"

#include <stdio.h>
#include <string.h>

#include "src/common/bytes.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/dos/blocks.h"
#include "src/pc/memory.h"

enum { ENVIRONMENT = DOS_FIRST_BLOCK + 1, ENVIRONMENT_SIZE = 0x10 };
enum { PSP = ENVIRONMENT + ENVIRONMENT_SIZE + 1, PSP_SIZE = 0x10, ROOM = DOS_MEMORY_END - PSP };
enum { LARGEST_COM = 0x10000 - 0x100 - 2, PAGE_SIZE = 512 };

enum {
    PSP_MEMORY_END = 0x02,
    PSP_SAVED_VECTORS = 0x0a,
    PSP_PARENT = 0x16,
    PSP_ENVIRONMENT = 0x2c,
    PSP_DOS_CALL = 0x50,
    PSP_FIRST_NAME = 0x5d,
    PSP_SECOND_NAME = 0x6d,
    PSP_TAIL = 0x80
};

/* The words of an MZ header. */
enum {
    MZ_LAST_PAGE_BYTES = 1,
    MZ_PAGES,
    MZ_RELOCATIONS,
    MZ_HEADER_SIZE,
    MZ_LEAST_EXTRA,
    MZ_MOST_EXTRA,
    MZ_SS,
    MZ_SP,
    MZ_IP = 10,
    MZ_CS,
    MZ_RELOCATIONS_AT,
    MZ_WORDS = 14,
    MZ_NEW_HEADER_AT = 30
};

bool pc_is_program(const char *name, const uint8_t *bytes, size_t size)
{
    const char *const dot = strrchr(name, '.');
    return pc_has_mz_header(bytes, size) ||
           (dot && (drive_same_name(dot, ".com") || drive_same_name(dot, ".exe")));
}

static uint16_t word_at(const uint8_t *bytes, size_t index)
{
    return get_u16(bytes + 2 * index);
}

static void write_environment(pc_machine *pc, const pc_config *config)
{
    const char *name = config->name;
    for (const char *slash; (slash = strpbrk(name, "/\\"));)
        name = slash + 1;
    drive_path path = {""};
    if (!drive_step(&pc->drive, &path, name))
        drive_shorten(name, path.text);

    /* Builds the environment, where a newline stands for a zero byte. The variables are followed by
     * the word 1 and the path. */
    char text[ENVIRONMENT_SIZE * 16];
    snprintf(text, sizeof text, "COMSPEC=" DOS_SHELL "\nPATH=C:\\\n%s%.64s%s\n\1\nC:\\%s",
             config->blaster ? "BLASTER=" : "", config->blaster ? config->blaster : "",
             config->blaster ? "\n" : "", path.text);
    for (uint32_t i = 0; text[i]; i++)
        poke8(pc, linear(ENVIRONMENT, 0) + i, text[i] == '\n' ? 0 : (uint8_t)text[i]);
    dos_mark_block(pc, ENVIRONMENT - 1, ENVIRONMENT_SIZE, PSP, false);
}

/* The first two arguments are also given as file names, in the manner of CP/M. */
static const char *write_name(pc_machine *pc, uint16_t offset, const char *tail)
{
    char word[PC_LONGEST_TAIL + 1] = "", pattern[DRIVE_PATTERN_SIZE];
    tail += strspn(tail, " ");
    const size_t length = strcspn(tail, " ");
    memcpy(word, tail, length);
    drive_pattern(word, pattern);
    poke_bytes(pc, linear(PSP, offset), pattern, sizeof pattern);
    return tail + length;
}

static void write_psp(pc_machine *pc, const char *tail)
{
    static const uint8_t int_20[] = {0xcd, 0x20}, int_21_retf[] = {0xcd, 0x21, 0xcb};
    const uint32_t psp = linear(PSP, 0), length = (uint32_t)strlen(tail);
    poke_bytes(pc, psp, int_20, sizeof int_20);
    poke_bytes(pc, psp + PSP_SAVED_VECTORS, &pc->memory[0x22 * 4], 3 * 4);
    poke16(pc, psp + PSP_PARENT, PSP);
    poke16(pc, psp + PSP_ENVIRONMENT, ENVIRONMENT);
    poke_bytes(pc, psp + PSP_DOS_CALL, int_21_retf, sizeof int_21_retf);
    write_name(pc, PSP_SECOND_NAME, write_name(pc, PSP_FIRST_NAME, tail));

    /* A tail starts with the space that followed the program's name. */
    const uint32_t counted = length ? length + 1 : 0;
    poke8(pc, psp + PSP_TAIL, counted);
    poke8(pc, psp + PSP_TAIL + 1, ' ');
    poke_bytes(pc, psp + PSP_TAIL + 2, tail, length);
    poke8(pc, psp + PSP_TAIL + 1 + counted, '\r');
}

/* Gives the program its memory, and the register values that real DOS leaves, because small
 * programs rely on them. */
static void start(pc_machine *pc, uint32_t size, uint32_t cs, uint16_t ip, uint32_t ss, uint16_t sp)
{
    x86emu_regs_t *const cpu = pc->cpu;
    uint16_t kept = (uint16_t)size;
    dos_mark_block(pc, PSP - 1, ROOM, PSP, true);
    dos_resize(pc, PSP, &kept);
    poke16(pc, linear(PSP, PSP_MEMORY_END), PSP + size);
    pc->state.dos.psp = PSP;
    pc->state.dos.transfer_area = (uint32_t)PSP << 16 | PSP_TAIL;

    cpu_jump(pc, (uint16_t)cs, ip);
    cpu_set_segment(pc, R_SS_INDEX, (uint16_t)ss);
    cpu_set_segment(pc, R_DS_INDEX, PSP);
    cpu_set_segment(pc, R_ES_INDEX, PSP);
    cpu_set_flag(pc, F_IF, true);
    cpu->R_SP = cpu->R_DI = sp;
    cpu->R_SI = ip;
    cpu->R_CX = 0x00ff;
    cpu->R_DX = PSP;
    cpu->R_BP = 0x091c;
}

static void load_com(pc_machine *pc, const uint8_t *bytes, size_t size)
{
    if (size == 0) {
        machine_fail(pc, "is empty");
    } else if (size > LARGEST_COM) {
        machine_fail(pc, "has no MZ header, and is too large for a .COM (%d bytes at most)",
                     LARGEST_COM);
    } else {
        poke_bytes(pc, linear(PSP + PSP_SIZE, 0), bytes, size);
        start(pc, ROOM, PSP, PSP_SIZE * 16, PSP, 0xfffe);
    }
}

/* What the file needs, if its MZ part is only a stub in front of a newer format. */
static const char *newer_system(const uint8_t *bytes, size_t size)
{
    enum { NEW_MZ_SIZE = 0x40 };
    if (size < NEW_MZ_SIZE || word_at(bytes, MZ_RELOCATIONS_AT) < NEW_MZ_SIZE)
        return NULL;
    const size_t at =
        word_at(bytes, MZ_NEW_HEADER_AT) | (size_t)word_at(bytes, MZ_NEW_HEADER_AT + 1) << 16;
    if (at < NEW_MZ_SIZE || at > size - 4)
        return NULL;
    if (memcmp(bytes + at, "LE\0", 4) == 0 || memcmp(bytes + at, "LX\0", 4) == 0)
        return "a DOS extender (it is a 32-bit linear executable)";
    if (memcmp(bytes + at, "PE\0", 4) == 0 || memcmp(bytes + at, "NE", 2) == 0)
        return "Windows or a DOS extender (it is a protected-mode executable)";
    return NULL;
}

static void relocate(pc_machine *pc, const uint8_t *table, uint32_t count, uint32_t base)
{
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t at =
            linear((uint16_t)(base + word_at(table, 2 * i + 1)), word_at(table, 2 * i));
        poke16(pc, at, peek16(pc, at) + base);
    }
}

static void place_exe(pc_machine *pc, const uint8_t *header, const uint8_t *image, size_t size)
{
    const uint32_t image_size = (uint32_t)((size + 15) / 16);
    const uint32_t least = PSP_SIZE + image_size + word_at(header, MZ_LEAST_EXTRA);
    const uint32_t most = PSP_SIZE + image_size + word_at(header, MZ_MOST_EXTRA);
    if (least > ROOM) {
        machine_fail(pc, "needs %u KB of memory, and DOS has %d", (unsigned)(least + 63) / 64,
                     ROOM / 64);
        return;
    }
    const bool high = most == least && word_at(header, MZ_MOST_EXTRA) == 0;
    const uint32_t base = high ? DOS_MEMORY_END - image_size : PSP + PSP_SIZE;
    poke_bytes(pc, base * 16, image, size);
    relocate(pc, header + word_at(header, MZ_RELOCATIONS_AT), word_at(header, MZ_RELOCATIONS),
             base);
    start(pc,
          high || most > ROOM ? ROOM
          : most < least      ? least
                              : most,
          base + word_at(header, MZ_CS), word_at(header, MZ_IP), base + word_at(header, MZ_SS),
          word_at(header, MZ_SP));
}

/* Linkers disagree about the bytes in the last page, so DOS loads as much of it as there is. */
static void load_exe(pc_machine *pc, const uint8_t *bytes, size_t size)
{
    if (size < 2 * MZ_WORDS) {
        machine_fail(pc, "is cut short: it ends inside its MZ header");
        return;
    }
    const size_t header_size = word_at(bytes, MZ_HEADER_SIZE) * (size_t)16;
    const size_t pages_size = word_at(bytes, MZ_PAGES) * (size_t)PAGE_SIZE;
    const size_t end = pages_size < size ? pages_size : size;
    const size_t relocations = word_at(bytes, MZ_RELOCATIONS);
    const char *const system = newer_system(bytes, size);
    if (system)
        machine_fail(pc, "needs %s", system);
    else if (pages_size >= size + PAGE_SIZE)
        machine_fail(pc, "is cut short: its MZ header promises more than its %lu bytes",
                     (unsigned long)size);
    else if (header_size >= end)
        machine_fail(pc, "has a damaged MZ header, which leaves no code");
    else if (relocations && word_at(bytes, MZ_RELOCATIONS_AT) + 4 * relocations > size)
        machine_fail(pc, "has a damaged MZ header: its relocations lie beyond the file");
    else
        place_exe(pc, bytes, bytes + header_size, end - header_size);
}

bool dos_load(pc_machine *pc, const pc_config *config)
{
    const char *const tail = config->tail ? config->tail : "";
    if (strlen(tail) > PC_LONGEST_TAIL) {
        machine_fail(pc, "cannot take arguments of more than %d characters", PC_LONGEST_TAIL);
        return false;
    }
    write_environment(pc, config);
    write_psp(pc, tail);
    if (pc_has_mz_header(config->program, config->size))
        load_exe(pc, config->program, config->size);
    else
        load_com(pc, config->program, config->size);
    pc->state.clock.now = 0; /* loading takes no emulated time */
    return pc->state.status != PC_FAILED;
}
