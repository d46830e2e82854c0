/* A lock that a signal handler may take. Its holder gets no signals and cannot be cancelled, so it
 * always lets go, and never waits for itself. All zeros is a free lock. */
#ifndef SDLPATCH_POSIX_SIGNAL_LOCK_H
#define SDLPATCH_POSIX_SIGNAL_LOCK_H

#include <signal.h>
#include <stdbool.h>

typedef struct signal_lock {
    _Atomic bool is_held;
    sigset_t holders_mask; /* as they were before it took the lock */
    int holders_cancel_state;
} signal_lock;

void signal_lock_take(signal_lock *lock);
void signal_lock_release(signal_lock *lock);

/* Blocks every signal that can wait, and stores the mask as it was. */
void signals_block(sigset_t *before);

#endif
