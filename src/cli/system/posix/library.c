/* Libraries through dlopen. They stay loaded until the command ends. */
#include "src/cli/system/posix/library.h"

#include <dlfcn.h>
#include <string.h>

#include "src/cli/cli.h"

bool library_load(const char *file, const library_function *functions, size_t count)
{
    void *library = dlopen(file, RTLD_LAZY);
    for (size_t i = 0; library && i < count; i++) {
        void *function = dlsym(library, functions[i].name);
        memcpy(functions[i].pointer, &function, sizeof function);
        if (!function)
            library = NULL;
    }
    if (!library)
        cli_fail(NULL, "cannot load a library that this needs: %s", dlerror());
    return library != NULL;
}
