/* A recording must never harm the host, so no failure here is fatal, nor raises a signal. */
#define _GNU_SOURCE
#include "sdlpatch/tape.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sdlpatch/report.h"

enum { OPEN_FLAGS = O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, OPEN_MODE = 0666 };

/* ---- Opening: each returns a file descriptor, or -1 and errno ---------------------------------
 */

static int open_numbered(tape *reel, const char *path)
{
    const char *name = basename(path);
    const char *dot = strrchr(name, '.');
    const char *extension = dot && dot != name ? dot : strchr(name, '\0');
    int file;
    uint32_t number = 2;
    do {
        snprintf(reel->path, sizeof reel->path, "%.*s-%u%s", (int)(extension - path), path,
                 number++, extension);
        file = open(reel->path, OPEN_FLAGS | O_EXCL, OPEN_MODE);
    } while (file < 0 && errno == EEXIST && strlen(reel->path) + 1 < sizeof reel->path);
    if (file >= 0)
        report_warning("%s: this recording is of another card, so it goes to %s", path, reel->path);
    return file;
}

static bool is_in_use(int file)
{
    return flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

static int open_named(tape *reel, const char *path, bool keep_existing)
{
    snprintf(reel->path, sizeof reel->path, "%s", path);
    const int file = open(path, OPEN_FLAGS, OPEN_MODE);
    struct stat status;
    if (file < 0 || fstat(file, &status) != 0 || !S_ISREG(status.st_mode))
        return file;
    if (is_in_use(file) || (keep_existing && status.st_size > 0)) {
        close(file);
        return open_numbered(reel, path);
    }
    (void)!ftruncate(file, 0);
    return file;
}

void tape_open(tape *reel, const char *path, bool keep_existing)
{
    reel->size = reel->pending = 0;
    reel->error = 0;
    reel->file = open_named(reel, path, keep_existing);
    reel->is_open = reel->file >= 0;
    if (!reel->is_open)
        report_warning("%s: cannot record: %s", reel->path, strerror(errno));
}

/* ---- Writing -------------------------------------------------------------------------------- */

/* Returns 0 or an errno. */
static int write_all(int file, const uint8_t *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(file, bytes, size);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            bytes += written;
            size -= (size_t)written;
        }
    }
    return 0;
}

/* The same, swallowing the signal that comes with a broken pipe or the limit on file size. */
static int write_quietly(int file, const uint8_t *bytes, size_t size)
{
    sigset_t fatal, before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const int error = write_all(file, bytes, size);
    if (error == EPIPE || error == EFBIG)
        sigtimedwait(&fatal, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

static void write_pending(tape *reel)
{
    if (reel->error == 0 && reel->pending > 0) {
        reel->error = write_quietly(reel->file, reel->buffer, reel->pending);
        if (reel->error == 0)
            reel->size += reel->pending;
        else /* take back the part that did fit */
            (void)!ftruncate(reel->file, (off_t)reel->size);
    }
    reel->pending = 0;
}

void tape_append(tape *reel, const void *bytes, size_t size)
{
    if (!reel->is_open)
        return;
    if (size > sizeof reel->buffer - reel->pending)
        write_pending(reel);
    memcpy(&reel->buffer[reel->pending], bytes, size);
    reel->pending += size;
}

void tape_flush(tape *reel)
{
    if (!reel->is_open)
        return;
    write_pending(reel);
    if (reel->error != 0) {
        report_warning("%s: the recording stops here: %s", reel->path, strerror(reel->error));
        tape_close(reel);
    }
}

void tape_erase(tape *reel)
{
    reel->pending = 0;
    if (reel->is_open && ftruncate(reel->file, 0) == 0 && lseek(reel->file, 0, SEEK_SET) == 0)
        reel->size = 0;
}

void tape_close(tape *reel)
{
    if (reel->is_open)
        close(reel->file);
    reel->is_open = false;
}
