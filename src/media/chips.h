/* What a log of register writes needs to know about each card's chip. */
#ifndef SRC_MEDIA_CHIPS_H
#define SRC_MEDIA_CHIPS_H

#include "src/media/registers.h"

/* The OPL registers. Those of operators and channels are given by the first one's address. */
enum {
    OPL_TEST = 0x01,
    OPL_TIMER_1 = 0x02,
    OPL_TIMER_CONTROL = 0x04, /* in the second bank, the four-operator connections */
    OPL_NEW = 0x05,           /* in the second bank only */
    OPL_NOTE_SELECT = 0x08,
    OPL_LEVEL = 0x40,
    OPL_ATTACK_DECAY = 0x60,
    OPL_SUSTAIN_RELEASE = 0x80,
    OPL_F_NUMBER = 0xa0,
    OPL_KEY_BLOCK = 0xb0,
    OPL_RHYTHM = 0xbd,
    OPL_CONNECTION = 0xc0,
    OPL_WAVEFORM = 0xe0
};

/* Their fields. */
enum {
    OPL_WAVEFORM_SELECT = 0x20, /* of OPL_TEST */
    OPL_KEY_ON = 0x20,
    OPL_RHYTHM_MODE = 0x20,  /* also in a YM2413's rhythm register */
    OPL_SPEAKER_BITS = 0x30, /* of OPL_CONNECTION */
    OPL_OPL3_WAVEFORMS = 0x04
};

/* The YM2413's registers, and its key bit. */
enum {
    OPLL_ATTACK = 0x05, /* of the custom instrument's carrier */
    OPLL_RHYTHM = 0x0e,
    OPLL_F_NUMBER = 0x10,
    OPLL_KEY_BLOCK = 0x20,
    OPLL_VOLUME = 0x30, /* with the instrument in its top half */
    OPLL_KEY_ON = 0x10
};

/* A set of keys has a bit for each channel, then for each drum, then for rhythm mode. Those of the
 * second bank or chip are CHIP_KEYS_IN_BANK higher. */
enum {
    CHIP_CHANNELS = 9,
    CHIP_DRUMS = 5,
    CHIP_DRUM_KEYS = ((1 << CHIP_DRUMS) - 1) << CHIP_CHANNELS,
    CHIP_KEYS_IN_BANK = 16
};

static inline const opl388_chip_facts *chip_of(opl388_model model)
{
    return opl388_model_info(model)->chip;
}

/* Whether music for one model means anything to the other: a YM2413's registers are its own. */
static inline bool chip_has_same_registers(opl388_model model, opl388_model other)
{
    return (chip_of(model)->kind == OPL388_YM2413) == (chip_of(other)->kind == OPL388_YM2413);
}

/* The card's chip_hz, or the standard one if that is 0. */
uint32_t chip_clock(const opl388_config *card);

/* Puts another model in a card's place, with the chip_hz that keeps the pitch. */
void chip_change_model(opl388_config *card, opl388_model model);

/* A chip samples each key once a frame, so it misses one that flips twice within a frame. A key
 * guard says how long to hold the second write. Plain data: all zero is power-on. */
typedef struct key_guard {
    uint32_t keys;    /* those that are on */
    uint32_t flipped; /* those that the chip may not have seen yet */
    uint64_t seen_at; /* when it will have */
} key_guard;

/* Takes a write that is due at `time`, and returns the first time from then that leaves `gap` after
 * the last flip of any key that it flips. Times are in any one unit, and never decrease. */
uint64_t key_guard_pass(key_guard *guard, opl388_chip chip, register_write write, uint64_t time,
                        uint64_t gap);

/* The keys that a write's register holds, and those that the write leaves on. */
uint32_t chip_keys_reached(opl388_chip chip, register_write write);
uint32_t chip_keys_on(opl388_chip chip, register_write write);

#endif
