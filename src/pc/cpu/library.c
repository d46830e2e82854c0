#define _GNU_SOURCE /* dladdr */
#include "src/pc/cpu/library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static void *open_beside_this_code(void)
{
    static const char inside_this_file;
    Dl_info self;
    const char *const slash =
        dladdr(&inside_this_file, &self) ? strrchr(self.dli_fname, '/') : NULL;
    if (!slash)
        return NULL;
    char path[PATH_MAX];
    const int length = snprintf(path, sizeof path, "%.*s/" CPU_LIBRARY_FILE,
                                (int)(slash - self.dli_fname), self.dli_fname);
    return (size_t)length < sizeof path ? dlopen(path, RTLD_NOW) : NULL;
}

/* ISO C has no conversion from dlsym()'s result to a function pointer, so it is copied. */
static bool find(const cpu_library *library, const char *name, void *function_pointer)
{
    void *const address = dlsym(library->handle, name);
    memcpy(function_pointer, &address, sizeof address);
    return address != NULL;
}

bool cpu_library_open(cpu_library *library)
{
    library->handle = dlopen(CPU_LIBRARY_FILE, RTLD_NOW);
    if (!library->handle)
        library->handle = open_beside_this_code();
    return library->handle && find(library, "x86emu_new", &library->create) &&
           find(library, "x86emu_done", &library->done) &&
           find(library, "x86emu_run", &library->run) &&
           find(library, "x86emu_set_seg_register", &library->set_seg_register) &&
           find(library, "x86emu_set_memio_handler", &library->set_memio_handler) &&
           find(library, "x86emu_set_intr_handler", &library->set_intr_handler) &&
           find(library, "x86emu_set_code_handler", &library->set_code_handler);
}

void cpu_library_close(cpu_library *library)
{
    if (library->handle)
        dlclose(library->handle);
}
