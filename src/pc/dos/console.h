/* DOS's keyboard and screen, on top of the BIOS's. Ctrl-C is a character like any other. */
#ifndef SRC_PC_DOS_CONSOLE_H
#define SRC_PC_DOS_CONSOLE_H

#include "src/pc/pc.h"

/* Serves the call in AH. Returns false if it is not one of these. */
bool dos_console_call(pc_machine *pc);

void dos_print(pc_machine *pc, uint8_t character);

/* Reads from a line of typing, as from a file. Returns false if the call has been blocked. */
bool dos_read_console(pc_machine *pc, uint32_t address, uint16_t *count);

#endif
