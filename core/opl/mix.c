/* Adds the operators' outputs into samples. */
#include "core/opl/engine.h"

#include <string.h>

/* A YM3812 leaves an operator out of the sum while it is idle, so a chip at rest gives exactly 0.
 */
static void drop_idle_frames(int16_t *restrict outputs, const uint16_t *restrict offsets,
                             uint32_t count)
{
    for (size_t group = 0; group < count; group += OPL_LANES)
        for (size_t lane = 0; lane < OPL_LANES; lane++)
            outputs[group + lane] &= (int16_t) - (offsets[group + lane] != OPL_IDLE_OFFSET);
}

/* What an operator offers to the sums, from the frame before the span on. NULL if that is all 0. */
static const int16_t *offer(opl_block *block, uint32_t op, opl_span span)
{
    opl_chip *chip = block->chip;
    const opl_progress *progress = &block->progress[op];
    const uint32_t count = span.to - span.from;
    int16_t *outputs = opl_own_outputs(block, op) + span.from;
    int16_t *last = &chip->operators[op].output;

    if (progress->outputs == opl_zeros || opl_is_left_out(block, op)) {
        if (*last == 0)
            return NULL;
        memset(outputs, 0, count * sizeof *outputs);
    } else if (progress->idled && chip->model == OPL_YM3812) {
        drop_idle_frames(outputs, block->streams[op].offsets + span.from, count);
    }
    outputs[-1] = *last;
    *last = outputs[count - 1];

    const int32_t gain = block->gains ? block->gains[opl_voice_of(chip, op)] : CHIP_UNITY_GAIN;
    if (gain != CHIP_UNITY_GAIN)
        for (int16_t *output = outputs - 1; output < outputs + count; output++)
            *output = (int16_t)(*output * gain / CHIP_UNITY_GAIN);
    return outputs;
}

void opl_mix(opl_block *block, opl_span span)
{
    const opl_chip *chip = block->chip;
    const uint32_t sides = opl_banks(chip->model), count = span.to - span.from;

    /* A drum counts twice, and each list is padded for the kernel. */
    const int16_t *terms[2][2 * OPL_OPERATORS + OPL_TERM_GROUP];
    uint32_t term_counts[2] = {0, 0};
    for (uint32_t op = 0; op < opl_operators(chip->model); op++) {
        const int16_t *outputs = offer(block, op, span);
        for (uint32_t side = 0; outputs && side < sides; side++)
            for (uint32_t times = chip->wiring.weight[side][op]; times > 0; times--)
                terms[side][term_counts[side]++] =
                    outputs - (op >= opl_first_late(chip->model, side));
    }

    int16_t *samples = block->samples + span.from * sides;
    if (term_counts[0] + term_counts[1] == 0) {
        memset(samples, 0, count * sides * sizeof *samples);
        return;
    }
    _Alignas(64) int32_t sums[2][OPL_STREAM_SIZE];
    for (uint32_t side = 0; side < sides; side++) {
        while (term_counts[side] % OPL_TERM_GROUP != 0)
            terms[side][term_counts[side]++] = opl_zeros;
        block->kernels->add(sums[side], count, terms[side], term_counts[side]);
    }

    _Alignas(64) int16_t finished[2 * OPL_STREAM_SIZE];
    if (chip->model == OPL_YMF262)
        block->kernels->finish_stereo(finished, count, sums[0], sums[1]);
    else
        block->kernels->finish_mono(finished, count, sums[0]);
    memcpy(samples, finished, count * sides * sizeof *samples);
}
