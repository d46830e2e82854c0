/* Operators that modulate themselves, and the queues in which the chip keeps their last outputs. */
#include "core/opl/engine/engine.h"

#include <string.h>

enum { QUEUE_LENGTH = 4 };

/* A YMF262 feeds back the second and fourth newest outputs in a queue that two channels share. They
 * are a channel's own last two, unless the other channel is a drum that adds nothing to the queue.
 * These are the operators whose feedback is twice as old for that reason. */
static opl_set lagging_loops(const opl_chip *chip)
{
    return (opl_set)chip->routing.unqueued << (OPL_BANK_OPERATORS + OPL_BASS_DRUM_1);
}

/* Copies an operator's past outputs from its queue to just before the span. */
static inline void recall(opl_block *block, uint32_t op, bool lags, opl_span span)
{
    const opl_chip *chip = block->chip;
    int16_t *outputs = opl_outputs(&block->streams[op]) + span.from;
    const bool second_bank = op >= OPL_BANK_OPERATORS;
    const uint64_t queue =
        chip->feedback_queues[opl_channel_of(second_bank ? op - OPL_BANK_OPERATORS : op)];
    if (lags) {
        for (uint32_t age = 0; age < QUEUE_LENGTH; age++)
            outputs[-1 - (int32_t)age] = opl_queued(queue, age);
        return;
    }
    const uint32_t newest = chip->model == OPL_YMF262 && !second_bank;
    outputs[-1] = opl_queued(queue, newest);
    outputs[-2] = opl_queued(queue, newest + opl_banks(chip->model));
}

/* Gives a track what an operator plays, from its tone or its own track. */
static void copy_track(opl_block *block, uint32_t op, opl_track *track, opl_span span)
{
    if (!opl_has(block->started, op)) {
        block->kernels->lay_out(track, &block->chip->operators[op].tone, span);
        return;
    }
    const opl_track *own = &block->streams[op].track;
    for (size_t i = span.from; i < span.to; i += OPL_LANES) {
        memcpy(&track->positions[i], &own->positions[i], OPL_LANES * sizeof *own->positions);
        memcpy(&track->offsets[i], &own->offsets[i], OPL_LANES * sizeof *own->offsets);
    }
}

/* The general case, for a loop that lags or whose wave changes. */
static void run_alone(opl_block *block, uint32_t op, ptrdiff_t lag, opl_span span)
{
    const uint32_t shift = 9 - opl_feedback_of(block->chip, op);
    int16_t *output = opl_outputs(&block->streams[op]) + span.from;
    opl_track track;
    copy_track(block, op, &track, span);
    for (uint32_t i = span.from; i < span.to; i++, output++)
        *output = opl_output(track.positions[i], (output[-lag] + output[-2 * lag]) >> shift,
                             track.offsets[i]);
}

/* Each output of a loop needs the one before, so a loop cannot be computed many frames at once.
 * Instead several loops are interleaved, and the processor works on the others while one waits for
 * its table look-ups. Their tracks are side by side, so that one register can address them all. */
enum { MOST_INTERLEAVED = 9 };

typedef struct feedback_loop {
    _Alignas(32) opl_track track;
    int16_t *outputs;
    const uint16_t *wave; /* its part of opl_log_wave */
    uint32_t shift;
} feedback_loop;

static ALWAYS_INLINE int32_t loop_output(const feedback_loop *loop, size_t frame, int32_t sum)
{
    const size_t phase =
        (uint16_t)(loop->track.positions[frame] + (sum >> loop->shift)) % OPL_PHASES;
    return opl_linear[(size_t)loop->wave[phase] + loop->track.offsets[frame]];
}

/* Takes two frames at a time, so it may run one past the span. */
static ALWAYS_INLINE void interleave(const feedback_loop *loops, size_t count, opl_span span)
{
    int32_t older[MOST_INTERLEAVED], newer[MOST_INTERLEAVED];
    UNROLLED
    for (size_t n = 0; n < count; n++) {
        older[n] = (loops[n].outputs + span.from)[-2];
        newer[n] = (loops[n].outputs + span.from)[-1];
    }
    for (size_t i = span.from; i < span.to; i += 2) {
        UNROLLED
        for (size_t n = 0; n < count; n++)
            older[n] = loop_output(&loops[n], i, older[n] + newer[n]);
        UNROLLED
        for (size_t n = 0; n < count; n++) {
            newer[n] = loop_output(&loops[n], i + 1, older[n] + newer[n]);
            chip_store_two(&loops[n].outputs[i], older[n], newer[n]);
        }
    }
}

/* Runs the first `count` operators of a set, and returns the rest. */
static opl_set run_interleaved(opl_block *block, opl_set set, size_t count, opl_span span)
{
    feedback_loop loops[MOST_INTERLEAVED];
    for (feedback_loop *loop = loops; loop < loops + count; loop++, set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        opl_stream *stream = &block->streams[op];
        copy_track(block, op, &loop->track, span);
        loop->track.positions[span.to] = loop->track.offsets[span.to] = 0;
        loop->outputs = opl_outputs(stream);
        loop->wave = &opl_log_wave[opl_position(0, block->chip->operators[op].tone.wave)];
        loop->shift = 9 - opl_feedback_of(block->chip, op);
    }
    /* Each count has its own copy of the loop, which keeps the last outputs in registers. */
    /* clang-format off */
    switch (count) {
    case 1: interleave(loops, 1, span); break;
    case 2: interleave(loops, 2, span); break;
    case 3: interleave(loops, 3, span); break;
    case 4: interleave(loops, 4, span); break;
    case 5: interleave(loops, 5, span); break;
    case 6: interleave(loops, 6, span); break;
    case 7: interleave(loops, 7, span); break;
    case 8: interleave(loops, 8, span); break;
    case 9: interleave(loops, 9, span); break;
    default: INVARIANT(false);
    }
    /* clang-format on */
    return set;
}

void opl_run_feedback(opl_block *block, opl_span span)
{
    const opl_chip *chip = block->chip;
    const opl_set all = chip->live & chip->routing.with_feedback, lagging = lagging_loops(chip);
    const opl_set silent = all & block->silent & ~lagging;
    const opl_set alone = all & ~silent & (lagging | block->wave_changed);
    block->sounding |= all & ~silent;

    size_t count = 0;
    for (opl_set set = all; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        recall(block, op, opl_has(lagging, op), span);
        count += !opl_has(silent | alone, op);
    }
    for (opl_set set = silent; set; set &= set - 1)
        opl_run_silent_feedback(block, opl_lowest(set), span);
    for (opl_set set = alone; set; set &= set - 1)
        run_alone(block, opl_lowest(set), 1 + opl_has(lagging, opl_lowest(set)), span);
    for (opl_set set = all & ~silent & ~alone; set;) {
        const size_t group = count <= MOST_INTERLEAVED ? count : count / 2;
        set = run_interleaved(block, set, group, span);
        count -= group;
    }
}

void opl_fill_queues(opl_block *block, opl_span span)
{
    opl_chip *chip = block->chip;
    const opl_set live = (chip->live | chip->live >> OPL_BANK_OPERATORS) & OPL_BANK_FIRSTS;
    const uint32_t count = span.to - span.from;
    for (opl_set set = live; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        const int16_t *own = opl_outputs_of(block, op) + span.to;
        const int16_t *other = opl_outputs_of(block, op + OPL_BANK_OPERATORS) + span.to;
        const bool unqueued = opl_has((opl_set)chip->routing.unqueued << OPL_BASS_DRUM_1, op);
        uint64_t *queue = &chip->feedback_queues[opl_channel_of(op)];
        if (chip->model == OPL_YM3812) {
            if (!unqueued)
                *queue = (uint32_t)opl_pushed(count > 1 ? (uint16_t)own[-2] : *queue, own[-1]);
        } else if (unqueued) {
            for (const int16_t *next = other - opl_least(count, QUEUE_LENGTH); next < other; next++)
                *queue = opl_pushed(*queue, *next);
        } else {
            const uint64_t older = count > 1 ? opl_pushed((uint16_t)own[-2], other[-2]) : *queue;
            *queue = opl_pushed(opl_pushed(older, own[-1]), other[-1]);
        }
    }
}
