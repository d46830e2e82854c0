/* What the parts of DOS share: error codes, constants, and a call's arguments and results. */
#ifndef SRC_PC_DOS_CALL_H
#define SRC_PC_DOS_CALL_H

#include "src/pc/pc.h"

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

enum { DOS_DRIVE_C = 2, DOS_FIRST_BLOCK = 0x0100, DOS_MEMORY_END = 0xa000 };

/* What COMSPEC names. It is not on the drive. */
#define DOS_SHELL "C:\\COMMAND.COM"

/* The time stamp of every file: midnight on the day that the run starts. */
enum { DOS_FILE_DATE = 15 << 9 | 1 << 5 | 1 };

enum { DOS_TEXT_SIZE = 260 };

/* Copies a zero-terminated argument out of the guest's memory, cut to fit. */
void dos_text_at(const pc_machine *pc, uint32_t address, char text[DOS_TEXT_SIZE]);

/* Ends a call that reports through the carry flag. */
void dos_return(pc_machine *pc, dos_error error);

#endif
