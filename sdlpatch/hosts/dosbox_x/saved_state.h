/* DOSBox-X's save states have no card in them. They do hold the registers of DOSBox-X's own FM,
 * which is given every write for that reason, so a state opens with or without the drop-in. */
#ifndef SDLPATCH_HOSTS_DOSBOX_X_SAVED_STATE_H
#define SDLPATCH_HOSTS_DOSBOX_X_SAVED_STATE_H

#include "src/attach/dosbox/dosbox.h"

/* After a load: resets the card, and gives it the registers of the FM device that owns `channel`.
 * Notes start again from their attack, and timers from their preset. Returns false, having changed
 * nothing, if that device is not found. */
bool saved_state_restore(dosbox *host, const host_image *image, const void *channel);

#endif
