/* Loads a shared library when it is first needed. SDL2 and libsndfile bring some fifty others with
 * them, and linking to those would make every run start later than most renders take. */
#ifndef SRC_CLI_SYSTEM_POSIX_LIBRARY_H
#define SRC_CLI_SYSTEM_POSIX_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct library_function {
    const char *name;
    void *pointer; /* to the function pointer that is to be set */
} library_function;

/* For a structure of pointers that have the functions' own names and types. */
#define LIBRARY_POINTER(name) __typeof__ (&(name))(name)
#define LIBRARY_FUNCTION(structure, name) ((library_function){#name, &(structure).name})

/* If it cannot, prints why and returns false. */
bool library_load(const char *file, const library_function *functions, size_t count);

#endif
