/* Loads a .COM or MZ .EXE as DOS does: an environment, a program segment prefix, then the image. */
#ifndef SRC_PC_DOS_LOADER_H
#define SRC_PC_DOS_LOADER_H

#include "src/pc/pc.h"

/* Returns false after machine_fail(). */
bool dos_load(pc_machine *pc, const pc_config *config);

#endif
