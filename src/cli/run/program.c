#define _GNU_SOURCE
#include "src/cli/run/program.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHELL_SIGNAL_STATUS = 128 };

/* What the program must inherit, and we have changed. */
typedef struct inheritance {
    sigset_t mask;
    sighandler_t on_child;
} inheritance;

static sigset_t awaited_signals(void)
{
    static const int numbers[] = {SIGCHLD, SIGHUP,  SIGINT,  SIGQUIT,
                                  SIGTERM, SIGUSR1, SIGUSR2, SIGALRM};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        sigaddset(&set, numbers[i]);
    return set;
}

/* If it cannot, it writes errno to `failure`. */
static _Noreturn void become_program(char *const *arguments, const inheritance *before, int failure)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* the one signal that we cannot pass on */
    /* Even a static program run by root, which the drop-in cannot enter, gets no real port. */
    prctl(PR_CAPBSET_DROP, CAP_SYS_RAWIO);
    signal(SIGCHLD, before->on_child);
    sigprocmask(SIG_SETMASK, &before->mask, NULL);
    execvp(arguments[0], arguments);
    const int error = errno;
    (void)!write(failure, &error, sizeof error);
    _exit(CLI_FAILED);
}

/* Returns 0 once the program is running, or an errno. */
static int start(char *const *arguments, const inheritance *before, pid_t *child)
{
    int failure[2];
    if (pipe2(failure, O_CLOEXEC) != 0)
        return errno;
    *child = fork();
    if (*child == 0)
        become_program(arguments, before, failure[1]);
    int error = *child < 0 ? errno : 0;
    close(failure[1]);
    (void)!read(failure[0], &error, sizeof error);
    close(failure[0]);
    return error;
}

/* The terminal's keys signal the program directly. */
static bool came_from_keyboard(const siginfo_t *info)
{
    return info->si_code == SI_KERNEL && (info->si_signo == SIGINT || info->si_signo == SIGQUIT);
}

cli_status run_program(char *const *arguments, int *wait_status)
{
    const sigset_t awaited = awaited_signals();
    inheritance before = {.on_child = signal(SIGCHLD, SIG_DFL)};
    sigprocmask(SIG_BLOCK, &awaited, &before.mask);

    pid_t child = 0;
    const int error = start(arguments, &before, &child);
    if (error != 0)
        return cli_fail(arguments[0], "cannot run it: %s", strerror(error));
    while (waitpid(child, wait_status, WNOHANG) == 0) {
        siginfo_t info;
        const int number = sigwaitinfo(&awaited, &info);
        if (number > 0 && number != SIGCHLD && !came_from_keyboard(&info))
            kill(child, number);
    }
    return CLI_OK;
}

int run_end_likewise(int wait_status)
{
    if (!WIFSIGNALED(wait_status))
        return WEXITSTATUS(wait_status);
    const int number = WTERMSIG(wait_status);
    prctl(PR_SET_DUMPABLE, 0); /* our core would take the place of the program's */
    signal(number, SIG_DFL);
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    raise(number);
    return SHELL_SIGNAL_STATUS + number; /* a container's first process cannot signal itself */
}
