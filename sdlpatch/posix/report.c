/* Writes straight to file descriptors: the host's stdio, and its locks, are the host's. */
#define _GNU_SOURCE
#include "sdlpatch/posix/report.h"

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DELETE = 0x7f };

void report_warning(const char *format, ...)
{
    char text[PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    char line[4 * sizeof text + sizeof "opl388: \n"];
    char *end = stpcpy(line, "opl388: ");
    for (const char *next = text; *next; next++) {
        const uint8_t byte = (uint8_t)*next;
        end += sprintf(end, byte < ' ' || byte == DELETE ? "\\x%02x" : "%c", byte);
    }
    *end++ = '\n';
    (void)!write(STDERR_FILENO, line, (size_t)(end - line));
}

void report_bad_setting(const char *problem)
{
    report_warning("%s; ignoring it", problem);
}

/* A host can outlive `run`, whose process number may then pass to a stranger. */
static bool is_report(const char *path)
{
    static const char expected[] = "/memfd:" DROPIN_REPORT_NAME;
    char target[sizeof expected - 1];
    return readlink(path, target, sizeof target) == sizeof target &&
           memcmp(target, expected, sizeof target) == 0;
}

bool report_news(dropin_news news)
{
    const char *path = getenv(DROPIN_REPORT);
    const int file = path && is_report(path) ? open(path, O_RDWR | O_APPEND | O_CLOEXEC) : -1;
    if (file < 0)
        return false;
    const bool told = dropin_was_told(file, news);
    const char letter = (char)news;
    if (!told)
        (void)!write(file, &letter, 1);
    close(file);
    return told;
}
