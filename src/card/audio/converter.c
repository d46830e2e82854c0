#include "src/card/audio/converter.h"

#include <string.h>

#include "src/card/audio/shaper.h"
#include "src/common/wide.h"

/* After this much silence the resamplers sleep. It is a block more than the longest of them
 * remembers, so they are empty whenever they do, wherever the blocks were cut. */
enum { SLEEP_INPUTS = 4 * BLOCK_FRAMES };

opl388_result converter_open(rate_converter *converter, uint32_t inputs, uint32_t outputs,
                             bool mono)
{
    converter->inputs = inputs;
    converter->outputs = outputs;
    converter->most_outputs = (uint32_t)lesser(
        wide_scale_down(BLOCK_FRAMES - MOST_LEFT_OVER, outputs, inputs), BLOCK_FRAMES);
    const opl388_result result =
        resampler_create(inputs, outputs, &converter->resamplers[SIDE_LEFT]);
    if (result != OPL388_OK || mono)
        return result;
    return resampler_create(inputs, outputs, &converter->resamplers[SIDE_RIGHT]);
}

void converter_close(rate_converter *converter)
{
    for (card_side side = SIDE_LEFT; side < SIDES; side++)
        resampler_destroy(converter->resamplers[side]);
}

void converter_restart(rate_converter *converter, uint64_t output_frame)
{
    converter->output_frame = output_frame;
    converter->silent_inputs = SLEEP_INPUTS;
}

uint64_t converter_input_end(const rate_converter *converter, uint64_t output_frame)
{
    return wide_scale_down(output_frame, converter->inputs, converter->outputs);
}

uint64_t converter_first_output(const rate_converter *converter, uint64_t input_frame)
{
    return wide_scale_up(input_frame, converter->outputs, converter->inputs);
}

/* A resampler looks one frame beyond those that are complete, so it starts one silent frame late.
 */
static void wake(rate_converter *converter)
{
    converter->left_over_count = 1;
    for (card_side side = SIDE_LEFT; side < SIDES && converter->resamplers[side]; side++) {
        resampler_clear(converter->resamplers[side]);
        converter->left_over[side][0] = 0;
    }
}

static inline int16_t to_sample(float value)
{
    /* Conversion rounds towards zero, so do it where everything is positive. */
    const int32_t sample = (int32_t)(value + 65536.5F) - 65536;
    return (int16_t)(sample < INT16_MIN ? INT16_MIN : sample > INT16_MAX ? INT16_MAX : sample);
}

static void resample(rate_converter *converter, const int16_t *input, size_t input_count,
                     int16_t *output, size_t output_count)
{
    float from[MOST_LEFT_OVER + BLOCK_FRAMES], to[BLOCK_FRAMES];
    const size_t old_count = converter->left_over_count, count = old_count + input_count;
    for (card_side side = SIDE_LEFT; side < SIDES; side++) {
        if (side == SIDE_LEFT || converter->resamplers[side]) {
            memcpy(from, converter->left_over[side], old_count * sizeof *from);
            for (size_t i = 0; i < input_count; i++)
                from[old_count + i] = input[SIDES * i + side];
            const size_t used =
                resampler_run(converter->resamplers[side], from, count, to, output_count);
            converter->left_over_count = (uint32_t)(count - used);
            memcpy(converter->left_over[side], &from[used], (count - used) * sizeof *from);
        }
        for (size_t i = 0; i < output_count; i++)
            output[SIDES * i + side] = to_sample(to[i]);
    }
}

static bool is_silent(const int16_t *input, size_t frame)
{
    return (input[SIDES * frame + SIDE_LEFT] | input[SIDES * frame + SIDE_RIGHT]) == 0;
}

static size_t leading_silence(const int16_t *input, size_t frames)
{
    if (frames == 0 || !is_silent(input, 0))
        return 0;
    if (memcmp(input, input + SIDES, (frames - 1) * SIDES * sizeof *input) == 0)
        return frames;
    size_t count = 1;
    while (is_silent(input, count))
        count++;
    return count;
}

/* For input that ends a long silence with its frame `onset`. The resamplers start afresh with the
 * output frame in which that falls, which does not depend on where this run began. */
static void resample_from_onset(rate_converter *converter, const int16_t *input, size_t input_count,
                                size_t onset, int16_t *output, size_t output_count)
{
    const uint64_t output_start = converter->output_frame;
    const uint64_t input_start =
        converter_input_end(converter, output_start + output_count) - input_count;
    const uint64_t first_output =
        greater(converter_first_output(converter, input_start + onset + 1) - 1, output_start);
    const size_t outputs_slept = (size_t)(first_output - output_start);
    const size_t inputs_slept =
        (size_t)(converter_input_end(converter, first_output) - input_start);

    memset(output, 0, outputs_slept * SIDES * sizeof *output);
    wake(converter);
    resample(converter, input + SIDES * inputs_slept, input_count - inputs_slept,
             output + SIDES * outputs_slept, output_count - outputs_slept);
}

void converter_run(rate_converter *converter, const int16_t *input, size_t input_count,
                   int16_t *output, size_t output_count)
{
    const size_t onset = leading_silence(input, input_count);
    const uint32_t silence = (uint32_t)lesser(converter->silent_inputs + onset, SLEEP_INPUTS);
    if (silence < SLEEP_INPUTS)
        resample(converter, input, input_count, output, output_count);
    else if (onset < input_count)
        resample_from_onset(converter, input, input_count, onset, output, output_count);
    else
        memset(output, 0, output_count * SIDES * sizeof *output);

    converter->output_frame += output_count;
    converter->silent_inputs = silence;
    if (onset < input_count) {
        converter->silent_inputs = 0;
        while (is_silent(input, input_count - 1 - converter->silent_inputs))
            converter->silent_inputs++;
    }
}
