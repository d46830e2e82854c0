/* The handler for the signals that end a process. */
#define _XOPEN_SOURCE 700
#include "src/cli/system/posix/signals.h"

#include <signal.h>
#include <stddef.h>

static void (*volatile tidy_up)(void);

static void handle(int number)
{
    tidy_up();
    signal(number, SIG_DFL);
    raise(number);
}

void signals_on_exit(void (*tidy)(void))
{
    /* SIGBUS comes if a mapped input is truncated while it plays. */
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                SIGPIPE, SIGALRM, SIGXCPU, SIGBUS};
    tidy_up = tidy;
    for (size_t i = 0; i < sizeof fatal / sizeof fatal[0]; i++) {
        struct sigaction action = {.sa_handler = handle}, earlier;
        sigfillset(&action.sa_mask);
        if (sigaction(fatal[i], NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN)
            sigaction(fatal[i], &action, NULL);
    }
}
