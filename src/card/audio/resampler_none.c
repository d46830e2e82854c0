/* In place of resampler_speex.c, for a build that needs only the chip's own rate. No resampler can
 * be made, so the other functions never have one to work on. */
#include "src/card/audio/resampler.h"

opl388_result resampler_create(uint32_t inputs, uint32_t outputs, card_resampler **resampler)
{
    (void)inputs, (void)outputs;
    *resampler = NULL;
    return OPL388_UNSUPPORTED;
}

void resampler_destroy(card_resampler *resampler)
{
    (void)resampler;
}

void resampler_clear(card_resampler *resampler)
{
    (void)resampler;
}

size_t resampler_run(card_resampler *resampler, const float *input, size_t input_count,
                     float *output, size_t output_count)
{
    (void)resampler, (void)input;
    for (size_t i = 0; i < output_count; i++)
        output[i] = 0;
    return input_count;
}
