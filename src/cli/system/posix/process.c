#define _XOPEN_SOURCE 700
#include "src/cli/system/process.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

/* A limit on file size then fails the write, like a full disk. Unlike SIG_IGN, a handler is not
 * inherited by a program that the command runs. */
static void ignore(int number)
{
    (void)number;
}

char **process_start(int count, char **words)
{
    struct sigaction earlier;
    if (sigaction(SIGXFSZ, NULL, &earlier) == 0 && earlier.sa_handler == SIG_DFL)
        sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = ignore}, NULL);
    return words + (count > 0);
}

bool process_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

double process_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
