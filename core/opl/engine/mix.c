/* Adds the operators' outputs into samples. */
#include "core/opl/engine/engine.h"

#include <string.h>

/* A YM3812 leaves an operator out of the sum while it is idle, so at rest it gives exactly 0. */
static void zero_idle_frames(opl_stream *stream, opl_span span)
{
    for (size_t i = span.from; i < span.to; i += OPL_LANES)
        for (size_t lane = 0; lane < OPL_LANES; lane++)
            opl_outputs(stream)[i + lane] &=
                (int16_t) - (stream->track.offsets[i + lane] != OPL_IDLE_OFFSET);
}

/* Puts each late operator's output from before the span in front of the span, and keeps its last
 * one for the next. Returns `sounding` with any operator added whose earlier output is not 0. */
static opl_set carry_late_outputs(opl_block *block, opl_set late, opl_set sounding, opl_span span)
{
    for (; late; late &= late - 1) {
        const uint32_t op = opl_lowest(late);
        int16_t *outputs = opl_outputs(&block->streams[op]);
        int16_t *last = &block->chip->operators[op].output;
        if (!opl_has(sounding, op)) {
            if (*last == 0)
                continue;
            memset(outputs + span.from, 0, (span.to - span.from) * sizeof *outputs);
            sounding |= opl_bit(op);
        }
        (outputs + span.from)[-1] = *last;
        *last = outputs[span.to - 1];
    }
    return sounding;
}

static void add_side_with_gains(opl_block *block, uint32_t side, opl_set set, opl_span span,
                                int16_t *sums)
{
    const opl_routing *routing = &block->chip->routing;
    const uint32_t first_late = opl_first_late(block->chip->model, side);
    int32_t wide[OPL_STREAM_SIZE] = {0};
    for (; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        const int16_t *outputs = opl_outputs(&block->streams[op]) - (op >= first_late);
        const int16_t gain = (int16_t)block->gains[side][routing->voice[op]];
        const int16_t weight = routing->weight[side][op];
        for (size_t i = span.from; i < span.to; i += 8)
            for (size_t lane = 0; lane < 8; lane++)
                wide[i + lane] += weight * (int16_t)(outputs[i + lane] * gain / CHIP_UNITY_GAIN);
    }
    for (size_t i = 0; i < OPL_BLOCK_FRAMES; i++)
        sums[i] = chip_clamp(wide[i]);
}

/* Adds up the whole block, though only the sums in the span mean anything. */
static void add_side(opl_block *block, uint32_t side, opl_set set, int16_t *sums)
{
    const uint8_t *weights = block->chip->routing.weight[side];
    const opl_set early = opl_bit(opl_first_late(block->chip->model, side)) - 1;
    const int16_t *terms[2 * OPL_OPERATORS], **next = terms;
    for (ptrdiff_t late = 0; late < 2; late++) {
        for (opl_set part = set & (late ? ~early : early); part; part &= part - 1) {
            const size_t op = opl_lowest(part);
            next[0] = next[1] = opl_outputs(&block->streams[op]) - late;
            next += weights[op]; /* 0, 1, or 2 for a drum */
        }
    }
    block->kernels->add(sums, terms, (size_t)(next - terms));
}

/* The YM3812 sends its converter a floating-point number, of which ten bits are mantissa. */
static void keep_ten_bits(int16_t *samples, size_t count)
{
    for (size_t i = 0; i < count; i += OPL_LANES) {
        for (size_t lane = 0; lane < OPL_LANES; lane++) {
            const int16_t sum = samples[i + lane];
            uint16_t lost = (uint16_t)(sum ^ sum >> 15) >> 9;
            lost |= lost >> 1;
            lost |= lost >> 2;
            lost |= lost >> 4;
            samples[i + lane] = (int16_t)(sum & ~lost);
        }
    }
}

static void interleave_sides(int16_t *restrict frames, const int16_t *restrict left,
                             const int16_t *restrict right, size_t count)
{
    for (size_t i = 0; i < count; i += 8) {
        for (size_t lane = 0; lane < 8; lane++) {
            frames[2 * (i + lane)] = left[i + lane];
            frames[2 * (i + lane) + 1] = right[i + lane];
        }
    }
}

void opl_mix(opl_block *block, opl_span span)
{
    const opl_chip *chip = block->chip;
    const uint32_t sides = opl_banks(chip->model), count = span.to - span.from;
    const opl_set heard = chip->live & chip->routing.heard;
    const opl_set early = opl_bit(opl_first_late(chip->model, 1)) - 1;
    int16_t *samples = block->samples + span.from * sides;

    opl_set sounding = heard & block->sounding & ~block->left_out;
    for (opl_set set = sounding & block->idled; set; set &= set - 1)
        zero_idle_frames(&block->streams[opl_lowest(set)], span);
    sounding = carry_late_outputs(block, heard & ~early, sounding, span);
    if (!sounding) {
        memset(samples, 0, count * sides * sizeof *samples);
        return;
    }

    int16_t sums[2][OPL_BLOCK_FRAMES], frames[2 * OPL_BLOCK_FRAMES];
    for (uint32_t side = 0; side < sides; side++) {
        if (block->gains[side])
            add_side_with_gains(block, side, sounding, span, sums[side]);
        else
            add_side(block, side, sounding, sums[side]);
    }
    if (sides == 2)
        interleave_sides(frames, sums[0], sums[1], span.to);
    else
        keep_ten_bits(sums[0], span.to);
    memcpy(samples, (sides == 2 ? frames : sums[0]) + span.from * sides,
           count * sides * sizeof *samples);
}
