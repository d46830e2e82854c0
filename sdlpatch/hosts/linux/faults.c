/* Once ports are served, the kernel's action for SIGSEGV must stay ours, and the signal must never
 * be blocked, or the next port instruction would kill the program. So this stands in for the calls
 * that could undo either, and keeps the action that the program believes it has. Until then, they
 * pass straight through. */
#define _GNU_SOURCE
#include "sdlpatch/hosts/linux/faults.h"

#include <errno.h>
#include <pthread.h>

#include "sdlpatch/posix/signal_lock.h"
#include "sdlpatch/posix/symbols.h"

static _Atomic(const port_bus *) served_bus;
static signal_lock action_lock;
static struct sigaction programs_action;

/* ---- The C library's own calls -------------------------------------------------------------- */

static hidden_symbol real_sigaction = {.name = "sigaction"};
static hidden_symbol real_signal = {.name = "signal"};
static hidden_symbol real___sysv_signal = {.name = "__sysv_signal"};
static hidden_symbol real_sigprocmask = {.name = "sigprocmask"};
static hidden_symbol real_pthread_sigmask = {.name = "pthread_sigmask"};
static hidden_symbol real_sigsuspend = {.name = "sigsuspend"};

#define REAL(name) ((__typeof__(name) *)symbol_behind(&real_##name))

/* A program may first call one of them in a signal handler, where it could not be looked up. */
__attribute__((constructor)) static void look_up_early(void)
{
    symbol_behind(&real_sigaction);
    symbol_behind(&real_signal);
    symbol_behind(&real___sysv_signal);
    symbol_behind(&real_sigprocmask);
    symbol_behind(&real_pthread_sigmask);
    symbol_behind(&real_sigsuspend);
}

/* ---- The handler ---------------------------------------------------------------------------- */

static struct sigaction action_to_deliver(void)
{
    signal_lock_take(&action_lock);
    const struct sigaction action = programs_action;
    if ((unsigned)action.sa_flags & SA_RESETHAND)
        programs_action = (struct sigaction){.sa_handler = SIG_DFL};
    signal_lock_release(&action_lock);
    return action;
}

/* Does what the kernel would have done with the program's action. */
static void pass_on(siginfo_t *info, void *context)
{
    const struct sigaction action = action_to_deliver();
    const bool was_sent = info->si_code <= 0;
    if (action.sa_handler == SIG_IGN && was_sent)
        return;
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) {
        REAL(signal)(SIGSEGV, SIG_DFL);
        if (was_sent) /* a fault will come again by itself */
            raise(SIGSEGV);
        return;
    }
    pthread_sigmask(SIG_BLOCK, &action.sa_mask, NULL);
    if (action.sa_flags & SA_SIGINFO)
        action.sa_sigaction(SIGSEGV, info, context);
    else
        action.sa_handler(SIGSEGV);
}

static void on_fault(int number, siginfo_t *info, void *context)
{
    (void)number;
    const int saved_errno = errno;
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    const bool was_port = info->si_code == SI_KERNEL && port_instruction_run(registers, served_bus);
    errno = saved_errno;
    if (!was_port)
        pass_on(info, context);
}

/* It runs on the program's spare stack if the program's handler would, to outlive an overflow. */
static void install_handler(void)
{
    const struct sigaction ours = {
        .sa_sigaction = on_fault,
        .sa_flags =
            SA_SIGINFO | SA_NODEFER | (programs_action.sa_flags & (SA_ONSTACK | SA_RESTART)),
    };
    REAL(sigaction)(SIGSEGV, &ours, NULL);
}

static void lock_action(void)
{
    signal_lock_take(&action_lock);
}

static void unlock_action(void)
{
    signal_lock_release(&action_lock);
}

static void let_other_handlers_use_ports(void)
{
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (number != SIGSEGV && sigaction(number, NULL, &action) == 0 &&
            sigismember(&action.sa_mask, SIGSEGV))
            sigaction(number, &action, NULL);
    }
}

void faults_serve_ports(const port_bus *bus)
{
    lock_action();
    const bool is_first = !served_bus;
    if (is_first) {
        REAL(sigaction)(SIGSEGV, NULL, &programs_action);
        served_bus = bus;
        install_handler();
    }
    unlock_action();
    if (is_first) {
        pthread_atfork(lock_action, unlock_action, unlock_action);
        let_other_handlers_use_ports();
    }

    sigset_t fault;
    sigemptyset(&fault);
    sigaddset(&fault, SIGSEGV);
    pthread_sigmask(SIG_UNBLOCK, &fault, NULL);
}

/* ---- Stand-ins ------------------------------------------------------------------------------ */
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */

static void swap_action(const struct sigaction *action, struct sigaction *old)
{
    struct sigaction wanted;
    if (action)
        wanted = *action;
    lock_action();
    const struct sigaction before = programs_action;
    if (action) {
        programs_action = wanted;
        install_handler();
    }
    unlock_action();
    if (old)
        *old = before;
}

int sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    if (served_bus && number == SIGSEGV) {
        swap_action(action, old);
        return 0;
    }
    if (!served_bus || !action)
        return REAL(sigaction)(number, action, old);
    struct sigaction allowed = *action;
    sigdelset(&allowed.sa_mask, SIGSEGV);
    return REAL(sigaction)(number, &allowed, old);
}

static sighandler_t swap_handler(sighandler_t handler, unsigned flags)
{
    struct sigaction old;
    swap_action(&(struct sigaction){.sa_handler = handler, .sa_flags = (int)flags}, &old);
    return old.sa_handler;
}

sighandler_t signal(int number, sighandler_t handler)
{
    return served_bus && number == SIGSEGV ? swap_handler(handler, SA_RESTART)
                                           : REAL(signal)(number, handler);
}

/* What signal() becomes in a program that is compiled as strict ISO C. */
sighandler_t __sysv_signal(int number, sighandler_t handler)
{
    return served_bus && number == SIGSEGV ? swap_handler(handler, SA_RESETHAND | SA_NODEFER)
                                           : REAL(__sysv_signal)(number, handler);
}

/* The set to use in place of one that the program wants blocked. */
static const sigset_t *sparing_faults(int how, const sigset_t *set, sigset_t *copy)
{
    if (!served_bus || !set || how == SIG_UNBLOCK)
        return set;
    *copy = *set;
    sigdelset(copy, SIGSEGV);
    return copy;
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old)
{
    sigset_t copy;
    return REAL(sigprocmask)(how, sparing_faults(how, set, &copy), old);
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old)
{
    sigset_t copy;
    return REAL(pthread_sigmask)(how, sparing_faults(how, set, &copy), old);
}

int sigsuspend(const sigset_t *set)
{
    sigset_t copy;
    return REAL(sigsuspend)(sparing_faults(SIG_SETMASK, set, &copy));
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
