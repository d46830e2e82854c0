/* Adds the operators' outputs into samples. */
#include "core/opl/engine/engine.h"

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

/* Whether a sum takes an operator in this frame or, if it is late, in the next. */
static bool is_heard(const opl_wiring *wiring, uint32_t op)
{
    return opl_is_second(op) || wiring->weight[0][op] || wiring->weight[1][op] ||
           wiring->routed_weight[1][op];
}

/* What an operator offers to the sums, from the frame before the span on. NULL if that is all 0. */
static const int16_t *offer(opl_block *block, uint32_t op, opl_span span)
{
    opl_chip *chip = block->chip;
    const opl_progress *progress = &block->progress[op];
    const uint32_t count = span.to - span.from;
    int16_t *outputs = opl_own_outputs(block, op) + span.from;
    int16_t *last = &chip->operators[op].output;

    if (!is_heard(&chip->wiring, op)) {
        *last = 0;
        return NULL;
    }
    if (progress->outputs == opl_zeros || opl_is_left_out(block, op)) {
        if (*last == 0)
            return NULL;
        memset(outputs, 0, count * sizeof *outputs);
    } else if (progress->idled && chip->model == OPL_YM3812) {
        drop_idle_frames(outputs, block->streams[op].offsets + span.from, count);
    }
    outputs[-1] = *last;
    *last = outputs[count - 1];

    const int32_t gain = block->gains ? block->gains[chip->wiring.voice[op]] : CHIP_UNITY_GAIN;
    if (gain != CHIP_UNITY_GAIN)
        for (int16_t *output = outputs - 1; output < outputs + count; output++)
            *output = (int16_t)(*output * gain / CHIP_UNITY_GAIN);
    return outputs;
}

/* The operators that offer something, and what. */
typedef struct offers {
    opl_set from;
    const int16_t *outputs[OPL_OPERATORS];
} offers;

static void add_side(const opl_block *block, uint32_t side, const offers *offered, int32_t *sums,
                     uint32_t count)
{
    const opl_chip *chip = block->chip;
    const uint32_t first_late = opl_first_late(chip->model, side);
    const int16_t *terms[2 * OPL_OPERATORS + OPL_TERM_GROUP];
    uint32_t used = 0;
    for (opl_set set = offered->from; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        terms[used] = terms[used + 1] = offered->outputs[op] - (op >= first_late);
        used += chip->wiring.weight[side][op]; /* 0, 1, or 2 for a drum */
    }
    while (used % OPL_TERM_GROUP != 0)
        terms[used++] = opl_zeros;
    block->kernels->add(sums, count, terms, used);
}

void opl_mix(opl_block *block, opl_span span)
{
    const opl_chip *chip = block->chip;
    const uint32_t sides = opl_banks(chip->model), count = span.to - span.from;
    int16_t *samples = block->samples + span.from * sides;

    offers offered;
    offered.from = 0;
    for (opl_set set = chip->live; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        offered.outputs[op] = offer(block, op, span);
        offered.from |= (opl_set)(offered.outputs[op] != NULL) << op;
    }
    if (!offered.from) {
        memset(samples, 0, count * sides * sizeof *samples);
        return;
    }

    _Alignas(64) int32_t sums[2][OPL_STREAM_SIZE];
    _Alignas(64) int16_t finished[2 * OPL_STREAM_SIZE];
    for (uint32_t side = 0; side < sides; side++)
        add_side(block, side, &offered, sums[side], count);
    if (chip->model == OPL_YMF262)
        block->kernels->finish_stereo(finished, count, sums[0], sums[1]);
    else
        block->kernels->finish_mono(finished, count, sums[0]);
    memcpy(samples, finished, count * sides * sizeof *samples);
}
