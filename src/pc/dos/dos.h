/* The part of DOS 5 that music programs use, for one program on one read-only drive. */
#ifndef SRC_PC_DOS_DOS_H
#define SRC_PC_DOS_DOS_H

#include "src/pc/dos/drive.h"

/* What a call returns in AX, with the carry flag set. */
typedef enum dos_error {
    DOS_OK,
    DOS_BAD_FUNCTION = 1,
    DOS_NO_FILE = 2,
    DOS_NO_PATH = 3,
    DOS_TOO_MANY_FILES = 4,
    DOS_DENIED = 5,
    DOS_BAD_HANDLE = 6,
    DOS_BROKEN_ARENA = 7,
    DOS_NO_MEMORY = 8,
    DOS_BAD_BLOCK = 9,
    DOS_BAD_DRIVE = 15,
    DOS_NO_MORE_FILES = 18
} dos_error;

enum { DOS_HANDLES = 40, DOS_SEARCHES = 16, DOS_LINE_SIZE = 255, DOS_TEXT_SIZE = 260 };
enum { DOS_DRIVE_C = 2, DOS_FIRST_BLOCK = 0x0100, DOS_MEMORY_END = 0xa000 };

/* What COMSPEC names. It is not on the drive. */
#define DOS_SHELL "C:\\COMMAND.COM"

/* The time stamp of every file: midnight on the day that the run starts. */
enum { DOS_FILE_DATE = 15 << 9 | 1 << 5 | 1 };

typedef enum dos_kind { DOS_CLOSED, DOS_CONSOLE, DOS_NULL, DOS_FILE } dos_kind;

typedef struct dos_handle {
    uint8_t kind; /* a dos_kind */
    drive_path path;
    uint32_t size, position;
} dos_handle;

/* The line that is being typed, or has been and is not yet all read. */
typedef struct dos_line {
    uint8_t text[DOS_LINE_SIZE + 1];
    uint8_t length, taken;
    bool complete;
} dos_line;

typedef struct dos_state {
    uint16_t psp;
    uint32_t transfer_area; /* segment and offset of where a search puts its results */
    uint8_t last_error;
    uint8_t second_byte; /* the scan code that follows a 0 from the keyboard */
    bool wanted_dpmi;
    drive_path folder;
    drive_path searches[DOS_SEARCHES]; /* the folders of the latest */
    uint8_t next_search;
    dos_line line;
    dos_handle handles[DOS_HANDLES];
} dos_state;

void dos_install(pc_machine *pc);

/* Serves an interrupt. Returns false if it is not one of DOS's. */
bool dos_interrupt(pc_machine *pc, uint8_t number);

/* Ends a call that reports through the carry flag. */
void dos_return(pc_machine *pc, dos_error error);

/* Each serves the call in AH, and returns false if it is not one of its own. */
bool dos_console_call(pc_machine *pc);
bool dos_file_call(pc_machine *pc);
bool dos_folder_call(pc_machine *pc);
bool dos_memory_call(pc_machine *pc);

/* ---- loader.c ------------------------------------------------------------------------------- */

/* Returns false after machine_fail(). */
bool dos_load(pc_machine *pc, const pc_config *config);

/* ---- dos_memory.c --------------------------------------------------------------------------- */

/* Writes the header of a block that starts at the next paragraph. An owner of 0 leaves it free. */
void dos_mark_block(pc_machine *pc, uint32_t header, uint32_t size, uint32_t owner, bool last);

/* On DOS_NO_MEMORY, *size is the most that it could have. */
dos_error dos_resize(pc_machine *pc, uint16_t segment, uint16_t *size);

/* ---- dos_console.c -------------------------------------------------------------------------- */

void dos_print(pc_machine *pc, uint8_t character);

/* Reads from a line of typing, as from a file. Returns false if the call has been blocked. */
bool dos_read_console(pc_machine *pc, uint32_t address, uint16_t *count);

/* ---- dos_folders.c -------------------------------------------------------------------------- */

/* What a path that the guest gave leads to. */
typedef struct dos_target {
    dos_kind kind; /* DOS_FILE for a folder too */
    drive_path path;
    uint32_t size;
    bool is_folder;
} dos_target;

void dos_text_at(const pc_machine *pc, uint32_t address, char text[DOS_TEXT_SIZE]);
dos_error dos_find(pc_machine *pc, uint32_t address, dos_target *target);

#endif
