/* What the rest of the card needs from create.c. */
#ifndef SRC_CARD_CREATE_H
#define SRC_CARD_CREATE_H

#include "src/card/card.h"

/* Fills in the state at power-on. controls_apply() must follow, to fill in the settings. */
void card_power_on(const opl388_card *card, card_state *state, uint64_t clock_hz, uint64_t cycle);

#endif
