/* Finds the drop-in from where this command is, so a build tree or a moved prefix works too. */
#define _GNU_SOURCE
#include "src/cli/run/preload.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DROPIN_FILE "libopl388-preload.so"

static void append(char path[PATH_MAX], const char *text)
{
    const size_t length = strlen(path);
    snprintf(&path[length], PATH_MAX - length, "%s", text);
}

/* Appends the way from one folder to another, both absolute and ending with a slash. */
static void append_route(char path[PATH_MAX], const char *from, const char *to)
{
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    for (size_t i = shared; from[i]; i++)
        if (from[i] == '/' && from[i - 1] != '/')
            append(path, "../");
    append(path, &to[shared]);
}

/* Looks in the folder that is to this command's own as `to` is to `from`. */
static bool find_by_route(const char *from, const char *to, char found[PATH_MAX])
{
    char path[PATH_MAX];
    if (!realpath("/proc/self/exe", path))
        return false;
    strrchr(path, '/')[1] = '\0';
    append_route(path, from, to);
    append(path, DROPIN_FILE);
    return realpath(path, found) != NULL;
}

static bool find_dropin(char found[PATH_MAX])
{
    return find_by_route("/src/cli/", "/sdlpatch/.libs/", found) ||
           find_by_route(RUN_BINDIR "/", RUN_LIBDIR "/", found) ||
           realpath(RUN_LIBDIR "/" DROPIN_FILE, found);
}

/* LD_PRELOAD has no quoting, so a path with one of its special characters goes by another name,
 * which is good while this process lives. */
static bool make_loadable(char path[PATH_MAX])
{
    if (!strpbrk(path, " :$"))
        return true;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0)
        snprintf(path, PATH_MAX, "/proc/%d/fd/%d", getpid(), file);
    return file >= 0;
}

cli_status run_preload(void)
{
    char path[PATH_MAX];
    if (!find_dropin(path))
        return cli_fail(DROPIN_FILE, "not found beside this command, nor in %s", RUN_LIBDIR);
    if (!make_loadable(path))
        return cli_fail(path, "%s", strerror(errno));

    /* The user's libraries stay first, as a sanitizer's must. */
    const char *others = getenv("LD_PRELOAD");
    char *list;
    if (asprintf(&list, "%s%s%s", others ? others : "", others && *others ? ":" : "", path) < 0)
        return cli_fail(NULL, "%s", strerror(errno));
    setenv("LD_PRELOAD", list, 1);
    free(list);
    return CLI_OK;
}
