/* A process holds a lock on each file that it is recording. */
#define _GNU_SOURCE
#include "sdlpatch/posix/recording.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sdlpatch/posix/report.h"

enum { OPEN_FLAGS = O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, OPEN_MODE = 0666 };

static bool is_in_use(int file)
{
    return flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

/* These two return a file descriptor, or -1 and errno. */
static int open_numbered(recording *take, const char *path)
{
    const char *name = basename(path);
    const char *dot = strrchr(name, '.');
    const char *extension = dot && dot != name ? dot : strchr(name, '\0');
    int file;
    uint32_t number = 2;
    do {
        snprintf(take->path, sizeof take->path, "%.*s-%u%s", (int)(extension - path), path,
                 number++, extension);
        file = open(take->path, OPEN_FLAGS | O_EXCL, OPEN_MODE);
    } while (file < 0 && errno == EEXIST && strlen(take->path) + 1 < sizeof take->path);
    if (file >= 0)
        report_warning("%s is of another card, so this one's goes to %s", path, take->path);
    return file;
}

static int open_named(recording *take, const char *path, bool keep_existing)
{
    snprintf(take->path, sizeof take->path, "%s", path);
    const int file = open(path, OPEN_FLAGS, OPEN_MODE);
    struct stat status;
    take->is_stream = file < 0 || fstat(file, &status) != 0 || !S_ISREG(status.st_mode);
    if (take->is_stream)
        return file;
    if (is_in_use(file) || (keep_existing && status.st_size > 0)) {
        close(file);
        return open_numbered(take, path);
    }
    (void)!ftruncate(file, 0);
    return file;
}

void recording_start(recording *take, const char *path, bool keep_existing,
                     const tape_format *format)
{
    const int file = open_named(take, path, keep_existing);
    if (file < 0)
        report_warning("%s: cannot record: %s", take->path, strerror(errno));
    take->reel = file < 0 ? NULL : tape_start(file, take->path, format);
}
