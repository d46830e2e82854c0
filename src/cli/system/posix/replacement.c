#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "src/cli/system/replacement.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/cli/system/files.h"
#include "src/cli/system/posix/signals.h"

enum { PERMISSION_BITS = 0777, NEW_FILE_MODE = 0666 };

static char target[PATH_MAX], temporary[PATH_MAX];
static volatile sig_atomic_t has_temporary;

/* Also runs in a signal handler. */
void replacement_discard(void)
{
    if (has_temporary)
        unlink(temporary);
    has_temporary = false;
}

static bool choose_names(const char *path)
{
    if (!realpath(path, target) && snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return false;
    const int folder_length = (int)(path_last_name(target) - target);
    return snprintf(temporary, PATH_MAX, "%.*s.opl388-XXXXXX", folder_length, target) < PATH_MAX;
}

/* The old file's permissions, or those that fopen() would give a new one. */
static mode_t target_mode(void)
{
    struct stat status;
    if (stat(target, &status) == 0)
        return status.st_mode & PERMISSION_BITS;
    const mode_t mask = umask(0);
    umask(mask);
    return NEW_FILE_MODE & ~mask;
}

/* Signals are blocked meanwhile, so that the handler never misses a file that exists. */
static int make_temporary(void)
{
    sigset_t all, earlier;
    sigfillset(&all);
    signals_on_exit(replacement_discard);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    const int file = mkstemp(temporary);
    has_temporary = file >= 0;
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return file;
}

FILE *replacement_open(const char *path)
{
    if (!choose_names(path)) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    if (access(target, W_OK) != 0 && errno != ENOENT)
        return NULL;
    const int file = make_temporary();
    if (file < 0)
        return NULL;
    fchmod(file, target_mode());
    return fdopen(file, "w+b");
}

bool replacement_commit(void)
{
    if (rename(temporary, target) != 0)
        return false;
    has_temporary = false;
    return true;
}
