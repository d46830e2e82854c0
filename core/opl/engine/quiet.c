/* Resting operators. One that has died away still gives -1 in the negative part of its wave, and
 * that needs only its phase. Most need even less: nothing hears them, or they never move. */
#include "core/opl/engine/engine.h"

static const int16_t zeros[OPL_LANES + OPL_STREAM_SIZE];
const int16_t *const opl_zeros = zeros + OPL_LANES;

static uint16_t position_at(const opl_progress *progress, uint32_t frame)
{
    return opl_position(progress->phase + frame * progress->phase_step, progress->wave);
}

/* Whether an operator's output stays 0 as long as nothing modulates it. */
static bool stays_zero(const opl_progress *progress)
{
    return progress->phase_step == 0 &&
           opl_output(position_at(progress, 0), 0, OPL_QUIET_OFFSET) == 0;
}

static bool is_never_negative(const opl_progress *progress)
{
    return opl_wave_shapes[progress->wave].sign_mask == 0;
}

/* Whether anything but a feedback queue takes a resting operator's outputs. */
static bool is_needed(const opl_block *block, uint32_t op)
{
    return !opl_is_left_out(block, op) || (!opl_is_second(op) && !opl_is_left_out(block, op + 3));
}

static void give_signs(opl_block *block, uint32_t op, const int16_t *inputs, opl_span span)
{
    opl_progress *progress = &block->progress[op];
    int16_t *outputs = opl_own_outputs(block, op);
    uint16_t *positions = block->streams[op].positions + span.from;
    const uint32_t count = (span.to - span.from + OPL_LANES - 1) / OPL_LANES * OPL_LANES;
    block->kernels->ramp(positions, count, progress->phase + span.from * progress->phase_step,
                         progress->phase_step, progress->wave);
    block->kernels->signs(outputs + span.from, count, positions, inputs + span.from);
    progress->outputs = outputs;
}

void opl_run_quiet(opl_block *block, uint32_t op, const int16_t *inputs, opl_span span)
{
    opl_progress *progress = &block->progress[op];
    const bool needed = is_needed(block, op);
    if (is_never_negative(progress) || (inputs == opl_zeros && stays_zero(progress)) ||
        (!needed && opl_is_second(op))) {
        progress->outputs = opl_zeros;
        return;
    }
    if (!needed && span.to - span.from > 2)
        span.from = span.to - 2;
    give_signs(block, op, inputs, span);
}

/* A loop of signs feeds back 0 or -1, and that matters only at the start of a quarter wave. */
static bool is_on_edge(uint16_t position)
{
    return position % (OPL_POSITIONS / 4) >> OPL_WAVE_BITS == 0;
}

static void run_loop(const opl_progress *progress, int16_t *outputs, uint32_t shift, opl_span span)
{
    int16_t *output = outputs + span.from;
    for (uint32_t i = span.from; i < span.to; i++, output++)
        *output = opl_output(position_at(progress, i), (output[-1] + output[-2]) >> shift,
                             OPL_QUIET_OFFSET);
}

void opl_run_quiet_loop(opl_block *block, uint32_t op, opl_span span)
{
    opl_progress *progress = &block->progress[op];
    int16_t *outputs = opl_own_outputs(block, op);
    const int16_t *recalled = outputs + span.from - 2;
    if (is_never_negative(progress) || (stays_zero(progress) && !recalled[0] && !recalled[1])) {
        progress->outputs = opl_zeros;
        return;
    }

    /* The first two frames may still hear louder outputs from before. */
    const uint32_t shift = 9 - opl_feedback_of(block->chip, op);
    const opl_span rest = {span.to - span.from > 2 ? span.from + 2 : span.to, span.to};
    run_loop(progress, outputs, shift, (opl_span){span.from, rest.from});
    if (rest.from == rest.to)
        return;

    if (!is_needed(block, op) && rest.to - rest.from >= 2) {
        const uint16_t older = position_at(progress, span.to - 2);
        const uint16_t newer = position_at(progress, span.to - 1);
        if (!is_on_edge(older) && !is_on_edge(newer)) {
            outputs[span.to - 2] = opl_output(older, 0, OPL_QUIET_OFFSET);
            outputs[span.to - 1] = opl_output(newer, 0, OPL_QUIET_OFFSET);
            return;
        }
    }

    give_signs(block, op, opl_zeros, rest);
    const uint16_t *positions = block->streams[op].positions;
    for (uint32_t i = rest.from; i < rest.to; i += OPL_LANES) {
        int16_t nearest = INT16_MAX;
        for (uint32_t lane = 0; lane < OPL_LANES; lane++) {
            const int16_t within = (int16_t)((positions + i)[lane] % (OPL_POSITIONS / 4));
            nearest = (int16_t)(within < nearest ? within : nearest);
        }
        if (!is_on_edge((uint16_t)nearest))
            continue;
        for (uint32_t edge = i; edge < i + OPL_LANES && edge < rest.to; edge++)
            if (is_on_edge(positions[edge]))
                run_loop(progress, outputs, shift, (opl_span){edge, edge + 1});
    }
}
