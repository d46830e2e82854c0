/* The library's own use of the output stage. */
#ifndef SRC_CARD_RENDER_H
#define SRC_CARD_RENDER_H

#include "src/card/card.h"

/* Runs the chips on to a later frame, to make room for more writes or changes. A host that has
 * fallen behind loses that sound; one that has not gets it when it is due. */
void render_force_until(opl388_card *card, uint64_t frame);

#endif
