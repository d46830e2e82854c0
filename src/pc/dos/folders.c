#include "src/pc/dos/folders.h"

#include <string.h>

#include "src/pc/memory.h"

enum { CYCLES_PER_PATH = 4000, CYCLES_PER_ENTRY = 8 };
enum { ATTRIBUTE_LABEL = 0x08, ATTRIBUTE_FOLDER = 0x10, ATTRIBUTE_ARCHIVE = 0x20 };

/* The transfer area during a search. Its first part is DOS's own, and carries the search on. */
enum {
    SEARCH_PATTERN = 0x01,
    SEARCH_WANTED = 0x0c,
    SEARCH_NEXT = 0x0d,
    SEARCH_FOLDER = 0x0f,
    FOUND_ATTRIBUTES = 0x15,
    FOUND_STAMP = 0x16,
    FOUND_SIZE = 0x1a,
    FOUND_NAME = 0x1e
};

/* A device has its name in every folder and with any extension. All but the console are empty. */
static dos_kind kind_named(const char *name)
{
    static const char *const devices[] = {"CON",  "NUL",  "AUX",  "PRN",  "CLOCK$", "COM1",
                                          "COM2", "COM3", "COM4", "LPT1", "LPT2",   "LPT3"};
    char stem[DRIVE_NAME_SIZE] = "";
    const size_t length = strcspn(name, ".:");
    if (length < sizeof stem)
        memcpy(stem, name, length);
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++) {
        if (drive_same_name(stem, devices[i]))
            return i == 0 ? DOS_CONSOLE : DOS_NULL;
    }
    return DOS_FILE;
}

/* Moves the target on by one name. */
static bool follow(pc_machine *pc, const char *name, dos_target *target)
{
    if (strcmp(name, "..") == 0)
        return drive_leave(&target->path);
    if (strcmp(name, ".") == 0 || *name == '\0')
        return true;
    const drive_entry *const entry = drive_step(&pc->drive, &target->path, name);
    target->size = entry ? entry->size : 0;
    target->is_folder = entry && entry->is_folder;
    return entry != NULL;
}

/* Follows all of a path but its last name, which it returns; or NULL if there is no such folder. */
static const char *follow_folders(pc_machine *pc, char *text, dos_target *target)
{
    *target = (dos_target){.kind = DOS_FILE, .path = pc->state.dos.folder, .is_folder = true};
    pc->state.clock.now += CYCLES_PER_PATH;
    if (text[0] && text[1] == ':') {
        if (text[0] != 'C' && text[0] != 'c')
            return NULL;
        text += 2;
    }
    if (*text == '\\' || *text == '/')
        target->path = (drive_path){""};
    for (char *end; (end = strpbrk(text, "\\/")); text = end + 1) {
        *end = '\0';
        if (!follow(pc, text, target) || !target->is_folder)
            return NULL;
    }
    return text;
}

/* A memory manager is a device, so programs also look for one by opening its name. */
static dos_error not_found(pc_machine *pc, const char *name)
{
    if (drive_same_name(name, "EMMXXXX0"))
        machine_note_need(pc, NEED_EMS);
    else if (drive_same_name(name, "XMSXXXX0"))
        machine_note_need(pc, NEED_XMS);
    return DOS_NO_FILE;
}

dos_error dos_find(pc_machine *pc, uint32_t address, dos_target *target)
{
    char text[DOS_TEXT_SIZE];
    dos_text_at(pc, address, text);
    const bool empty = text[0] == '\0';
    const char *const name = follow_folders(pc, text, target);
    if (!name || empty)
        return DOS_NO_PATH;
    if (kind_named(name) != DOS_FILE)
        *target = (dos_target){.kind = kind_named(name)};
    else if (!follow(pc, name, target))
        return not_found(pc, name);
    return DOS_OK;
}

static uint32_t transfer_area(const pc_machine *pc)
{
    const uint32_t pointer = pc->state.dos.transfer_area;
    return linear((uint16_t)(pointer >> 16), (uint16_t)pointer);
}

static bool is_wanted(const pc_machine *pc, const drive_entry *entry)
{
    const uint32_t area = transfer_area(pc), wanted = peek8(pc, area + SEARCH_WANTED);
    char name[DRIVE_PATTERN_SIZE];
    drive_pattern(entry->name, name);
    for (uint32_t i = 0; i < sizeof name; i++) {
        const char place = (char)peek8(pc, area + SEARCH_PATTERN + i);
        if (place != '?' && place != name[i])
            return false;
    }
    return wanted != ATTRIBUTE_LABEL && (!entry->is_folder || (wanted & ATTRIBUTE_FOLDER));
}

static uint8_t attributes(bool is_folder)
{
    return is_folder ? ATTRIBUTE_FOLDER : ATTRIBUTE_ARCHIVE;
}

/* Every folder but the top starts with "." and "..". */
static dos_error find_next(pc_machine *pc)
{
    static const drive_entry dots[] = {{.name = ".", .is_folder = true},
                                       {.name = "..", .is_folder = true}};
    const uint32_t area = transfer_area(pc);
    const drive_path *const folder =
        &pc->state.dos.searches[peek8(pc, area + SEARCH_FOLDER) % DOS_SEARCHES];
    const drive_listing *const listing = drive_list(&pc->drive, folder);
    const uint32_t dot_count = folder->text[0] ? 2 : 0;
    for (uint32_t i = peek16(pc, area + SEARCH_NEXT); listing && i < dot_count + listing->count;
         i++) {
        const drive_entry *const entry =
            i < dot_count ? &dots[i] : &listing->entries[i - dot_count];
        pc->state.clock.now += CYCLES_PER_ENTRY;
        if (is_wanted(pc, entry)) {
            poke16(pc, area + SEARCH_NEXT, i + 1);
            poke8(pc, area + FOUND_ATTRIBUTES, attributes(entry->is_folder));
            poke32(pc, area + FOUND_STAMP, (uint32_t)DOS_FILE_DATE << 16);
            poke32(pc, area + FOUND_SIZE, entry->size);
            poke_bytes(pc, area + FOUND_NAME, entry->name, strlen(entry->name) + 1);
            pc->cpu->R_AX = 0;
            return DOS_OK;
        }
    }
    return DOS_NO_MORE_FILES;
}

/* A search is never closed, so its folder is kept until many others have been searched. */
static uint32_t remember_folder(dos_state *dos, const drive_path *folder)
{
    for (uint32_t i = 0; i < DOS_SEARCHES; i++) {
        if (strcmp(dos->searches[i].text, folder->text) == 0)
            return i;
    }
    dos->next_search = (uint8_t)((dos->next_search + 1) % DOS_SEARCHES);
    dos->searches[dos->next_search] = *folder;
    return dos->next_search;
}

static dos_error find_first(pc_machine *pc, uint32_t address)
{
    char text[DOS_TEXT_SIZE], pattern[DRIVE_PATTERN_SIZE];
    dos_target folder;
    dos_text_at(pc, address, text);
    const char *const name = follow_folders(pc, text, &folder);
    if (!name)
        return DOS_NO_PATH;
    drive_path path = folder.path;
    const drive_entry *const named = drive_step(&pc->drive, &path, name); /* by its long name */
    drive_pattern(named ? named->name : name, pattern);

    const uint32_t area = transfer_area(pc);
    poke_bytes(pc, area + SEARCH_PATTERN, pattern, sizeof pattern);
    poke8(pc, area + SEARCH_WANTED, pc->cpu->R_CL);
    poke16(pc, area + SEARCH_NEXT, 0);
    poke8(pc, area + SEARCH_FOLDER, remember_folder(&pc->state.dos, &folder.path));
    return find_next(pc);
}

static dos_error change_folder(pc_machine *pc, uint32_t address)
{
    enum { LONGEST_FOLDER = 63 }; /* what a program has room for when it asks where it is */
    dos_target target;
    if (dos_find(pc, address, &target) != DOS_OK || !target.is_folder ||
        strlen(target.path.text) > LONGEST_FOLDER)
        return DOS_NO_PATH;
    pc->state.dos.folder = target.path;
    return DOS_OK;
}

/* DL counts from 1 for A:, and 0 is the current drive. */
static bool asks_about_c(const pc_machine *pc)
{
    return pc->cpu->R_DL == 0 || pc->cpu->R_DL == DOS_DRIVE_C + 1;
}

static dos_error get_folder(pc_machine *pc)
{
    const char *const folder = pc->state.dos.folder.text;
    if (!asks_about_c(pc))
        return DOS_BAD_DRIVE;
    poke_bytes(pc, linear(pc->cpu->R_DS, pc->cpu->R_SI), folder, strlen(folder) + 1);
    return DOS_OK;
}

static dos_error get_attributes(pc_machine *pc, uint32_t address)
{
    dos_target target;
    const dos_error error = pc->cpu->R_AL ? DOS_DENIED : dos_find(pc, address, &target);
    if (error == DOS_OK)
        pc->cpu->R_AX = pc->cpu->R_CX = attributes(target.is_folder);
    return error;
}

static dos_error get_true_name(pc_machine *pc)
{
    dos_target target;
    const dos_error error = dos_find(pc, linear(pc->cpu->R_DS, pc->cpu->R_SI), &target);
    const uint32_t to = linear(pc->cpu->R_ES, pc->cpu->R_DI);
    if (error == DOS_OK) {
        poke_bytes(pc, to, "C:\\", 3);
        poke_bytes(pc, to + 3, target.path.text, strlen(target.path.text) + 1);
    }
    return error;
}

/* Reads a name at DS:SI into a file control block at ES:DI. Libraries use it to test a drive. */
static void parse_name(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    char text[DOS_TEXT_SIZE], pattern[DRIVE_PATTERN_SIZE];
    dos_text_at(pc, linear(cpu->R_DS, cpu->R_SI), text);
    char *name = text + strspn(text, cpu->R_AL & 1 ? " \t:;,=+" : " \t");
    const uint32_t letter = name[0] && name[1] == ':' ? name[0] & 0x1f : 0;
    name += letter ? 2 : 0;
    const size_t length = strcspn(name, " \t\r\n:;,=+/\\\"[]<>|");
    name[length] = '\0';
    drive_pattern(name, pattern);
    poke8(pc, linear(cpu->R_ES, cpu->R_DI), letter);
    poke_bytes(pc, linear(cpu->R_ES, cpu->R_DI) + 1, pattern, sizeof pattern);
    cpu->R_SI = (uint16_t)(cpu->R_SI + (size_t)(name - text) + length);
    cpu->R_AL = memchr(pattern, '?', sizeof pattern) != NULL;
    if (letter && letter != DOS_DRIVE_C + 1)
        cpu->R_AL = 0xff;
}

/* A disk of 32 MB, with none of it free. */
static void get_space(pc_machine *pc)
{
    pc->cpu->R_AX = asks_about_c(pc) ? 4 : UINT16_MAX;
    pc->cpu->R_BX = 0;
    pc->cpu->R_CX = 512;
    pc->cpu->R_DX = 16384;
}

bool dos_folder_call(pc_machine *pc)
{
    const uint32_t address = linear(pc->cpu->R_DS, pc->cpu->R_DX);
    /* clang-format off */
    switch (pc->cpu->R_AH) {
    case 0x0e: pc->cpu->R_AL = DOS_DRIVE_C + 1; break; /* choose a drive, and count them */
    case 0x19: pc->cpu->R_AL = DOS_DRIVE_C; break;     /* which is chosen */
    case 0x29: parse_name(pc); break;
    case 0x36: get_space(pc); break;
    case 0x39: /* make a folder, */
    case 0x3a: /* remove one, */
    case 0x41: /* delete, */
    case 0x56: /* rename, */
    case 0x5a: dos_return(pc, DOS_DENIED); break;      /* make a temporary file */
    case 0x3b: dos_return(pc, change_folder(pc, address)); break;
    case 0x43: dos_return(pc, get_attributes(pc, address)); break;
    case 0x47: dos_return(pc, get_folder(pc)); break;
    case 0x4e: dos_return(pc, find_first(pc, address)); break;
    case 0x4f: dos_return(pc, find_next(pc)); break;
    case 0x60: dos_return(pc, get_true_name(pc)); break;
    default:   return false;
    }
    /* clang-format on */
    return true;
}
