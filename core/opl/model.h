/* How the YM3812 and YMF262 keep time and number their operators.
 *
 * A chip has one operator unit and works through its operators in turn, one in each slot. One sweep
 * through them all gives one frame. Three channels at a time take six slots: their first operators,
 * and then their second. */
#ifndef CORE_OPL_MODEL_H
#define CORE_OPL_MODEL_H

#include "core/chip.h"

typedef enum opl_model { OPL_YM3812, OPL_YMF262 } opl_model;

/* The YM3812 is one bank, and the YMF262 two. */
enum { OPL_BANK_CHANNELS = 9, OPL_BANK_OPERATORS = 18, OPL_CHANNELS = 18, OPL_OPERATORS = 36 };

/* The operators that rhythm mode turns into drums. */
enum { OPL_BASS_DRUM_1 = 12, OPL_HI_HAT, OPL_TOM, OPL_BASS_DRUM_2, OPL_SNARE, OPL_CYMBAL };

/* The voice that one of those is heard as. */
static inline uint32_t opl_drum_voice(uint32_t op)
{
    static const uint8_t voices[6] = {CHIP_BASS_DRUM, CHIP_HI_HAT, CHIP_TOM,
                                      CHIP_BASS_DRUM, CHIP_SNARE,  CHIP_CYMBAL};
    return voices[op - OPL_BASS_DRUM_1];
}

#define OPL_NEVER UINT64_MAX

static inline uint32_t opl_banks(opl_model model)
{
    return model == OPL_YMF262 ? 2 : 1;
}

/* This is also the number of slots in a sweep. */
static inline uint32_t opl_operators(opl_model model)
{
    return OPL_BANK_OPERATORS * opl_banks(model);
}

static inline uint64_t opl_sweep_of(opl_model model, uint64_t slot)
{
    return slot / OPL_BANK_OPERATORS >> (model == OPL_YMF262);
}

/* A slot is 4 or 8 ticks: this is the shift from one to the other. */
static inline uint32_t opl_slot_shift(opl_model model)
{
    return model == OPL_YMF262 ? 3 : 2;
}

/* A write takes a few ticks to get from the pins to the registers. It "lands" there just before the
 * slot that this returns. */
static inline uint64_t opl_landing_slot(opl_model model, uint64_t tick)
{
    return model == OPL_YMF262 ? (tick + 18) / 8 : tick / 4 + 2;
}

/* The register that an address write selects. Until NEW is set, the second pair of ports reaches
 * the second bank only for register 105, which holds NEW. */
static inline uint16_t opl_select(chip_write write, bool opl3_mode)
{
    const bool second_bank = write.port >= 2 && (opl3_mode || write.value == 0x05);
    return (uint16_t)(second_bank << 8 | write.value);
}

static inline uint32_t opl_channel_of(uint32_t op)
{
    static const uint8_t channels[OPL_OPERATORS] = {0,  1,  2,  0,  1,  2,  3,  4,  5,  3,  4,  5,
                                                    6,  7,  8,  6,  7,  8,  9,  10, 11, 9,  10, 11,
                                                    12, 13, 14, 12, 13, 14, 15, 16, 17, 15, 16, 17};
    return channels[op];
}

/* A channel's first operator, the modulator. Its second, the carrier, is three above. */
static inline uint32_t opl_first_operator(uint32_t channel)
{
    static const uint8_t operators[OPL_CHANNELS] = {0,  1,  2,  6,  7,  8,  12, 13, 14,
                                                    18, 19, 20, 24, 25, 26, 30, 31, 32};
    return operators[channel];
}

static inline bool opl_is_second(uint32_t op)
{
    return 0xe38e38e38U >> op & 1; /* operators 3-5 of every six */
}

/* A set of operators: bit k is operator k. */
typedef uint64_t opl_set;

enum {
    OPL_DRUMS = 0x3f << OPL_BASS_DRUM_1,
    OPL_NOISE_DRUMS = 1 << OPL_HI_HAT | 1 << OPL_SNARE | 1 << OPL_CYMBAL,
    OPL_BANK_FIRSTS = 0x71c7 /* the first operator of each channel in the first bank */
};

static inline opl_set opl_bit(uint32_t op)
{
    return (opl_set)1 << op;
}

static inline bool opl_has(opl_set set, uint32_t op)
{
    return set >> op & 1;
}

static inline opl_set opl_all(opl_model model)
{
    return ((opl_set)1 << opl_operators(model)) - 1;
}

static inline opl_set opl_pair(uint32_t channel)
{
    return (opl_set)(1 | 1 << 3) << opl_first_operator(channel);
}

/* The first and the last of a set that is not empty. `set &= set - 1` takes the first out. */
static inline uint32_t opl_lowest(opl_set set)
{
#ifdef __GNUC__
    return (uint32_t)__builtin_ctzll(set);
#else
    uint32_t op = 0;
    while (!opl_has(set, op))
        op++;
    return op;
#endif
}

static inline uint32_t opl_highest(opl_set set)
{
#ifdef __GNUC__
    return 63 - (uint32_t)__builtin_clzll(set);
#else
    uint32_t op = OPL_OPERATORS - 1;
    while (!opl_has(set, op))
        op--;
    return op;
#endif
}

#endif
