/* The part of DOS 5 that music programs use, for one program on one read-only drive. */
#ifndef SRC_PC_DOS_DOS_H
#define SRC_PC_DOS_DOS_H

#include "src/pc/pc.h"

void dos_install(pc_machine *pc);

/* Serves an interrupt. Returns false if it is not one of DOS's. */
bool dos_interrupt(pc_machine *pc, uint8_t number);

#endif
