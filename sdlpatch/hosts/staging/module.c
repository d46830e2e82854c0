#define _GNU_SOURCE
#include "sdlpatch/hosts/staging/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define QUOTED(name) #name
#define NAME_OF(macro) QUOTED(macro)

/* Staging's DOSBOX_GetVersion(). A weak reference costs other programs no search at run time. */
const char *exported_version(void) __asm__("_Z17DOSBOX_GetVersionv") __attribute__((weak));

const char *staging_version(void)
{
    return exported_version ? exported_version() : NULL;
}

/* The path is resolved, since LD_PRELOAD may name the drop-in by a link. */
static bool find_module(char *path, size_t room)
{
    static const char in_dropin = 0;
    Dl_info dropin;
    char file[PATH_MAX];
    if (!dladdr(&in_dropin, &dropin) || !realpath(dropin.dli_fname, file))
        return false;
    const int folder_length = (int)(strrchr(file, '/') - file);
    snprintf(path, room, "%.*s/" STAGING_MODULE, folder_length, file);
    return access(path, F_OK) == 0;
}

const staging_calls *staging_load_module(char *cause, size_t room)
{
    char path[PATH_MAX + sizeof STAGING_MODULE];
    if (!find_module(path, sizeof path)) {
        snprintf(cause, room, STAGING_MODULE " is not installed beside the drop-in");
        return NULL;
    }
    void *module = dlopen(path, RTLD_NOW);
    const staging_calls *calls = module ? dlsym(module, NAME_OF(STAGING_CALLS)) : NULL;
    if (!calls) {
        snprintf(cause, room, "the module does not fit this version: %s", dlerror());
        return NULL;
    }
    const char *variable = calls->check_sizes();
    if (variable)
        snprintf(cause, room, "its variable %s is not of the size expected", variable);
    return variable ? NULL : calls;
}
