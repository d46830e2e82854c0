/* The envelope generator: what one frame does to it, and which frame will next do anything.
 *
 * All envelopes share a clock that counts frames. A rate is in quarters: the whole part (0-15) says
 * how often or how far the level moves, and the quarters add extra moves in a fixed pattern. */
#ifndef CORE_OPL_ENGINE_ENVELOPE_H
#define CORE_OPL_ENGINE_ENVELOPE_H

#include "core/opl/state.h"
#include "core/opl/waves.h"

enum {
    OPL_FAST_RATE = 12 * 4,    /* from here on the level moves at least every other frame */
    OPL_INSTANT_RATE = 15 * 4, /* an attack takes no time */
    OPL_IDLE_LEVEL = 504,      /* a level that falls this far drops to CHIP_SILENT */
    OPL_NO_STEP = INT32_MAX
};

/* Frames from `clock` until a rate next moves the level: 0 if it does at `clock`. */
static inline uint32_t opl_frames_to_step(uint32_t rate, uint32_t clock)
{
    if (rate == 0)
        return OPL_NO_STEP;
    if (rate >= OPL_FAST_RATE)
        return 0;
    /* A slow rate gets a turn every 2^shift frames, and takes four to seven turns out of eight. */
    static const uint8_t turns_skipped[4] = {0x55, 0x45, 0x11, 0x01};
    const uint32_t shift = 12 - rate / 4;
    uint32_t turn = (clock + (1U << shift) - 2) >> shift;
    turn += turns_skipped[rate % 4] >> turn % 8 & 1;
    return (turn << shift) + 1 - clock;
}

/* How far a rate moves the level at `clock`: 0 (not at all) to 3. */
static inline uint32_t opl_step_size(uint32_t rate, uint32_t clock)
{
    if (rate < OPL_FAST_RATE)
        return opl_frames_to_step(rate, clock) == 0;
    static const uint8_t boosted_clocks[4] = {0x00, 0x03, 0x33, 0x3f};
    const uint32_t boost = boosted_clocks[rate % 4] >> clock % 8 & 1;
    if (rate / 4 == 12)
        return boost | clock % 2;
    return rate >= OPL_INSTANT_RATE ? 3 : rate / 4 - 12 + boost;
}

/* True if the next step begins an attack. */
static inline bool opl_is_triggered(const opl_operator *op)
{
    return op->key && op->stage == OPL_RELEASE;
}

/* True once a note has ended. A YM3812 then leaves the operator out of its sum. */
static inline bool opl_is_idle(const opl_operator *op)
{
    return op->level >= OPL_IDLE_LEVEL && op->stage != OPL_ATTACK && !opl_is_triggered(op);
}

/* The operator's whole attenuation, as an offset. `tremolo` is what deep tremolo would add. */
static inline uint16_t opl_offset_of(const opl_operator *op, uint32_t tremolo)
{
    const uint32_t total = op->level + op->attenuation + (tremolo >> op->tremolo_shift);
    if (total < OPL_SILENT_ATTENUATION)
        return (uint16_t)(total * OPL_OFFSET_SCALE);
    return opl_is_idle(op) ? OPL_IDLE_OFFSET : OPL_SILENT_OFFSET;
}

static inline bool opl_reached_sustain(const opl_operator *op)
{
    return op->stage == OPL_DECAY && op->level / 16 == op->sustain_level;
}

static ALWAYS_INLINE void opl_step_envelope(opl_operator *op, uint32_t clock)
{
    const uint32_t level = op->level, rate = op->rates[op->stage];
    const uint32_t step = opl_step_size(rate, clock);
    if (opl_is_triggered(op)) {
        if (op->rates[OPL_ATTACK] >= OPL_INSTANT_RATE)
            op->level = 0;
        op->stage = OPL_ATTACK;
    } else if (op->stage == OPL_ATTACK) {
        if (level == 0)
            op->stage = OPL_DECAY;
        else if (op->key && step && rate < OPL_INSTANT_RATE)
            op->level = (uint16_t)(level - (level >> (4 - step)) - 1);
    } else {
        const bool holds = opl_reached_sustain(op);
        if (holds)
            op->stage = OPL_SUSTAIN;
        if (level >= OPL_IDLE_LEVEL)
            op->level = CHIP_SILENT;
        else if (!holds)
            op->level = (uint16_t)(level + (1U << step >> 1));
    }
    if (!op->key)
        op->stage = OPL_RELEASE;
}

/* The frames from `clock` until a step can next change anything, or OPL_NO_STEP. This is valid only
 * after opl_step_envelope() has seen the present key. */
static inline uint32_t opl_frames_to_change(const opl_operator *op, uint32_t clock)
{
    const uint32_t rate = op->rates[op->stage];
    if (op->stage == OPL_ATTACK) {
        if (op->level == 0)
            return 0;
        if (rate >= OPL_INSTANT_RATE)
            return OPL_NO_STEP; /* set after the attack began, this rate stalls it */
    } else if (opl_reached_sustain(op)) {
        return 0;
    } else if (op->level >= OPL_IDLE_LEVEL) {
        return op->level == CHIP_SILENT ? OPL_NO_STEP : 0;
    }
    return opl_frames_to_step(rate, clock);
}

#endif
