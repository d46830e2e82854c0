/* A polyphase resampler, from the chips' frame rate to the host's.
 *
 * Frames are counted from power-on. Output frame n is complete at the instant (n + 1) / rate, and
 * is made from the last `taps` input frames that are complete by then. So it depends on nothing but
 * n and those frames, however the calls are cut, and it lags by half the taps: 0.5 ms at 48 kHz. */
#ifndef SRC_CARD_AUDIO_RESAMPLER_H
#define SRC_CARD_AUDIO_RESAMPLER_H

#include "src/card/audio/fir.h"
#include "src/common/serial.h"

typedef struct card_resampler {
    /* Fixed when it is opened. */
    sinc_table table;
    uint32_t inputs, outputs; /* the ratio of the rates */
    uint32_t most_outputs;    /* in one run, so that the input that they need fits in a block */
    uint64_t step;            /* inputs / outputs, rounded up, with FIR_FRACTION_BITS */

    uint64_t output_frame; /* the next one */
    /* For each side, the last `taps` input frames, and room for a block of new ones. */
    int16_t window[SIDES][SINC_MOST_TAPS + BLOCK_FRAMES];
} card_resampler;

/* For chips that take `frame_ticks` of their `chip_hz` for a frame. */
void resampler_open(card_resampler *resampler, uint32_t chip_hz, uint32_t frame_ticks,
                    uint32_t rate_hz);

/* Goes on from `output_frame`, as if there had been only silence before it. */
void resampler_restart(card_resampler *resampler, uint64_t output_frame);

/* The number of input frames since power-on that the output before `output_frame` needs. */
uint64_t resampler_input_end(const card_resampler *resampler, uint64_t output_frame);

/* The first output frame whose resampler_input_end() is `input_frame` or more. */
uint64_t resampler_first_output(const card_resampler *resampler, uint64_t input_frame);

/* The most output frames that the next resampler_run() can give. It is never 0. */
size_t resampler_room(const card_resampler *resampler);

/* Takes up to a block of input frames and gives no output. The caller moves output_frame. */
void resampler_feed(card_resampler *resampler, const int16_t *input, size_t input_count);

/* Takes the input frames up to the resampler_input_end() of the next `output_count` frames, and
 * gives those. */
void resampler_run(card_resampler *resampler, cpu_path path, const int16_t *input,
                   size_t input_count, int16_t *output, size_t output_count);

/* Saves or loads the last input frames. A snapshot may have more or fewer than this resampler has
 * taps. With `resampler` NULL, none are saved, and a load checks them without keeping them. */
void resampler_serial(card_resampler *resampler, serial *stream);

#endif
