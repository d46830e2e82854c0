/* DOSBox Pure's own FM device. It still gets every write, so a new card can carry on from what it
 * holds: after an option has changed the card, and after a state that has no card in it. */
#ifndef SRC_ATTACH_DOSBOX_PURE_OWN_FM_H
#define SRC_ATTACH_DOSBOX_PURE_OWN_FM_H

#include "src/attach/dosbox/dosbox.h"
#include "src/attach/dosbox/ports.h"

enum { FM_CHIPS = 2, FM_TIMERS = 2 };

/* What a program has set up that Pure's cache of the registers leaves out. */
typedef struct fm_controls {
    opl388_timer timers[FM_CHIPS][FM_TIMERS];
    uint16_t address[FM_CHIPS]; /* the selected register; from 0x100 in a YMF262's second bank */
} fm_controls;

/* Returns the cache, of DOSBOX_REGISTERS bytes, or NULL. It writes to Pure's device, which must be
 * new and have its own handlers at its ports. */
uint8_t *own_fm_find_cache(const host_image *image, const dosbox_ports *ports);

/* Pure keeps its cache when it restarts the PC. This empties it, as the new chip is empty. */
void own_fm_clear_cache(uint8_t *cache, const dosbox_setup *setup);

/* Reads the controls from a state that Pure has just loaded. All are zero if it holds none. */
fm_controls own_fm_controls_in(const uint8_t *state, size_t size, const uint8_t *cache,
                               const dosbox_setup *setup);

/* The timers of the card that is fitted. */
fm_controls own_fm_controls_of(const dosbox *host);

/* Resets the card, and gives it the registers and the controls. */
void own_fm_hand_over(dosbox *host, const uint8_t *cache, const fm_controls *controls);

#endif
