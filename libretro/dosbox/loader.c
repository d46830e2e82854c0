#include "libretro/dosbox/loader.h"

#include <stdio.h>
#include <string.h>

#include "libretro/common/environment.h"

#define PURE_FILE "dosbox_pure_libretro" SYSTEM_LIBRARY_SUFFIX
#define PURE_VARIABLE "OPL388_DOSBOX_CORE"

/* Pure's thread says that it has ended a few instructions before it leaves Pure's code. */
enum { THREAD_EXIT_MS = 20, SHOWN_PATH = 300 };

void loader_close(loaded_core *core)
{
    if (core->library) {
        system_sleep(THREAD_EXIT_MS);
        system_close(core->library);
    }
    *core = (loaded_core){0};
}

bool loader_open(loaded_core *core, const char *path, char problem[SYSTEM_TEXT_SIZE])
{
    *core = (loaded_core){.library = system_open(path, problem)};
    if (!core->library)
        return false;
    bool is_whole = true;
#define FIND_CALL(name)                                                              \
    core->name = (__typeof__(core->name))system_find(core->library, "retro_" #name); \
    is_whole = is_whole && core->name;
    CORE_CALLS(FIND_CALL)
    if (!is_whole) {
        snprintf(problem, SYSTEM_TEXT_SIZE, "%.*s is not a libretro core", SHOWN_PATH, path);
        loader_close(core);
    }
    return is_whole;
}

/* ---- Where Pure may be ---------------------------------------------------------------------- */

static bool is_in(const char *folder, const char *below, char path[SYSTEM_TEXT_SIZE])
{
    return folder && *folder &&
           snprintf(path, SYSTEM_TEXT_SIZE, "%s/%s" PURE_FILE, folder, below) < SYSTEM_TEXT_SIZE &&
           system_has_file(path);
}

/* Looks in the folder that holds a file or a folder. */
static bool is_beside(const char *other, const char *below, char path[SYSTEM_TEXT_SIZE])
{
    if (!other || !*other)
        return false;
    size_t length = strlen(other) - 1;
    while (length > 0 && !strchr(SYSTEM_SEPARATORS, other[length - 1]))
        length--;
    return snprintf(path, SYSTEM_TEXT_SIZE, "%.*s%s" PURE_FILE, (int)length, other, below) <
               SYSTEM_TEXT_SIZE &&
           system_has_file(path);
}

static const char *front_end_path(unsigned command)
{
    const char *path = NULL;
    return environment_call(command, &path) ? path : NULL;
}

/* No call gives the folder that RetroArch downloads cores to, so its usual places come last. */
static bool find_pure(char path[SYSTEM_TEXT_SIZE])
{
    char text[SYSTEM_TEXT_SIZE];
    const char *core = front_end_path(RETRO_ENVIRONMENT_GET_LIBRETRO_PATH);
    return (system_own_path(text) && is_beside(text, "", path)) || is_in(core, "", path) ||
           is_beside(core, "", path) ||
           is_beside(front_end_path(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY), "cores/", path) ||
           (system_variable("XDG_CONFIG_HOME", text) && is_in(text, "retroarch/cores/", path)) ||
           (system_variable("HOME", text) && is_in(text, ".config/retroarch/cores/", path));
}

bool loader_open_pure(loaded_core *core, char problem[SYSTEM_TEXT_SIZE])
{
    char path[SYSTEM_TEXT_SIZE];
    const bool is_named = system_variable(PURE_VARIABLE, path);
    if (!is_named && !find_pure(path)) {
        snprintf(problem, SYSTEM_TEXT_SIZE,
                 "DOSBox Pure is missing. Get \"DOS (DOSBox-Pure)\" from Online Updater > Core "
                 "Downloader, put " PURE_FILE " beside this core, or set " PURE_VARIABLE);
        return false;
    }
    if (!system_has_file(path)) {
        snprintf(problem, SYSTEM_TEXT_SIZE,
                 "DOSBox Pure is missing: " PURE_VARIABLE " names %.*s, which is not a file. Get "
                 "it from Online Updater > Core Downloader",
                 SHOWN_PATH, path);
        return false;
    }
    if (!loader_open(core, path, problem))
        return false;
    if (system_header(core->init) != system_header((system_function *)find_pure))
        return true;
    snprintf(problem, SYSTEM_TEXT_SIZE, "%.*s is this core, not DOSBox Pure", SHOWN_PATH, path);
    loader_close(core);
    return false;
}
