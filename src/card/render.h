/* What the rest of the card needs from render.c. */
#ifndef SRC_CARD_RENDER_H
#define SRC_CARD_RENDER_H

#include "src/card/card.h"

/* Drops unrendered sound up to a later chip frame, or up to now if that is sooner, to make room for
 * more writes or changes. It does nothing if the host has been rendering all that it can. */
void render_drop_until(opl388_card *card, uint64_t frame);

#endif
