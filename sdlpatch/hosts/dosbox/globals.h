/* Finds a stripped program's variables, by disassembling code that is known to read them. */
#ifndef SDLPATCH_HOSTS_DOSBOX_GLOBALS_H
#define SDLPATCH_HOSTS_DOSBOX_GLOBALS_H

#include <stddef.h>

#include "src/attach/dosbox/ports.h"

/* Follows `function` through `code`, by its direct jumps and calls, to the nearest stretch that
 * reads `count` different variables in `data` with these sizes in this order, and stores their
 * addresses. Returns false if there is none. */
bool globals_read_by(uintptr_t function, address_range code, address_range data,
                     const uint8_t *sizes, uintptr_t *addresses, size_t count);

#endif
