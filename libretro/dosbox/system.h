/* What the core needs of the operating system. All text is UTF-8. */
#ifndef LIBRETRO_DOSBOX_SYSTEM_H
#define LIBRETRO_DOSBOX_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#define SYSTEM_LIBRARY_SUFFIX ".dll"
#define SYSTEM_SEPARATORS "\\/"
#else
#define SYSTEM_LIBRARY_SUFFIX ".so"
#define SYSTEM_SEPARATORS "/"
#endif

enum { SYSTEM_TEXT_SIZE = 4096 };

typedef struct system_library system_library;
typedef void system_function(void);

/* Returns false if the variable is unset, empty or too long. */
bool system_variable(const char *name, char value[SYSTEM_TEXT_SIZE]);

/* The path of the library that this code is in. */
bool system_own_path(char path[SYSTEM_TEXT_SIZE]);

bool system_has_file(const char *path);

void system_sleep(uint32_t ms);

/* Returns NULL, and stores the system's reason, if the library cannot be loaded. */
system_library *system_open(const char *path, char reason[SYSTEM_TEXT_SIZE]);

/* Returns NULL if the library exports no such function. */
system_function *system_find(system_library *library, const char *name);

/* Where the library that holds this function has its ELF or PE header. */
const void *system_header(system_function *function);

void system_close(system_library *library);

#endif
