/* Writes beside the target and renames at the end, so a failure or a signal leaves the old file. */
#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "src/cli/output.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <zlib.h>

#include "src/cli/system/posix/signals.h"

enum { COPY_SIZE = 1 << 16, PERMISSION_BITS = 0777, NEW_FILE_MODE = 0666 };

static char temporary[PATH_MAX];
static volatile sig_atomic_t has_temporary;

static void remove_temporary(void)
{
    if (has_temporary)
        unlink(temporary);
    has_temporary = false;
}

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool output_is_direct(const char *path)
{
    struct stat status;
    return is_standard(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

/* ---- Opening -------------------------------------------------------------------------------- */

static mode_t mode_for(const char *target)
{
    struct stat status;
    if (stat(target, &status) == 0)
        return status.st_mode & PERMISSION_BITS;
    const mode_t mask = umask(0);
    umask(mask);
    return NEW_FILE_MODE & ~mask;
}

/* Signals wait until the handler can see the name. */
static int make_temporary(void)
{
    sigset_t all, earlier;
    sigfillset(&all);
    signals_on_exit(remove_temporary);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    const int file = mkstemp(temporary);
    has_temporary = file >= 0;
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return file;
}

static FILE *open_beside(const char *target)
{
    if (access(target, W_OK) != 0 && errno != ENOENT)
        return NULL;
    const char *slash = strrchr(target, '/');
    const int folder_length = slash ? (int)(slash + 1 - target) : 0;
    if (snprintf(temporary, sizeof temporary, "%.*s.opl388-XXXXXX", folder_length, target) >=
        (int)sizeof temporary) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    const int file = make_temporary();
    if (file < 0)
        return NULL;
    fchmod(file, mode_for(target));
    return fdopen(file, "w+b");
}

static FILE *open_destination(output *out, const char *path)
{
    if (is_standard(path))
        return fdopen(dup(STDOUT_FILENO), "wb");
    if (output_is_direct(path))
        return fopen(path, "wb");
    /* A link stays, and the file behind it is replaced. */
    out->target = realpath(path, NULL);
    if (!out->target)
        out->target = strdup(path);
    return out->target ? open_beside(out->target) : NULL;
}

bool output_open(output *out, const char *path, output_manner manner)
{
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size then fails the write, like a full disk */
    *out = (output){.name = is_standard(path) ? "standard output" : path, .manner = manner};
    out->stream = out->destination = open_destination(out, path);
    if (out->stream && (manner == OUTPUT_PACKED || (manner == OUTPUT_SEEKABLE && !out->target)))
        out->stream = tmpfile();
    if (out->stream)
        return true;
    out->error = errno;
    return output_close(out, false);
}

/* ---- Writing -------------------------------------------------------------------------------- */

static bool check(output *out, bool worked)
{
    if (!worked && out->error == 0)
        out->error = errno ? errno : EIO;
    return out->error == 0;
}

bool output_write(output *out, const void *bytes, size_t size)
{
    return out->error == 0 && check(out, fwrite(bytes, 1, size, out->stream) == size);
}

bool output_seek(output *out, int64_t offset, int whence)
{
    return out->error == 0 && check(out, fseeko(out->stream, offset, whence) == 0);
}

/* ---- Closing -------------------------------------------------------------------------------- */

/* zlib's mode "T" copies without packing. */
static void copy_scratch(output *out)
{
    if (!output_seek(out, 0, SEEK_SET))
        return;
    gzFile copy =
        gzdopen(dup(fileno(out->destination)), out->manner == OUTPUT_PACKED ? "wb9" : "wbT");
    if (!check(out, copy != NULL))
        return;
    static uint8_t bytes[COPY_SIZE];
    for (size_t size; out->error == 0 && (size = fread(bytes, 1, sizeof bytes, out->stream)) > 0;)
        check(out, gzwrite(copy, bytes, (unsigned)size) > 0);
    check(out, !ferror(out->stream));
    check(out, gzclose(copy) == Z_OK);
}

bool output_close(output *out, bool whole)
{
    if (out->stream && out->stream != out->destination) {
        if (whole)
            copy_scratch(out);
        fclose(out->stream);
    }
    if (out->destination)
        check(out, fclose(out->destination) == 0);
    if (whole && out->target && out->error == 0 && check(out, rename(temporary, out->target) == 0))
        has_temporary = false;
    remove_temporary();
    free(out->target);
    if (out->error != 0)
        cli_fail(out->name, "cannot write: %s", strerror(out->error));
    return whole && out->error == 0;
}
