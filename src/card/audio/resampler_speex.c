/* Resampling by SpeexDSP. */
#include "src/card/audio/resampler.h"

#include <speex/speex_resampler.h>

/* The least that is flat to 20 kHz at 48 kHz with its aliases 80 dB down. One less leaves them at
 * 60 dB, and one more is a quarter slower and no cleaner. */
enum { QUALITY = 3 };

static SpeexResamplerState *speex(card_resampler *resampler)
{
    return (SpeexResamplerState *)resampler;
}

opl388_result resampler_create(uint32_t inputs, uint32_t outputs, card_resampler **resampler)
{
    *resampler = (card_resampler *)speex_resampler_init(1, inputs, outputs, QUALITY, NULL);
    return *resampler ? OPL388_OK : OPL388_NO_MEMORY;
}

void resampler_destroy(card_resampler *resampler)
{
    if (resampler)
        speex_resampler_destroy(speex(resampler));
}

void resampler_clear(card_resampler *resampler)
{
    speex_resampler_reset_mem(speex(resampler));
}

size_t resampler_run(card_resampler *resampler, const float *input, size_t input_count,
                     float *output, size_t output_count)
{
    spx_uint32_t used = (spx_uint32_t)input_count, given = (spx_uint32_t)output_count;
    speex_resampler_process_float(speex(resampler), 0, input, &used, output, &given);
    return used;
}
