/* A recording must never harm the host. The writer blocks all signals, so that neither a broken
 * pipe nor the limit on file size is fatal. */
#define _GNU_SOURCE
#include "sdlpatch/posix/file_writer.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sdlpatch/posix/report.h"
#include "sdlpatch/posix/signal_lock.h"

enum {
    BUFFER_SIZE = 1 << 22,
    WRITE_EVERY_MS = 10, /* about the most that a kill can lose */
};

struct tape {
    int file;
    char name[PATH_MAX];
    tape_format format;
    pthread_t writer;

    _Atomic uint64_t appended, written; /* bytes so far; those between are in the buffer */
    _Atomic int error;                  /* the errno that stopped it, or 0 */
    _Atomic bool is_finishing;
    uint8_t buffer[BUFFER_SIZE];
};

static void sleep_ms(int ms)
{
    poll(NULL, 0, ms);
}

/* How much of `size` bytes at `position` lies before the buffer wraps round. */
static size_t before_wrap(uint64_t position, uint64_t size)
{
    const size_t room = BUFFER_SIZE - position % BUFFER_SIZE;
    return size < room ? size : room;
}

/* ---- The writer ----------------------------------------------------------------------------- */

static bool ends_record(const tape *reel, uint64_t size)
{
    return reel->format.record_size ? size % reel->format.record_size == 0
                                    : reel->buffer[(size - 1) % BUFFER_SIZE] == '\n';
}

/* Takes back the part of a record that did fit, and returns the size that is left. */
static uint64_t cut_to_record(const tape *reel, uint64_t size)
{
    while (size > reel->written && !ends_record(reel, size))
        size--;
    (void)!ftruncate(reel->file, (off_t)size);
    return size;
}

/* Returns false if the file fails. */
static bool write_appended(tape *reel)
{
    const uint64_t end = reel->appended;
    uint64_t size = reel->written;
    while (size < end) {
        const ssize_t count =
            write(reel->file, &reel->buffer[size % BUFFER_SIZE], before_wrap(size, end - size));
        if (count < 0 && errno != EINTR) {
            reel->error = errno;
            size = cut_to_record(reel, size);
            break;
        }
        size += count > 0 ? (uint64_t)count : 0;
    }
    if (size > reel->written && reel->format.note_size)
        reel->format.note_size(reel->file, size);
    reel->written = size;
    return size == end;
}

static void *keep_writing(void *argument)
{
    tape *reel = argument;
    bool is_last;
    do {
        sleep_ms(WRITE_EVERY_MS);
        is_last = reel->is_finishing || reel->error;
    } while (write_appended(reel) && !is_last);
    if (reel->error)
        report_warning("%s: the recording stops here: %s", reel->name, strerror(reel->error));
    return NULL;
}

/* ---- The host's side ------------------------------------------------------------------------ */

tape *tape_start(int file, const char *name, const tape_format *format)
{
    /* Not from malloc(): a program may end in a signal handler, where free() could wait for ever.
     */
    tape *reel =
        mmap(NULL, sizeof *reel, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    int error = ENOMEM;
    if (reel != MAP_FAILED) {
        reel->file = file;
        reel->format = *format;
        snprintf(reel->name, sizeof reel->name, "%s", name);
        sigset_t mask;
        signals_block(&mask);
        error = pthread_create(&reel->writer, NULL, keep_writing, reel);
        pthread_sigmask(SIG_SETMASK, &mask, NULL);
    }
    if (error == 0)
        return reel;
    report_warning("%s: cannot record: %s", name, strerror(error));
    close(file);
    if (reel != MAP_FAILED)
        munmap(reel, sizeof *reel);
    return NULL;
}

void tape_append(tape *reel, const void *bytes, size_t size)
{
    if (!reel)
        return;
    const uint64_t start = reel->appended;
    if (!reel->error && start + size > reel->format.most_bytes)
        reel->error = EFBIG;
    while (!reel->error && start + size - reel->written > BUFFER_SIZE)
        sleep_ms(1);
    if (reel->error)
        return;
    const size_t first = before_wrap(start, size);
    memcpy(&reel->buffer[start % BUFFER_SIZE], bytes, first);
    memcpy(reel->buffer, (const uint8_t *)bytes + first, size - first);
    reel->appended = start + size;
}

void tape_finish(tape *reel)
{
    if (!reel)
        return;
    reel->is_finishing = true;
    pthread_join(reel->writer, NULL);
    tape_abandon(reel);
}

void tape_abandon(tape *reel)
{
    if (!reel)
        return;
    close(reel->file);
    munmap(reel, sizeof *reel);
}
