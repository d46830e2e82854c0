/* What a YM2413 remembers from one frame to the next. */
#ifndef CORE_OPLL_STATE_H
#define CORE_OPLL_STATE_H

#include "core/chip.h"

enum {
    OPLL_CHANNELS = 9,
    OPLL_OPERATORS = 18, /* they take turns, one in each slot of a frame */
    OPLL_SLOT_TICKS = 4,
    OPLL_FRAME_TICKS = OPLL_OPERATORS * OPLL_SLOT_TICKS,
    OPLL_INSTRUMENT_BYTES = 8,
    OPLL_NO_ADDRESS = 0xff,
    OPLL_PHASE_MASK = (1 << 19) - 1,
    OPLL_SILENT_LEVEL = 127
};

/* The operators that play the drums in rhythm mode. */
enum opll_drum_operator {
    OPLL_BASS_MODULATOR = 12,
    OPLL_HI_HAT,
    OPLL_TOM,
    OPLL_BASS_DRUM,
    OPLL_SNARE,
    OPLL_CYMBAL
};

/* Operators come in threes: the modulators of three channels, and then their carriers. */
static inline uint32_t opll_modulator_of(uint32_t channel)
{
    return channel / 3 * 6 + channel % 3;
}

static inline uint32_t opll_carrier_of(uint32_t channel)
{
    return opll_modulator_of(channel) + 3;
}

typedef struct opll_registers {
    uint8_t custom[OPLL_INSTRUMENT_BYTES]; /* 00-07 */
    uint8_t rhythm;                        /* 0e */
    uint8_t pitch[OPLL_CHANNELS];          /* 10-18 */
    uint8_t control[OPLL_CHANNELS];        /* 20-28 */
    uint8_t voice[OPLL_CHANNELS];          /* 30-38 */
} opll_registers;

/* The ports, and the one write that can be on its way from them to a register. */
typedef struct opll_bus {
    uint8_t address;
    bool address_used; /* data has been written since the address was */
    struct {
        uint8_t address; /* OPLL_NO_ADDRESS if nothing is on its way */
        uint8_t value;
        uint8_t due_slot; /* counted from the start of the next frame */
    } pending;
} opll_bus;

typedef enum opll_stage { OPLL_ATTACK, OPLL_DECAY, OPLL_SUSTAIN, OPLL_RELEASE } opll_stage;

typedef struct opll_envelope {
    uint8_t level; /* attenuation in steps of 0.375 dB, up to OPLL_SILENT_LEVEL */
    uint8_t stage; /* an opll_stage */
} opll_envelope;

typedef struct opll_channel {
    int16_t history[2]; /* the modulator's last two outputs, newest first */
    bool just_started;  /* the carrier began its attack in the last frame */
} opll_channel;

/* The noise generator as it stood at the start of some past frame. It depends on time alone, so it
 * is brought up to date only when a drum needs it. */
typedef struct opll_noise {
    uint64_t frame;
    uint32_t bits;
} opll_noise;

typedef struct opll_chip {
    uint64_t frame; /* the next one to render */
    opll_bus bus;
    opll_registers registers;
    opll_envelope envelopes[OPLL_OPERATORS];
    uint32_t phases[OPLL_OPERATORS]; /* in 2^-19 of a cycle */
    opll_channel channels[OPLL_CHANNELS];
    uint16_t cymbal_phase; /* its top ten bits, as the hi-hat last saw them */
    opll_noise noise;
} opll_chip;

#endif
