/* The card's part of a save state. It follows DOSBox Pure's own bytes, where Pure never looks.
 * docs/retroarch-dosbox.md gives the format. Pure must be still, and the machine must have a card.
 */
#ifndef SRC_ATTACH_DOSBOX_PURE_STATE_H
#define SRC_ATTACH_DOSBOX_PURE_STATE_H

#include "src/attach/dosbox/pure/machine.h"

/* The bytes to allow for the part. It is the same for every card, and needs none, because a front
 * end that rewinds asks for the size only once. */
size_t state_room(void);

/* Writes the part at `offset` in a state, where there must be state_room() bytes. */
void state_save(pure_machine *machine, uint8_t *state, size_t offset);

/* Call it when Pure has loaded the same state. If that has no part that suits the card, the card
 * carries on from Pure's own registers. */
void state_load(pure_machine *machine, const uint8_t *state, size_t size);

#endif
