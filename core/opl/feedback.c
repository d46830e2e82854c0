/* Operators that modulate themselves. Each output needs the one before, so a loop cannot be
 * computed many frames at once; but the processor can work on the loops of nine channels side by
 * side. */
#include "core/opl/engine.h"

enum { QUEUE_LENGTH = 4 };

static int16_t queued(uint64_t queue, uint32_t age)
{
    return (int16_t)(uint16_t)(queue >> 16 * age);
}

static bool is_remembered(const opl_chip *chip, uint32_t channel)
{
    return !(chip->wiring.unremembered & opl_drum_bit(opl_first_operator(channel)));
}

/* A YMF262 feeds back the second and fourth newest outputs in a queue that two channels share. They
 * are a channel's own last two, unless the other channel is a drum that adds nothing to the queue.
 */
static uint32_t lag_of(const opl_chip *chip, uint32_t channel)
{
    return channel >= OPL_BANK_CHANNELS && !is_remembered(chip, channel - OPL_BANK_CHANNELS) ? 2
                                                                                             : 1;
}

/* Puts the outputs that a loop remembers just before `outputs`. */
static inline void recall(const opl_chip *chip, uint32_t channel, uint32_t lag, int16_t *outputs)
{
    const bool second_bank = channel >= OPL_BANK_CHANNELS;
    const uint64_t queue =
        chip->feedback_queues[second_bank ? channel - OPL_BANK_CHANNELS : channel];
    if (lag > 1) {
        for (uint32_t age = 0; age < QUEUE_LENGTH; age++)
            outputs[-1 - (int32_t)age] = queued(queue, age);
        return;
    }
    const uint32_t newest = chip->model == OPL_YMF262 && !second_bank;
    outputs[-1] = queued(queue, newest);
    outputs[-2] = queued(queue, newest + opl_banks(chip->model));
}

static void run_one_loop(opl_block *block, uint32_t op, opl_span span, uint32_t lag)
{
    const opl_stream *stream = &block->streams[op];
    const uint32_t shift = 9 - opl_feedback_of(block->chip, op);
    int16_t *outputs = opl_own_outputs(block, op);
    const int16_t *newer = outputs - lag, *older = newer - lag;
    if (lag > 1) {
        for (uint32_t i = span.from; i < span.to; i++)
            outputs[i] = opl_output(stream->positions[i], (newer[i] + older[i]) >> shift,
                                    stream->offsets[i]);
        return;
    }
    int32_t last = newer[span.from];
    for (uint32_t i = span.from; i < span.to; i++)
        last = outputs[i] =
            opl_output(stream->positions[i], (last + older[i]) >> shift, stream->offsets[i]);
}

/* Runs all nine first operators of a bank as loops. Those that are not loops are computed again. */
static void run_nine_loops(opl_stream *bank, const uint8_t *inputs, opl_span span)
{
    int32_t last[OPL_BANK_CHANNELS];
    uint8_t shifts[OPL_BANK_CHANNELS];
#pragma GCC unroll 9
    for (uint32_t channel = 0; channel < OPL_BANK_CHANNELS; channel++) {
        last[channel] = bank[opl_first_operator(channel)].outputs[OPL_LANES + span.from - 1];
        shifts[channel] = (uint8_t)(9 - inputs[opl_first_operator(channel)]);
    }
    for (size_t i = span.from; i < span.to; i++) {
#pragma GCC unroll 9
        for (uint32_t channel = 0; channel < OPL_BANK_CHANNELS; channel++) {
            opl_stream *stream = &bank[opl_first_operator(channel)];
            const int32_t sum = last[channel] + stream->outputs[OPL_LANES + i - 2];
            last[channel] =
                opl_output(stream->positions[i], sum >> shifts[channel], stream->offsets[i]);
            stream->outputs[OPL_LANES + i] = (int16_t)last[channel];
        }
    }
}

static void run_bank(opl_block *block, uint32_t first_channel, opl_span span)
{
    const opl_chip *chip = block->chip;
    const uint32_t end = first_channel + OPL_BANK_CHANNELS;
    uint32_t busy = 0;
    for (uint32_t channel = first_channel; channel < end; channel++) {
        const uint32_t op = opl_first_operator(channel);
        busy += opl_feedback_of(chip, op) && !block->progress[op].resting;
    }

    const bool together = busy > 1;
    if (together) {
        for (uint32_t channel = first_channel; channel < end; channel++) {
            const uint32_t op = opl_first_operator(channel);
            opl_wake(block, op);
            recall(chip, channel, 1, opl_own_outputs(block, op) + span.from);
        }
        const uint32_t first = opl_first_operator(first_channel);
        run_nine_loops(&block->streams[first], &chip->wiring.input[first], span);
    }

    for (uint32_t channel = first_channel; channel < end; channel++) {
        const uint32_t op = opl_first_operator(channel), lag = lag_of(chip, channel);
        if (!opl_feedback_of(chip, op))
            continue;
        block->progress[op].outputs = opl_own_outputs(block, op);
        if (together && lag == 1)
            continue;
        recall(chip, channel, lag, opl_own_outputs(block, op) + span.from);
        if (lag == 1 && block->progress[op].resting) {
            opl_run_quiet_loop(block, op, span);
        } else {
            opl_wake(block, op);
            run_one_loop(block, op, span, lag);
        }
    }
}

void opl_run_feedback(opl_block *block, opl_span span)
{
    for (uint32_t bank = 0; bank < opl_banks(block->chip->model); bank++)
        run_bank(block, bank * OPL_BANK_CHANNELS, span);
}

void opl_fill_queues(opl_block *block, opl_span span)
{
    opl_chip *chip = block->chip;
    const bool two_banks = chip->model == OPL_YMF262;
    for (uint32_t channel = 0; channel < OPL_BANK_CHANNELS; channel++) {
        const uint32_t op = opl_first_operator(channel);
        const bool remembered = is_remembered(chip, channel);
        const uint32_t kept = remembered ? 2 : QUEUE_LENGTH;
        uint64_t queue = chip->feedback_queues[channel];
        for (uint32_t i = span.to - span.from > kept ? span.to - kept : span.from; i < span.to;
             i++) {
            if (remembered)
                queue = queue << 16 | (uint16_t)block->progress[op].outputs[i];
            if (two_banks)
                queue = queue << 16 | (uint16_t)block->progress[op + OPL_BANK_OPERATORS].outputs[i];
        }
        chip->feedback_queues[channel] = two_banks ? queue : (uint32_t)queue;
    }
}
