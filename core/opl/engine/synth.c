/* Turns streams into outputs, for a span of frames in which the wiring does not change. */
#include "core/opl/engine/engine.h"

static void run_operator(opl_block *block, uint32_t op, opl_span span)
{
    opl_progress *progress = &block->progress[op];
    const int16_t *inputs = block->chip->wiring.input[op] == OPL_FROM_PREVIOUS
                                ? block->progress[op - 3].outputs
                                : opl_zeros;
    if (progress->resting) {
        opl_run_quiet(block, op, inputs, span);
        return;
    }
    const opl_stream *stream = &block->streams[op];
    const opl_operate operate =
        progress->wave_changed ? block->kernels->operate_any_waves : block->kernels->operate;
    int16_t *outputs = opl_own_outputs(block, op);
    operate(outputs + span.from, span.to - span.from, stream->positions + span.from,
            inputs + span.from, stream->offsets + span.from);
    progress->outputs = outputs;
}

void opl_synthesize(opl_block *block, uint32_t frame)
{
    const opl_span span = {block->done, frame};
    if (span.from >= span.to)
        return;
    const opl_chip *chip = block->chip;

    opl_catch_up(block, chip->live, frame);
    opl_strike_metal(block, span);
    opl_run_feedback(block, span);
    for (opl_set set = chip->live; set; set &= set - 1)
        if (!opl_feedback_of(chip, opl_lowest(set)))
            run_operator(block, opl_lowest(set), span);
    opl_fill_queues(block, span);
    opl_mix(block, span);
    block->done = frame;
}
