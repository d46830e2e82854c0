#define _GNU_SOURCE
#include "libretro/dosbox/system.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

static bool copy_text(char to[SYSTEM_TEXT_SIZE], const char *text)
{
    return text && *text && snprintf(to, SYSTEM_TEXT_SIZE, "%s", text) < SYSTEM_TEXT_SIZE;
}

static Dl_info library_of(system_function *function)
{
    void *address;
    memcpy(&address, &function, sizeof address);
    Dl_info library = {0};
    dladdr(address, &library);
    return library;
}

bool system_variable(const char *name, char value[SYSTEM_TEXT_SIZE])
{
    return copy_text(value, getenv(name));
}

bool system_own_path(char path[SYSTEM_TEXT_SIZE])
{
    return copy_text(path, library_of((system_function *)copy_text).dli_fname);
}

bool system_has_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

void system_sleep(uint32_t ms)
{
    nanosleep(&(struct timespec){.tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L}, NULL);
}

system_library *system_open(const char *path, char reason[SYSTEM_TEXT_SIZE])
{
    /* Without a slash, dlopen() would search the system's folders instead. */
    char file[SYSTEM_TEXT_SIZE + sizeof "./"];
    snprintf(file, sizeof file, "%s%s", strchr(path, '/') ? "" : "./", path);
    /* GCC's C++ library is never unloaded. If Pure were the first to load it, it would bind to
     * Pure's templates and so keep Pure loaded too, and Pure crashes if it is started twice. */
    void *runtime = dlopen("libstdc++.so.6", RTLD_NOW | RTLD_LOCAL);
    system_library *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        snprintf(reason, SYSTEM_TEXT_SIZE, "%s", dlerror());
    if (runtime)
        dlclose(runtime);
    return library;
}

system_function *system_find(system_library *library, const char *name)
{
    void *address = dlsym(library, name);
    system_function *function;
    memcpy(&function, &address, sizeof function);
    return function;
}

const void *system_header(system_function *function)
{
    return library_of(function).dli_fbase;
}

void system_close(system_library *library)
{
    dlclose(library);
}
