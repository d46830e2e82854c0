#include "src/card/audio/resampler.h"

#include <string.h>

#include "src/common/invariant.h"
#include "src/common/wide.h"

void resampler_open(card_resampler *resampler, uint32_t chip_hz, uint32_t frame_ticks,
                    uint32_t rate_hz)
{
    const uint32_t inputs = chip_hz, outputs = rate_hz * frame_ticks;
    sinc_design(&resampler->table, chip_hz / frame_ticks, rate_hz);
    resampler->inputs = inputs;
    resampler->outputs = outputs;
    resampler->step = wide_scale_up(UINT64_C(1) << FIR_FRACTION_BITS, inputs, outputs);
    /* The input for whole batches must fit in a block. Room is left for the input of one more
     * frame, which a card may be short of after it loads a snapshot from another rate. */
    const uint64_t fitting = wide_scale_down(BLOCK_FRAMES - 1, outputs, inputs) - 1;
    resampler->most_outputs = (uint32_t)(fitting / FIR_BATCH * FIR_BATCH);
    INVARIANT(resampler->most_outputs > 0);
}

void resampler_restart(card_resampler *resampler, uint64_t output_frame)
{
    resampler->output_frame = output_frame;
    memset(resampler->window, 0, sizeof resampler->window);
}

uint64_t resampler_input_end(const card_resampler *resampler, uint64_t output_frame)
{
    return wide_scale_down(output_frame, resampler->inputs, resampler->outputs);
}

uint64_t resampler_first_output(const card_resampler *resampler, uint64_t input_frame)
{
    return wide_scale_up(input_frame, resampler->outputs, resampler->inputs);
}

size_t resampler_room(const card_resampler *resampler)
{
    return (size_t)lesser(resampler->most_outputs,
                          resampler->outputs - resampler->output_frame % resampler->outputs);
}

static void append_input(card_resampler *resampler, const int16_t *input, size_t count)
{
    const size_t taps = resampler->table.taps;
    INVARIANT(count <= BLOCK_FRAMES);
    frames_split(&resampler->window[SIDE_LEFT][taps], &resampler->window[SIDE_RIGHT][taps], input,
                 count);
}

static void slide_window(card_resampler *resampler, size_t count)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        memmove(resampler->window[side], &resampler->window[side][count],
                resampler->table.taps * sizeof(int16_t));
}

void resampler_feed(card_resampler *resampler, const int16_t *input, size_t input_count)
{
    append_input(resampler, input, input_count);
    slide_window(resampler, input_count);
}

/* The position of the next output frame in the window, given that the last of `output_count` needs
 * exactly `input_count` new frames.
 *
 * Every `outputs` frames an output falls exactly on an input. Positions are counted from there, and
 * no run goes past there, so the rounding of the step never adds up to 1 / outputs of a frame. */
static uint64_t first_position(const card_resampler *resampler, size_t input_count,
                               size_t output_count)
{
    const uint64_t one = UINT64_C(1) << FIR_FRACTION_BITS, step = resampler->step;
    const uint64_t fraction = resampler->output_frame % resampler->outputs * step % one;
    const uint64_t advance = (fraction + output_count * step) / one;
    INVARIANT(advance <= input_count);
    return (input_count - advance) * one + fraction + step;
}

static void filter_window(const card_resampler *resampler, cpu_path path, size_t input_count,
                          int16_t *output, size_t output_count)
{
    const int16_t *left = resampler->window[SIDE_LEFT], *right = resampler->window[SIDE_RIGHT];
    const size_t length = resampler->table.taps + input_count;
    /* When the two sides are equal one is enough, and silence needs no filtering. */
    const bool mono = memcmp(left, right, length * sizeof *left) == 0;
    if (mono && left[0] == 0 && memcmp(left, left + 1, (length - 1) * sizeof *left) == 0) {
        memset(output, 0, output_count * SIDES * sizeof *output);
        return;
    }

    fir_job job = {.table = &resampler->table,
                   .input = {left, mono ? left : right},
                   .position = first_position(resampler, input_count, output_count),
                   .step = resampler->step};
    for (size_t done = 0; done < output_count; done += FIR_MOST_FRAMES) {
        const size_t count = (size_t)lesser(output_count - done, FIR_MOST_FRAMES);
        if (count % FIR_BATCH == 0) {
            fir_run(path, &job, output + SIDES * done, count);
        } else {
            int16_t frames[SIDES * FIR_MOST_FRAMES];
            fir_run(path, &job, frames, count + FIR_BATCH - count % FIR_BATCH);
            memmove(output + SIDES * done, frames, count * SIDES * sizeof *output);
        }
        job.position += count * job.step;
    }
}

void resampler_run(card_resampler *resampler, cpu_path path, const int16_t *input,
                   size_t input_count, int16_t *output, size_t output_count)
{
    INVARIANT(output_count <= resampler_room(resampler));
    append_input(resampler, input, input_count);
    filter_window(resampler, path, input_count, output, output_count);
    slide_window(resampler, input_count);
    resampler->output_frame += output_count;
}

void resampler_serial(card_resampler *resampler, serial *stream)
{
    const uint32_t taps = resampler ? resampler->table.taps : 0;
    uint32_t count = taps;
    serial_u32(stream, &count, SINC_MOST_TAPS);
    for (uint32_t age = count; age > 0; age--) {
        for (card_side side = SIDE_LEFT; side < SIDES; side++) {
            int16_t unkept = 0;
            serial_i16(stream, age <= taps ? &resampler->window[side][taps - age] : &unkept,
                       INT16_MAX);
        }
    }
}
