/* DOS's memory: a chain of blocks, each after a paragraph that gives its owner and size. The chain
 * is in the guest's reach, so every header is checked. Sizes are in paragraphs. */
#ifndef SRC_PC_DOS_BLOCKS_H
#define SRC_PC_DOS_BLOCKS_H

#include "src/pc/dos/call.h"

/* Serves the call in AH. Returns false if it is not one of these. */
bool dos_memory_call(pc_machine *pc);

/* Writes the header of a block that starts at the next paragraph. An owner of 0 leaves it free. */
void dos_mark_block(pc_machine *pc, uint32_t header, uint32_t size, uint32_t owner, bool last);

/* On DOS_NO_MEMORY, *size is the most that it could have. */
dos_error dos_resize(pc_machine *pc, uint16_t segment, uint16_t *size);

#endif
