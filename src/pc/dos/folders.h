/* DOS's paths, devices, folders and searches. */
#ifndef SRC_PC_DOS_FOLDERS_H
#define SRC_PC_DOS_FOLDERS_H

#include "src/pc/dos/call.h"
#include "src/pc/dos/state.h"

/* Serves the call in AH. Returns false if it is not one of these. */
bool dos_folder_call(pc_machine *pc);

/* What a path that the guest gave leads to. */
typedef struct dos_target {
    dos_kind kind; /* DOS_FILE for a folder too */
    drive_path path;
    uint32_t size;
    bool is_folder;
} dos_target;

dos_error dos_find(pc_machine *pc, uint32_t address, dos_target *target);

#endif
