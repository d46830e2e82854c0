/* The card in a host process, with all that listens to it: the recordings and the sound device.
 * Times are nanoseconds on the host's clock. A session takes one call at a time. */
#ifndef SRC_ATTACH_SESSION_H
#define SRC_ATTACH_SESSION_H

#include "opl388.h"
#include "sdlpatch/posix/recording.h"
#include "src/attach/stream.h"

enum { NS_IN_MS = 1000000, NS_IN_SECOND = 1000000000 };

/* All zeros is a session with no card. */
typedef struct session {
    opl388_card *card;
    opl388_config config;
    stream *speaker; /* set by the host, if it has a sound device */

    uint64_t power_on_ns; /* the card's cycle 0 */
    uint64_t now_ns;
    bool is_live;      /* between session_begin() and session_end() */
    bool was_accessed; /* since the card was fitted */
    recording trace, wav;
} session;

/* Fits a new card, in place of any other, with the user's options. A trace is of one card, so it
 * carries on in another file. Returns false, having said why, if it cannot. */
bool session_fit(session *host, uint64_t ns, opl388_model model, uint16_t base);

/* The rest need a card. This one opens the recordings, and tells `run` that a card has appeared. */
void session_begin(session *host);

/* An access to a port. Both are safe in a signal handler. */
uint8_t session_in(session *host, uint64_t ns, uint16_t port);
void session_out(session *host, uint64_t ns, uint16_t port, uint8_t value);

/* Plays and records the sound up to `ns`. Call it every few milliseconds. */
void session_advance(session *host, uint64_t ns);

/* Completes the recordings. The card still answers. */
void session_end(session *host, uint64_t ns);

/* In the child of a fork: lets go of the parent's recordings and speaker. */
void session_disown(session *host);

#endif
