/* Everything goes straight to file descriptors, since the host's stdio and its locks are the
 * host's.
 */
#define _GNU_SOURCE
#include "sdlpatch/posix/system.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "sdlpatch/posix/file_writer.h"
#include "src/attach/image.h"

static attach_system services;

static void say(attach_message kind, const char *line)
{
    (void)kind;
    const struct iovec parts[] = {
        {(void *)"opl388: ", strlen("opl388: ")}, {(void *)line, strlen(line)}, {(void *)"\n", 1}};
    (void)!writev(STDERR_FILENO, parts, sizeof parts / sizeof *parts);
}

/* A host can outlive `run`, whose process number may then pass to a stranger. */
static bool is_report(const char *path)
{
    static const char expected[] = "/memfd:" ATTACH_REPORT_NAME;
    char target[sizeof expected - 1];
    return readlink(path, target, sizeof target) == sizeof target &&
           memcmp(target, expected, sizeof target) == 0;
}

static bool tell(attach_news news)
{
    const char *path = getenv(ATTACH_REPORT_VARIABLE);
    const int file = path && is_report(path) ? open(path, O_RDWR | O_APPEND | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    char report[ATTACH_REPORT_SIZE] = "";
    (void)!read(file, report, sizeof report - 1);
    const char letter = (char)news;
    const bool was_told = strchr(report, letter);
    if (!was_told)
        (void)!write(file, &letter, 1);
    close(file);
    return was_told;
}

static const char *variable(const char *name)
{
    return getenv(name);
}

/* O_NONBLOCK keeps a pipe of that name from holding up the game. */
static size_t read_file(const char *path, uint8_t *bytes, size_t room)
{
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    size_t size = 0;
    ssize_t count = file;
    while (count >= 0 && size < room && (count = read(file, &bytes[size], room - size)) > 0)
        size += (size_t)count;
    if (count < 0 && errno != ENOENT && errno != ENOTDIR)
        attach_say(&services, ATTACH_WARNING, "%s: cannot read it: %s", path, strerror(errno));
    if (file >= 0)
        close(file);
    return size;
}

static attach_opened open_recording(const char *path, bool keep_existing,
                                    const attach_format *format, attach_file **file)
{
    return file_writer_open(&services, path, keep_existing, format, file);
}

static bool are_one_file(const char *one, const char *other)
{
    struct stat first, second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* The user's file may be in the configuration folder itself, or in a folder of ours there. */
static void find_conf_files(void)
{
    static const char *const places[] = {"", "opl388/"};
    static char paths[sizeof places / sizeof *places][ATTACH_PATH_SIZE];
    const char *folder = getenv("XDG_CONFIG_HOME");
    const bool is_set = folder && *folder == '/';
    const char *start = is_set ? folder : getenv("HOME");
    for (size_t i = 0; start && i < sizeof places / sizeof *places; i++) {
        snprintf(paths[i], sizeof paths[i], "%s/%s%s" ATTACH_CONF_NAME, start,
                 is_set ? "" : ".config/", places[i]);
        services.conf_paths[i] = are_one_file(paths[i], ATTACH_CONF_NAME) ? NULL : paths[i];
    }
    services.conf_paths[ATTACH_CONF_FILES - 1] = ATTACH_CONF_NAME;
}

static void set_up(void)
{
    services = (attach_system){.say = say,
                               .tell = tell,
                               .variable = variable,
                               .read_file = read_file,
                               .open = open_recording,
                               .append = file_writer_append,
                               .close = file_writer_close};
    find_conf_files();
}

const attach_system *posix_system(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up);
    return &services;
}

const void *posix_program(void)
{
    Dl_info program = {0};
    dladdr(pointer_to(getauxval(AT_PHDR)), &program);
    return program.dli_fbase;
}
