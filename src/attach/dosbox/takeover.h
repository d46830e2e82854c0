/* Puts the card in a DOSBox that has tables of port handlers, and again whenever DOSBox rebuilds
 * its sound hardware. Handlers have no context, so a process has one takeover at a time.
 *
 * Call these on the emulation thread, or while it is still. */
#ifndef SRC_ATTACH_DOSBOX_TAKEOVER_H
#define SRC_ATTACH_DOSBOX_TAKEOVER_H

#include "src/attach/dosbox/dosbox.h"
#include "src/attach/dosbox/ports.h"

/* The FM channel of one kind of mixer. mixer.h has that of DOSBox 0.74 and DOSBox Pure. */
typedef struct dosbox_channel {
    uint32_t (*rate_hz)(void);
    /* Makes the channel play dosbox_play(host). If DOSBox has no FM, it must add a channel. */
    void (*take)(dosbox *host);
    /* Undoes that, if DOSBox has not deleted the channel since. */
    void (*release)(void);
    bool keeps_other_chips; /* the card stays out if dosbox_find_other_chip() finds one */
} dosbox_channel;

/* `host` comes from dosbox_open(). Nothing changes until takeover_follow(). */
void takeover_start(dosbox *host, const dosbox_ports *ports, const dosbox_channel *channel);

/* Fits a new card, and returns true, if this is the first call, if DOSBox has rebuilt its sound
 * hardware, or if the user's settings need it. Otherwise it costs a few instructions. */
bool takeover_follow(void);

/* Gives DOSBox its ports and its channel back. takeover_follow() would take them again. */
void takeover_release(void);

#endif
