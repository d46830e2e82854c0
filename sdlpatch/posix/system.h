/* Linux's services to an attached card: standard error, the environment, and files. */
#ifndef SDLPATCH_POSIX_SYSTEM_H
#define SDLPATCH_POSIX_SYSTEM_H

#include "src/attach/system.h"

const attach_system *posix_system(void);

/* The ELF header of the program itself, for image_at(). */
const void *posix_program(void);

#endif
