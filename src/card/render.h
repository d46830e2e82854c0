/* The library's own use of the output stage. */
#ifndef SRC_CARD_RENDER_H
#define SRC_CARD_RENDER_H

#include "src/card/card.h"

/* Gives up the sound before a frame of the chips, to make room for more writes or changes. */
void render_lose_until(opl388_card *card, uint64_t frame);

#endif
