/* Runs the chips and the output stage at the chips' own rate, applying each queued write and each
 * change of setting at its time. */
#ifndef SRC_CARD_SOUND_H
#define SRC_CARD_SOUND_H

#include "src/card/card.h"

/* The tick for a write or a change that is made now. It is the present tick, unless the chips are
 * ahead of it, as they can be in a version 1 snapshot. */
uint64_t sound_tick(const opl388_card *card, const card_state *state);

/* Gives a final tick to each held write that its chip can accept by `tick`. */
void sound_release(opl388_card *card, uint64_t tick);

/* Renders the next frames, of opl388_channels() samples each. */
void sound_render(opl388_card *card, int16_t *samples, size_t frames);

/* Runs on to `frame` and drops the sound. It skips long stretches that have no writes, so years
 * take as long as minutes. */
void sound_drop_until(opl388_card *card, uint64_t frame);

/* Has a chip take the oldest `count` writes of its queue at once, whatever their ticks. */
void sound_take_writes(opl388_card *card, uint32_t chip, size_t count);

#endif
