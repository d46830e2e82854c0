/* What a log of register writes needs to know about each card's chip. */
#ifndef SRC_MEDIA_CHIPS_H
#define SRC_MEDIA_CHIPS_H

#include "src/media/registers.h"

static inline const opl388_chip_facts *chip_of(opl388_model model)
{
    return opl388_model_info(model)->chip;
}

/* The card's chip_hz, or the standard one if that is 0. */
uint32_t chip_clock(const opl388_config *card);

/* Puts another model in a card's place, with the chip_hz that keeps the pitch. */
void chip_change_model(opl388_config *card, opl388_model model);

/* A chip looks at each key once a frame, so it misses one that flips twice in less. A key guard
 * says how long to hold the second write. Plain data: all zero is power-on. */
typedef struct key_guard {
    uint32_t keys;    /* a bit for each channel, each drum and rhythm mode, in two banks or chips */
    uint32_t flipped; /* those that the chip may not have seen yet */
    uint64_t seen_at; /* when it will have */
} key_guard;

/* Takes a write that is due at `time`, and returns the first time from then that leaves `gap` after
 * the last flip of any key that it flips. Times are in any one unit, and never decrease. */
uint64_t key_guard_pass(key_guard *guard, opl388_chip chip, register_write write, uint64_t time,
                        uint64_t gap);

/* The keys that a write turns on, as bits of key_guard.keys. */
uint32_t chip_keys_on(opl388_chip chip, register_write write);

#endif
