#include "src/card/audio/resampler.h"

#include <string.h>

#include "src/common/invariant.h"
#include "src/common/wide.h"

enum { RUN_BATCHES = BLOCK_FRAMES / FIR_BATCH / 4, RUN_FRAMES = RUN_BATCHES * FIR_BATCH };

void resampler_open(card_resampler *resampler, uint32_t chip_hz, uint32_t frame_ticks,
                    uint32_t rate_hz)
{
    const uint32_t inputs = chip_hz, outputs = rate_hz * frame_ticks;
    sinc_design(&resampler->table, chip_hz / frame_ticks, rate_hz);
    resampler->inputs = inputs;
    resampler->outputs = outputs;
    resampler->phase_scale =
        ((uint64_t)resampler->table.phases << (32 + FIR_WEIGHT_BITS)) / outputs;
    /* The kernels compute whole batches. Room is left for the input of one more frame, which a
     * card may be short of after it loads a snapshot from another rate. */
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

/* ---- The window of input -------------------------------------------------------------------- */

/* Here and in join_sides(), the loops of a fixed length are the ones that compilers vectorize. */
static void split_sides(int16_t *restrict left, int16_t *restrict right,
                        const int16_t *restrict frames, size_t count)
{
    size_t i = 0;
    for (; i + FIR_BATCH <= count; i += FIR_BATCH) {
        for (size_t lane = 0; lane < FIR_BATCH; lane++) {
            left[i + lane] = frames[SIDES * (i + lane) + SIDE_LEFT];
            right[i + lane] = frames[SIDES * (i + lane) + SIDE_RIGHT];
        }
    }
    for (; i < count; i++) {
        left[i] = frames[SIDES * i + SIDE_LEFT];
        right[i] = frames[SIDES * i + SIDE_RIGHT];
    }
}

static void join_sides(int16_t *restrict frames, const int16_t *left, const int16_t *right,
                       size_t count)
{
    size_t i = 0;
    for (; i + FIR_BATCH <= count; i += FIR_BATCH) {
        for (size_t lane = 0; lane < FIR_BATCH; lane++) {
            frames[SIDES * (i + lane) + SIDE_LEFT] = left[i + lane];
            frames[SIDES * (i + lane) + SIDE_RIGHT] = right[i + lane];
        }
    }
    for (; i < count; i++) {
        frames[SIDES * i + SIDE_LEFT] = left[i];
        frames[SIDES * i + SIDE_RIGHT] = right[i];
    }
}

static void append_input(card_resampler *resampler, const int16_t *input, size_t count)
{
    const size_t taps = resampler->table.taps;
    INVARIANT(count <= BLOCK_FRAMES);
    split_sides(&resampler->window[SIDE_LEFT][taps], &resampler->window[SIDE_RIGHT][taps], input,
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

/* ---- Filtering ------------------------------------------------------------------------------ */

/* An instant: whole input frames into the window, and a rest in units of 1 / outputs of a frame. */
typedef struct window_position {
    uint32_t frame, rest;
} window_position;

/* Places the outputs that follow `at`, and returns the position of the last. */
static window_position place_outputs(const card_resampler *resampler, window_position at,
                                     fir_batch *batches, size_t count)
{
    const uint32_t outputs = resampler->outputs, taps = resampler->table.taps;
    const window_position step = {resampler->inputs / outputs, resampler->inputs % outputs};
    const uint64_t phase_scale = resampler->phase_scale;
    for (fir_batch *batch = batches; batch < batches + count; batch++) {
        for (size_t i = 0; i < FIR_BATCH; i++) {
            const bool carry = at.rest >= outputs - step.rest;
            at.frame += step.frame + carry;
            at.rest += step.rest - (outputs & (0U - carry));
            const uint32_t phase = (uint32_t)(at.rest * phase_scale >> 32);
            batch->start[i] = at.frame;
            batch->row[i] = &resampler->table.rows[(size_t)((phase >> FIR_WEIGHT_BITS) * taps)];
            batch->weight[i] = (int32_t)(phase % (1 << FIR_WEIGHT_BITS));
        }
    }
    return at;
}

/* The position of the output before the next, given that the last of `output_count` more needs
 * exactly `input_count` new frames. */
static window_position last_position(const card_resampler *resampler, size_t input_count,
                                     size_t output_count)
{
    const uint64_t inputs = resampler->inputs, outputs = resampler->outputs;
    const uint64_t rest = resampler->output_frame % outputs * inputs % outputs;
    const uint64_t advance = (rest + output_count * inputs) / outputs;
    INVARIANT(advance <= input_count);
    return (window_position){.frame = (uint32_t)(input_count - advance), .rest = (uint32_t)rest};
}

static void filter_window(const card_resampler *resampler, fir_kernel kernel, size_t input_count,
                          int16_t *output, size_t output_count)
{
    const int16_t *left = resampler->window[SIDE_LEFT], *right = resampler->window[SIDE_RIGHT];
    const size_t taps = resampler->table.taps, length = taps + input_count;
    /* Most games play in mono, whatever the card, and then one side is enough. */
    const bool mono = memcmp(left, right, length * sizeof *left) == 0;
    if (mono && left[0] == 0 && memcmp(left, left + 1, (length - 1) * sizeof *left) == 0) {
        memset(output, 0, output_count * SIDES * sizeof *output);
        return;
    }

    window_position at = last_position(resampler, input_count, output_count);
    for (size_t done = 0; done < output_count; done += RUN_FRAMES) {
        const size_t frames = (size_t)lesser(output_count - done, RUN_FRAMES);
        const size_t count = (frames + FIR_BATCH - 1) / FIR_BATCH;
        fir_batch batches[RUN_BATCHES];
        int16_t filtered[SIDES][RUN_FRAMES];
        at = place_outputs(resampler, at, batches, count);
        INVARIANT(at.frame <= BLOCK_FRAMES);
        kernel(filtered[SIDE_LEFT], left, batches, count, taps);
        if (!mono)
            kernel(filtered[SIDE_RIGHT], right, batches, count, taps);
        join_sides(output + SIDES * done, filtered[SIDE_LEFT],
                   filtered[mono ? SIDE_LEFT : SIDE_RIGHT], frames);
    }
}

void resampler_run(card_resampler *resampler, cpu_path path, const int16_t *input,
                   size_t input_count, int16_t *output, size_t output_count)
{
    INVARIANT(output_count <= resampler->most_outputs);
    append_input(resampler, input, input_count);
    filter_window(resampler, fir_kernel_for(path), input_count, output, output_count);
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
