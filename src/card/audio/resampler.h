/* A resampler for one channel. The link chooses resampler_speex.c or resampler_none.c. */
#ifndef SRC_CARD_AUDIO_RESAMPLER_H
#define SRC_CARD_AUDIO_RESAMPLER_H

#include "opl388.h"

typedef struct card_resampler card_resampler;

/* Makes one that gives `outputs` frames for every `inputs`. */
opl388_result resampler_create(uint32_t inputs, uint32_t outputs, card_resampler **resampler);

/* NULL is allowed. */
void resampler_destroy(card_resampler *resampler);

/* Makes it as good as new. */
void resampler_clear(card_resampler *resampler);

/* Gives `output_count` samples, and returns how many of the input it has finished with. Output n
 * since it was new needs the input up to and including sample n * inputs / outputs. */
size_t resampler_run(card_resampler *resampler, const float *input, size_t input_count,
                     float *output, size_t output_count);

#endif
