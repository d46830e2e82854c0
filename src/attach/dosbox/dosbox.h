/* The card in any kind of DOSBox: which card it gets, which ports, and the guest's time. This does
 * not touch DOSBox's port handlers or its mixer. takeover.h does that for the kinds with tables of
 * handlers; any other kind installs handlers of its own, which call the functions here. */
#ifndef SRC_ATTACH_DOSBOX_DOSBOX_H
#define SRC_ATTACH_DOSBOX_DOSBOX_H

#include "src/attach/dosbox/clock.h"
#include "src/attach/session.h"

enum { DOSBOX_FM_PORT = 0x388, DOSBOX_ISA_PORTS = 0x400, DOSBOX_REGISTERS = 512 };

/* The sound hardware that DOSBox has built from its settings. */
typedef struct dosbox_setup {
    bool has_fm;
    bool has_mixer;     /* a Sound Blaster mixer, at base + 4 */
    bool has_filters;   /* it applies the card's analogue filters to the FM channel */
    opl388_model model; /* the nearest one, if it has FM */
    uint16_t base;
    uint32_t rate_hz;   /* at which the FM channel takes frames */
    uint32_t jitter_ns; /* as in session_card: 0 if it takes them every emulated millisecond */
    /* Unless NULL, why DOSBox keeps its own FM: see dosbox_find_other_chip(). */
    const char *other_chip;
} dosbox_setup;

typedef struct dosbox {
    session session;
    dosbox_time time;
    dosbox_setup setup;
    bool has_card;
} dosbox;

/* Reads the user's settings. There is no card yet. */
void dosbox_open(dosbox *host, const attach_system *system, const char *name,
                 const dosbox_clock *clock);

/* Whether DOSBox has FM, or the user has chosen a card, and there is no other chip in the way. */
bool dosbox_wants_card(const dosbox *host, const dosbox_setup *setup);

/* Sets has_card, and resets the card. Call it whenever DOSBox has built its sound hardware, and
 * whenever session.needs_fitting is set. */
void dosbox_fit(dosbox *host, const dosbox_setup *setup);

/* Completes the recordings. It is safe to call twice, or with no card. */
void dosbox_finish(dosbox *host);

/* Stores DOSBox's title, with the card's name added if there is one and the user allows it. */
void dosbox_mark_title(const dosbox *host, const char *title, char *marked, size_t room);

/* ---- The rest need a card ------------------------------------------------------------------- */

typedef enum dosbox_port_use {
    DOSBOX_PORT_LEFT,   /* not the card's. If it is DOSBox's FM's, take it all the same. */
    DOSBOX_PORT_TAKEN,  /* the card gets its reads and writes */
    DOSBOX_PORT_SHARED, /* the mixer: both get its writes, and DOSBox answers its reads */
} dosbox_port_use;

dosbox_port_use dosbox_port(const dosbox *host, uint16_t port);

/* The guest's accesses. Each charges the guest for its time. */
uint8_t dosbox_in(dosbox *host, uint16_t port);
void dosbox_out(dosbox *host, uint16_t port, uint8_t value);

/* Stores the FM channel's next stereo frames, which end now, at the level of DOSBox's own FM. */
void dosbox_play(dosbox *host, int16_t *samples, size_t frames);

/* Resets the card, and gives it the registers in DOSBox's own cache of them: after DOSBox has
 * loaded a state that has no card in it. */
void dosbox_restore_registers(dosbox *host, const uint8_t registers[DOSBOX_REGISTERS]);

#endif
