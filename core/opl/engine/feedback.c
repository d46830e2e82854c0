/* Operators that modulate themselves. Each output needs the one before, so a loop cannot be
 * computed many frames at once; but the processor can work on the loops of nine channels side by
 * side. */
#include "core/opl/engine/engine.h"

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

/* All that a frame of a loop needs, but for the last output. */
typedef struct prepared {
    uint32_t sum; /* the output before last, with the phase above the bits that are shifted out */
    const uint16_t *wave;
    const int16_t *linear;
} prepared;

static inline prepared prepare(const opl_stream *stream, size_t i, uint32_t shift, uint32_t older)
{
    const uint32_t position = stream->positions[i];
    return (prepared){older + (position >> OPL_WAVE_BITS << shift),
                      opl_log_wave + position % (1 << OPL_WAVE_BITS),
                      opl_linear + stream->offsets[i] % OPL_POSITIONS /* it may be past the end */};
}

/* A loop on its own runs at the speed of the path from one output to the next. Preparing each frame
 * during the one before leaves only an add, a shift, a mask and the two look-ups on that path. */
static void run_one_loop(opl_stream *stream, uint32_t shift, opl_span span)
{
    int16_t *outputs = stream->outputs + OPL_LANES + span.from;
    uint32_t last = (uint32_t)outputs[-1];
    prepared next = prepare(stream, span.from, shift, (uint32_t)outputs[-2]);
    for (size_t i = span.from; i < span.to; i++, outputs++) {
        const size_t phase_times_4 = (next.sum + last) >> (shift - 2) & 4 * 1023;
        *outputs = next.linear[next.wave[2 * phase_times_4]];
        next = prepare(stream, i + 1, shift, last);
        last = (uint32_t)*outputs;
    }
}

static void run_lagging_loop(opl_stream *stream, uint32_t shift, opl_span span)
{
    int16_t *output = stream->outputs + OPL_LANES + span.from;
    for (uint32_t i = span.from; i < span.to; i++, output++)
        *output = opl_output(stream->positions[i], (output[-2] + output[-4]) >> shift,
                             stream->offsets[i]);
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

static void run_alone(opl_block *block, uint32_t op, opl_span span)
{
    const uint32_t channel = opl_channel_of(op), lag = lag_of(block->chip, channel);
    const uint32_t shift = 9 - opl_feedback_of(block->chip, op);
    recall(block->chip, channel, lag, opl_own_outputs(block, op) + span.from);
    if (lag > 1) {
        opl_wake(block, op);
        run_lagging_loop(&block->streams[op], shift, span);
    } else if (block->progress[op].resting) {
        opl_run_quiet_loop(block, op, span);
    } else {
        run_one_loop(&block->streams[op], shift, span);
    }
}

static void run_bank(opl_block *block, uint32_t bank, opl_span span)
{
    const opl_chip *chip = block->chip;
    const uint32_t first = bank * OPL_BANK_OPERATORS, first_channel = bank * OPL_BANK_CHANNELS;
    const opl_set firsts = (opl_set)OPL_BANK_FIRSTS << first;
    opl_set loops = 0;
    uint32_t busy = 0;
    for (opl_set set = firsts & chip->live; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        if (opl_feedback_of(chip, op)) {
            loops |= (opl_set)1 << op;
            busy += !block->progress[op].resting;
            block->progress[op].outputs = opl_own_outputs(block, op);
        }
    }

    if (busy > 1) {
        opl_catch_up(block, firsts & ~chip->live, span.to);
        for (uint32_t channel = first_channel; channel < first_channel + OPL_BANK_CHANNELS;
             channel++) {
            const uint32_t op = opl_first_operator(channel);
            if (block->progress[op].resting)
                opl_wake(block, op);
            recall(chip, channel, 1, opl_own_outputs(block, op) + span.from);
        }
        run_nine_loops(&block->streams[first], &chip->wiring.input[first], span);
        /* That leaves only the loops that lag. */
        loops &= (opl_set)chip->wiring.unremembered << (OPL_BANK_OPERATORS + OPL_BASS_DRUM_1);
    }
    for (; loops; loops &= loops - 1)
        run_alone(block, opl_lowest(loops), span);
}

void opl_run_feedback(opl_block *block, opl_span span)
{
    for (uint32_t bank = 0; bank < opl_banks(block->chip->model); bank++)
        run_bank(block, bank, span);
}

static uint64_t pushed(uint64_t queue, int16_t output)
{
    return queue << 16 | (uint16_t)output;
}

void opl_fill_queues(opl_block *block, opl_span span)
{
    opl_chip *chip = block->chip;
    const bool two_banks = chip->model == OPL_YMF262;
    opl_set set = (chip->live | chip->live >> OPL_BANK_OPERATORS) & OPL_BANK_FIRSTS;
    for (; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set), channel = opl_channel_of(op);
        const int16_t *own = block->progress[op].outputs;
        const int16_t *other = two_banks ? block->progress[op + OPL_BANK_OPERATORS].outputs : NULL;
        const bool remembered = is_remembered(chip, channel);
        const uint32_t kept = remembered ? 2 : QUEUE_LENGTH;
        uint64_t queue = chip->feedback_queues[channel];
        for (uint32_t i = span.to - span.from > kept ? span.to - kept : span.from; i < span.to;
             i++) {
            queue = remembered ? pushed(queue, own[i]) : queue;
            queue = other ? pushed(queue, other[i]) : queue;
        }
        chip->feedback_queues[channel] = two_banks ? queue : (uint32_t)queue;
    }
}
