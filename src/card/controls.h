/* Applying the host's clock, options and mutes, and the guest's mixer levels. */
#ifndef SRC_CARD_CONTROLS_H
#define SRC_CARD_CONTROLS_H

#include "src/card/card.h"

/* Brings all that follows from them up to date. Changes to the sound glide from now on, or with
 * `at_once` hold for all sound that is not yet rendered. */
void controls_apply(opl388_card *card, bool at_once);

/* The same, for a change to the mixer alone. */
void controls_apply_mixer(opl388_card *card);

#endif
