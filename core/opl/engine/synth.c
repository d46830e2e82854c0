/* Computes every operator's outputs, for a span of frames in which the routing does not change. */
#include "core/opl/engine/engine.h"

/* The kernels take one wave at a time, and a write can change it in the middle of a block. */
static void play_changing_waves(opl_stream *stream, const int16_t *inputs, opl_span span)
{
    for (uint32_t i = span.from; i < span.to; i++)
        opl_outputs(stream)[i] =
            opl_output(stream->track.positions[i], inputs[i], stream->track.offsets[i]);
}

/* Runs operators that have no feedback, and whose modulators have been run. */
static void run_operators(opl_block *block, opl_set set, opl_span span)
{
    const opl_chip *chip = block->chip;
    const opl_set with_input = chip->routing.modulated & block->sounding << 3;
    const opl_set with_track = block->started, changing = with_track & block->wave_changed;
    for (opl_set silent = set & block->silent; silent; silent &= silent - 1)
        if (!opl_needs_signs(block, opl_lowest(silent), opl_has(with_input, opl_lowest(silent))))
            set &= ~opl_bit(opl_lowest(silent));
    block->sounding |= set;

    opl_task tasks[OPL_OPERATORS], *next = tasks;
    for (; set; set &= set - 1) {
        const uint32_t op = opl_lowest(set);
        opl_stream *stream = &block->streams[op];
        const int16_t *inputs = opl_has(with_input, op) ? opl_outputs(stream - 3) : opl_zeros;
        if (SELDOM(opl_has(changing, op)))
            play_changing_waves(stream, inputs, span);
        else
            *next++ = (opl_task){stream, opl_has(with_track, op) ? NULL : &chip->operators[op].tone,
                                 inputs};
    }
    block->kernels->play(tasks, (size_t)(next - tasks), span);
}

static void gather_inputs(opl_chip *chip)
{
    opl_routing *routing = &chip->routing;
    routing->with_feedback = routing->modulated = 0;
    for (uint32_t op = 0; op < opl_operators(chip->model); op++) {
        routing->with_feedback |= (opl_set)(opl_feedback_of(chip, op) != 0) << op;
        routing->modulated |= (opl_set)(routing->input[op] == OPL_FROM_PREVIOUS) << op;
    }
    routing->inputs_changed = false;
}

void opl_synthesize(opl_block *block, uint32_t frame)
{
    const opl_span span = {block->done, frame};
    const opl_chip *chip = block->chip;
    if (span.from >= span.to)
        return;
    block->done = frame;
    if (block->frames == 1 && chip->model == OPL_YMF262) {
        opl_synthesize_frame(block);
        return;
    }

    if (chip->routing.inputs_changed)
        gather_inputs(block->chip);
    block->sounding = 0;
    if (span.to - span.from == block->frames)
        opl_find_tones(block);
    opl_catch_up(block, chip->live & ~block->steady, frame);
    opl_run_noise_drums(block, span);
    opl_run_feedback(block, span);
    /* Each round takes the operators whose modulators are done: up to four rounds for a voice. */
    for (opl_set waiting = chip->live & ~chip->routing.with_feedback; waiting;) {
        const opl_set ready = waiting & ~(chip->routing.modulated & waiting << 3);
        run_operators(block, ready, span);
        waiting &= ~ready;
    }
    opl_fill_queues(block, span);
    opl_mix(block, span);
    opl_advance_tones(block);
}
