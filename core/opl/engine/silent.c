/* Operators that are too quiet to have a magnitude. The chip negates by inverting bits, so such an
 * operator still outputs -1 in the negative part of its wave, and that depends only on its phase.
 * Many need even less work: nothing hears them, or their phase never moves. */
#include "core/opl/engine/engine.h"

static const opl_stream empty_stream = {0};
const int16_t *const opl_zeros = empty_stream.outputs + OPL_LANES;

static bool is_never_negative(const opl_tone *tone)
{
    return opl_wave_shapes[tone->wave].sign_mask == 0;
}

/* True if the output stays 0 for as long as nothing modulates the operator. */
static bool stays_zero(const opl_tone *tone)
{
    return tone->phase_step == 0 && opl_output(opl_position_at(tone, 0), 0, OPL_SILENT_OFFSET) == 0;
}

bool opl_needs_signs(const opl_block *block, uint32_t op, bool has_input)
{
    const opl_tone *tone = &block->chip->operators[op].tone;
    /* A first operator's last outputs go into a feedback queue, even if nothing else takes them. */
    return !is_never_negative(tone) && (has_input || !stays_zero(tone)) &&
           !(opl_is_second(op) && opl_has(block->left_out, op));
}

/* A silent operator feeds back 0 or -1. That can change its next output only when the phase is on a
 * quarter-wave boundary. */
static bool is_on_boundary(const opl_tone *tone, uint32_t frame)
{
    return opl_position_at(tone, frame) % (OPL_PHASES / 4) == 0;
}

static void feed_back(const opl_tone *tone, int16_t *outputs, uint32_t shift, uint32_t frame)
{
    int16_t *output = outputs + frame;
    *output = opl_output(opl_position_at(tone, frame), (output[-1] + output[-2]) >> shift,
                         OPL_SILENT_OFFSET);
}

void opl_run_silent_feedback(opl_block *block, uint32_t op, opl_span span)
{
    const opl_tone *tone = &block->chip->operators[op].tone;
    opl_stream *stream = &block->streams[op];
    int16_t *outputs = opl_outputs(stream);
    const int16_t *recalled = outputs + span.from - 2;
    if (is_never_negative(tone) || (stays_zero(tone) && !recalled[0] && !recalled[1]))
        return;
    block->sounding |= opl_bit(op);

    /* The first two frames may still feed back louder outputs from before the span. */
    const uint32_t shift = 9 - opl_feedback_of(block->chip, op);
    if (recalled[0] >> 1 != recalled[0] || recalled[1] >> 1 != recalled[1])
        for (const uint32_t end = opl_least(span.from + 2, span.to); span.from < end; span.from++)
            feed_back(tone, outputs, shift, span.from);

    if (block->kernels->play_signs(stream, tone, span))
        for (uint32_t i = span.from; i < span.to; i++)
            if (is_on_boundary(tone, i))
                feed_back(tone, outputs, shift, i);
}
