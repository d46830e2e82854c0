/* Muting: a gliding gain for each voice, which the chips apply as they add the voices up. */
#ifndef SRC_CARD_AUDIO_MUTES_H
#define SRC_CARD_AUDIO_MUTES_H

#include "core/chip.h"
#include "opl388.h"
#include "src/common/serial.h"

/* Where one of the card's voices is. */
typedef struct voice_place {
    uint32_t chip, voice;
} voice_place;

/* The place of a voice, on a card whose chips have `channels` each. The chip may not exist. */
voice_place voice_place_of(uint32_t index, uint32_t channels);

typedef struct card_mutes {
    uint32_t gains[OPL388_VOICES];
    uint32_t lowered; /* a bit for each voice whose gain is below unity */
} card_mutes;

/* The state at power-on: every gain is unity. */
card_mutes mutes_start(void);

/* Moves each gain one frame towards `muted`. Returns false if they were all there. */
bool mutes_step(card_mutes *mutes, uint32_t muted, uint32_t glide_rate);

/* Fills in a chip's gains, and returns them, or NULL if they are all unity. */
const uint16_t *mutes_for_chip(const card_mutes *mutes, uint32_t chip, uint32_t channels,
                               uint16_t gains[CHIP_VOICES]);

void mutes_serial(card_mutes *mutes, serial *stream);

#endif
