/* DOSBox Pure's PC as a host. Pure emulates on a thread of its own: call these on that thread, or
 * while it is still. */
#ifndef SRC_ATTACH_DOSBOX_PURE_MACHINE_H
#define SRC_ATTACH_DOSBOX_PURE_MACHINE_H

#include "src/attach/dosbox/mixer.h"

#define PURE_NAME "DOSBox Pure"

typedef struct pure_machine {
    const attach_system *system;
    host_image image;

    /* Pure's variables. Each is found once, and stays where it is when the PC is built again. */
    bool has_ports;
    dosbox_ports ports;
    dosbox_clock clock;
    dosbox_mixer *mixer;
    uint8_t *cache;

    bool is_attached; /* the rest is valid. There may still be no card: see host.has_card. */
    dosbox host;
    dosbox_channel channel;
    dosbox_writer fm_writer; /* what was left at the FM port */
} pure_machine;

/* `library` is the header of Pure's library, for image_at(). Returns false if that already has a
 * PC, which must then be someone else's. */
bool machine_open(pure_machine *machine, const attach_system *system, const void *library);

/* Call it at every chance while Pure builds its first PC. The clock can be found only after the
 * timer chip is there, and before any code has run, as some does to load a keyboard layout. */
void machine_find_clock(pure_machine *machine);

/* Whether Pure has built another PC since machine_attach() succeeded. */
bool machine_is_new(const pure_machine *machine);

/* Pure has built a new PC. Returns false, having said why, if it must keep its own FM. Otherwise
 * give host.session its settings, and call machine_follow(). */
bool machine_attach(pure_machine *machine);

/* Fits a card if Pure's sound hardware or the settings have changed. It keeps the instruments. */
void machine_follow(pure_machine *machine);

/* Whether Pure has built its FM device again. This alone may be called while Pure runs. */
bool machine_was_rebuilt(const pure_machine *machine);

/* Pure has taken its PC down. Frees the card, and touches nothing of Pure's. */
void machine_detach(pure_machine *machine);

#endif
