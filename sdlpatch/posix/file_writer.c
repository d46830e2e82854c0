/* A recording must never harm the host. The thread blocks all signals, so that neither a broken
 * pipe nor the limit on file size is fatal, and it never waits in a call that only a reader could
 * end. */
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include "sdlpatch/posix/file_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sdlpatch/posix/signal_lock.h"

enum {
    OPEN_FLAGS = O_WRONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY,
    OPEN_MODE = 0666,
    BUFFER_SIZE = 1 << 22,
    WRITE_EVERY_MS = 10, /* about the most that a kill can lose */
    PATIENCE_MS = 1000,  /* with a pipe that takes nothing while the host waits for it */
    NOBODY_READS = ETIMEDOUT
};

struct attach_file {
    const attach_system *system;
    char path[ATTACH_PATH_SIZE];
    attach_format format;
    int descriptor; /* -1 while a named pipe has no reader */
    pid_t process;
    pthread_t thread;

    _Atomic uint64_t appended, written; /* bytes so far; those between are in the buffer */
    _Atomic int error;                  /* the errno that stopped it, or 0 */
    _Atomic bool host_waits, is_closing;
    uint8_t buffer[BUFFER_SIZE];
};

/* How much of `size` bytes at `position` lies before the buffer wraps round. */
static size_t before_wrap(uint64_t position, uint64_t size)
{
    const size_t room = BUFFER_SIZE - position % BUFFER_SIZE;
    return size < room ? (size_t)size : room;
}

/* ---- The thread ----------------------------------------------------------------------------- */

static bool ends_record(const attach_file *file, uint64_t size)
{
    return file->format.record_size ? size % file->format.record_size == 0
                                    : file->buffer[(size - 1) % BUFFER_SIZE] == '\n';
}

/* Takes back the part of a record that did fit, and returns the size that is left. */
static uint64_t cut_to_record(const attach_file *file, uint64_t size)
{
    while (size > file->written && !ends_record(file, size))
        size--;
    (void)!ftruncate(file->descriptor, (off_t)size);
    return size;
}

static void rewrite_header(const attach_file *file, uint64_t size)
{
    uint8_t header[ATTACH_HEADER_SIZE];
    if (!file->format.make_header || size < sizeof header)
        return;
    file->format.make_header(header, size);
    (void)!pwrite(file->descriptor, header, sizeof header, 0);
}

/* Writes as much as the file will take now. Returns false if the file fails. */
static bool write_appended(attach_file *file)
{
    if (file->descriptor < 0)
        file->descriptor = open(file->path, OPEN_FLAGS);
    const uint64_t end = file->appended;
    uint64_t size = file->written;
    int error = 0;
    while (file->descriptor >= 0 && size < end && error == 0) {
        const ssize_t count = write(file->descriptor, &file->buffer[size % BUFFER_SIZE],
                                    before_wrap(size, end - size));
        error = count < 0 ? errno : 0;
        size += count > 0 ? (uint64_t)count : 0;
    }
    const bool has_failed = error != 0 && error != EAGAIN && error != EINTR;
    if (has_failed) {
        file->error = error;
        size = cut_to_record(file, size);
    }
    if (size > file->written)
        rewrite_header(file, size);
    file->written = size;
    return !has_failed;
}

/* A full pipe is written again as soon as it has room. */
static void pause_writing(const attach_file *file, bool is_behind)
{
    struct pollfd room = {.fd = is_behind ? file->descriptor : -1, .events = POLLOUT};
    poll(&room, 1, WRITE_EVERY_MS);
}

static void *keep_writing(void *argument)
{
    attach_file *file = argument;
    uint32_t stalled_ms = 0;
    for (bool is_behind = false, is_last = false; is_behind || !is_last;) {
        pause_writing(file, is_behind);
        is_last = file->is_closing || file->error;
        const uint64_t before = file->written, end = file->appended;
        if (!write_appended(file))
            break;
        is_behind = file->written < end;
        const bool is_stalled = file->written == before && (is_last || file->host_waits);
        stalled_ms = is_stalled ? stalled_ms + WRITE_EVERY_MS : 0;
        if (stalled_ms > PATIENCE_MS) {
            file->error = NOBODY_READS;
            break;
        }
    }
    if (file->error)
        attach_say(file->system, ATTACH_WARNING, "%s: the recording stops here: %s", file->path,
                   file->error == NOBODY_READS ? "nothing is reading it" : strerror(file->error));
    return NULL;
}

/* ---- The host's side ------------------------------------------------------------------------ */

/* A process holds a lock on each file that it is recording. */
static attach_opened open_descriptor(const char *path, bool keep_existing, int *descriptor)
{
    struct stat status;
    *descriptor = open(path, OPEN_FLAGS | O_CREAT, OPEN_MODE);
    if (*descriptor < 0) {
        const bool awaits_reader =
            errno == ENXIO && stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
        return awaits_reader ? ATTACH_OPENED_PIPE : ATTACH_OPEN_FAILED;
    }
    if (fstat(*descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return ATTACH_OPENED_PIPE;
    const bool is_in_use = flock(*descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (is_in_use || (keep_existing && status.st_size > 0)) {
        close(*descriptor);
        return ATTACH_PATH_TAKEN;
    }
    (void)!ftruncate(*descriptor, 0);
    return ATTACH_OPENED_FILE;
}

static int start_thread(attach_file *file)
{
    sigset_t mask;
    signals_block(&mask);
    const int error = pthread_create(&file->thread, NULL, keep_writing, file);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return error;
}

static void release(attach_file *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    munmap(file, sizeof *file);
}

attach_opened file_writer_open(const attach_system *system, const char *path, bool keep_existing,
                               const attach_format *format, attach_file **file)
{
    /* A program may end in a signal handler, where free() could wait for ever. */
    attach_file *made =
        mmap(NULL, sizeof *made, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    int error = ENOMEM;
    if (made != MAP_FAILED) {
        made->system = system;
        made->format = *format;
        made->process = getpid();
        snprintf(made->path, sizeof made->path, "%s", path);
        const attach_opened opened = open_descriptor(path, keep_existing, &made->descriptor);
        if (opened == ATTACH_PATH_TAKEN) {
            munmap(made, sizeof *made);
            return opened;
        }
        error = opened == ATTACH_OPEN_FAILED ? errno : start_thread(made);
        if (opened != ATTACH_OPEN_FAILED && error == 0) {
            *file = made;
            return opened;
        }
        release(made);
    }
    attach_say(system, ATTACH_WARNING, "%s: cannot record: %s", path, strerror(error));
    return ATTACH_OPEN_FAILED;
}

void file_writer_append(attach_file *file, const void *bytes, size_t size)
{
    const uint64_t start = file->appended;
    if (!file->error && start + size > file->format.most_bytes)
        file->error = EFBIG;
    while (!file->error && start + size - file->written > BUFFER_SIZE) {
        if (file->process != getpid()) /* the child of a fork has no thread to wait for */
            return;
        file->host_waits = true;
        poll(NULL, 0, 1);
        file->host_waits = start + size - file->written > BUFFER_SIZE;
    }
    if (file->error)
        return;
    const size_t first = before_wrap(start, size);
    memcpy(&file->buffer[start % BUFFER_SIZE], bytes, first);
    memcpy(file->buffer, (const uint8_t *)bytes + first, size - first);
    file->appended = start + size;
}

void file_writer_close(attach_file *file)
{
    file->is_closing = true;
    if (file->process == getpid())
        pthread_join(file->thread, NULL);
    release(file);
}
