/* What DOS keeps outside the guest's memory. */
#ifndef SRC_PC_DOS_STATE_H
#define SRC_PC_DOS_STATE_H

#include "src/pc/dos/drive.h"

enum { DOS_HANDLES = 40, DOS_SEARCHES = 16, DOS_LINE_SIZE = 255 };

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
    drive_path folder;
    drive_path searches[DOS_SEARCHES]; /* the folders of the latest */
    uint8_t next_search;
    dos_line line;
    dos_handle handles[DOS_HANDLES];
} dos_state;

#endif
