/* DOS's file handles. A file opens in any mode, since Turbo Pascal asks for writing whatever it
 * means to do; it is the write that is denied. */
#ifndef SRC_PC_DOS_FILES_H
#define SRC_PC_DOS_FILES_H

#include "src/pc/pc.h"

/* Serves the call in AH. Returns false if it is not one of these. */
bool dos_file_call(pc_machine *pc);

#endif
