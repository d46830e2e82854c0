/* From the chips' frame rate to the host's: the counting, around a resampler for each side.
 *
 * The count of frames is kept here, exactly, so that the resamplers can be emptied at any frame:
 * after a load, a skip, or a silence during which they were left to sleep. */
#ifndef SRC_CARD_AUDIO_CONVERTER_H
#define SRC_CARD_AUDIO_CONVERTER_H

#include "src/card/audio/mixer.h"
#include "src/card/audio/resampler.h"

/* Input that the resamplers have been given but not finished with. One output frame spans 25 input
 * frames at most, and they are never more than two behind. */
enum { MOST_LEFT_OVER = 64 };

typedef struct rate_converter {
    card_resampler *resamplers[SIDES]; /* a mono card needs only the left */
    uint32_t inputs, outputs;          /* the ratio of the rates */
    uint32_t most_outputs;             /* in one run, so that the input fits in a block */
    uint64_t output_frame;             /* the next one, counted from power-on */
    uint32_t silent_inputs;            /* in a row, up to the number that puts it to sleep */
    uint32_t left_over_count;
    float left_over[SIDES][MOST_LEFT_OVER];
} rate_converter;

/* Starts from all zeros. Closing is safe after a failure, and without opening. */
opl388_result converter_open(rate_converter *converter, uint32_t inputs, uint32_t outputs,
                             bool mono);
void converter_close(rate_converter *converter);

/* Goes on from `output_frame`, as if there had been only silence before it. */
void converter_restart(rate_converter *converter, uint64_t output_frame);

/* The input frames since power-on that the output before `output_frame` needs. */
uint64_t converter_input_end(const rate_converter *converter, uint64_t output_frame);

/* The first output frame that starts no earlier than `input_frame`. */
uint64_t converter_first_output(const rate_converter *converter, uint64_t input_frame);

/* Gives the next stereo frames, from the new input up to their converter_input_end(). */
void converter_run(rate_converter *converter, const int16_t *input, size_t input_count,
                   int16_t *output, size_t output_count);

#endif
