/* It is held for microseconds, so a waiter spins. */
#define _GNU_SOURCE
#include "sdlpatch/posix/signal_lock.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/select.h>

/* A holder that takes longer than this has lost its processor, and may need ours. */
enum { SPINS_BEFORE_SLEEP = 10000 };

void signals_block(sigset_t *before)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, before);
}

void signal_lock_take(signal_lock *lock)
{
    sigset_t mask;
    int cancel_state;
    signals_block(&mask);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    for (uint32_t spins = 0; atomic_exchange(&lock->is_held, true); spins++) {
        if (spins >= SPINS_BEFORE_SLEEP)
            select(0, NULL, NULL, NULL, &(struct timeval){.tv_usec = 1});
    }
    lock->holders_mask = mask;
    lock->holders_cancel_state = cancel_state;
}

void signal_lock_release(signal_lock *lock)
{
    const sigset_t mask = lock->holders_mask;
    const int cancel_state = lock->holders_cancel_state;
    atomic_store(&lock->is_held, false);
    pthread_setcancelstate(cancel_state, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}
