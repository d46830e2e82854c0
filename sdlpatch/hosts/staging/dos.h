/* Which DOS program is running, from the guest's memory. Staging's title need not say. */
#ifndef SDLPATCH_HOSTS_STAGING_DOS_H
#define SDLPATCH_HOSTS_STAGING_DOS_H

#include "src/attach/settings.h"

#define DOS_SHELL_NAME "COMMAND"

typedef struct dos_program {
    char name[DOS_NAME_SIZE];
    char parent[DOS_NAME_SIZE]; /* the program that started it; empty for the first shell */
} dos_program;

/* `memory` is the guest's first megabyte, or NULL. Returns false if Staging's DOS is not there. */
bool dos_running_program(const uint8_t *memory, dos_program *program);

#endif
