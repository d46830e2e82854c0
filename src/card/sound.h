/* Running the chips and the shaper, at the chips' own rate, through the writes and the changes of
 * setting that wait for them. */
#ifndef SRC_CARD_SOUND_H
#define SRC_CARD_SOUND_H

#include "src/card/card.h"

/* The tick for a write or a change that is made now. It is the present tick, unless a flood of
 * writes has forced the chips to run ahead of it. */
uint64_t sound_tick(const opl388_card *card, const card_state *state);

/* Times the held writes that the chips allow by `tick`. */
void sound_release(opl388_card *card, uint64_t tick);

/* Renders the next frames, of opl388_channels() samples each. */
void sound_render(opl388_card *card, int16_t *samples, size_t frames);

/* Runs on to `frame` and drops the sound. It leaps over long quiet stretches, so years take as long
 * as minutes. */
void sound_drop_until(opl388_card *card, uint64_t frame);

/* Has a chip take the oldest `count` writes of its queue at once, whatever their ticks. */
void sound_take_writes(opl388_card *card, uint32_t chip, size_t count);

#endif
