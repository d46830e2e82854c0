/* What a log of register writes needs to know about each card's chip. */
#ifndef SRC_MEDIA_CHIPS_H
#define SRC_MEDIA_CHIPS_H

#include "src/media/registers.h"

typedef enum chip_kind { CHIP_YM3812, CHIP_YMF262, CHIP_YM2413 } chip_kind;

/* Times are in ticks of the chip's own clock. */
typedef struct chip_facts {
    const char *name;
    uint32_t standard_hz;
    uint32_t frame_ticks;
    uint32_t address_wait, data_wait;
} chip_facts;

chip_kind chip_on(opl388_model model);
const chip_facts *chip_facts_of(chip_kind chip);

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
uint64_t key_guard_pass(key_guard *guard, chip_kind chip, register_write write, uint64_t time,
                        uint64_t gap);

/* The keys that a write turns on, as bits of key_guard.keys. */
uint32_t chip_keys_on(chip_kind chip, register_write write);

#endif
