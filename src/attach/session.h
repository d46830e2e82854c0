/* The card inside a running host, with the user's settings and recordings.
 *
 * A host has two clocks. The guest lives by emulated time, and the mixer asks for frames as the
 * sound device uses them; the two drift apart. Stretching the sound to match would bend its pitch,
 * so a session runs two copies of the card:
 *
 *   guest --> bus card,   on emulated time ------------> status, trace, WAV
 *         \-> sound card, on the mixer's frame count --> the host's mixer
 *
 * Only one of them synthesises, unless a WAV is being recorded. Times are nanoseconds of emulated
 * time, and one earlier than the last counts as the last. A session takes one call at a time. */
#ifndef SRC_ATTACH_SESSION_H
#define SRC_ATTACH_SESSION_H

#include "opl388.h"
#include "src/attach/recording.h"
#include "src/attach/settings.h"

enum { NS_IN_MS = 1000000, NS_IN_SECOND = 1000000000, SESSION_SIDES = 2 };

/* The card to fit, and how the host will play it. */
typedef struct session_card {
    opl388_model model;
    uint16_t base;
    uint32_t rate_hz;   /* of session_play() */
    uint32_t jitter_ns; /* how unevenly that is called: the sound may lag this much to hide it */
    bool host_mixes;    /* the host applies the mixer's levels, so the sound card must not */
    bool host_filters;  /* the same for the card's analogue filters */
} session_card;

typedef struct session {
    const attach_system *system;
    char host_name[64];
    settings_list given;
    program_stack programs;
    attach_settings settings; /* in force for those programs */

    session_card fitted;
    opl388_card *bus, *sound; /* NULL until a card is fitted. Both count nanoseconds. */
    uint64_t now_ns;
    uint64_t power_on_ns;   /* the bus card's cycle 0 */
    uint64_t played_frames; /* by the sound card, since its cycle 0 */
    uint64_t played_ns;     /* the cycle at which they end */
    uint64_t skew_ns;       /* the sound card's cycle minus emulated time, modulo 2^64 */
    bool selects_voice[2];  /* each chip's address latch holds a register of the voices */
    bool was_accessed;      /* since the card was fitted */
    bool needs_fitting;     /* a setting has changed that only a new card can take up */

    bool is_live; /* between session_begin() and session_end() */
    recording trace, wav;
    const char *trace_path, *wav_path; /* the settings that they were started for */
} session;

/* ---- Life ----------------------------------------------------------------------------------- */

/* Reads the user's settings. `host_name`, such as "DOSBox 0.74-3", is for messages. */
void session_open(session *host, const attach_system *system, const char *host_name);

/* Fits a card in its power-on state, in place of any other. A trace is of one card, so it carries
 * on in another file. Returns false, having said why, if it cannot. */
bool session_fit(session *host, uint64_t ns, const session_card *card);

/* Shows the banner and starts the recordings. It needs a card. */
void session_begin(session *host);

/* Completes the recordings. The card still answers. It frees nothing, so it is safe in _exit(). */
void session_end(session *host, uint64_t ns);

/* Frees everything, and leaves all zeros. */
void session_close(session *host);

/* ---- Settings: the options are in force at once, and the rest set needs_fitting -------------- */

/* The DOS program of this name has started, or is running again. */
void session_enter_program(session *host, const char *name);

/* Takes over a list in place of every setting given so far. None may name a recording. */
void session_replace_settings(session *host, settings_list list);

/* ---- Running: all these need a card, and neither allocate nor lock -------------------------- */

uint8_t session_in(session *host, uint64_t ns, uint16_t port);
void session_out(session *host, uint64_t ns, uint16_t port, uint8_t value);

/* Stores the mixer's next stereo frames, the last of which ends at `ns`. Later writes are placed by
 * their distance from `ns`. It also does session_advance(). */
void session_play(session *host, uint64_t ns, int16_t *samples, size_t frames);

/* The mixer had stopped asking for frames, and will now ask again: `ns` is where its next begin. */
void session_resume(session *host, uint64_t ns);

/* Records the WAV up to `ns`. Only a host that is not playing needs to call it. */
void session_advance(session *host, uint64_t ns);

#endif
