#include "src/media/mix.h"

#include <math.h>
#include <stdlib.h>

enum { UNITY = 1 << 16 };

static int16_t clip(int64_t sample)
{
    return (int16_t)(sample < INT16_MIN ? INT16_MIN : sample > INT16_MAX ? INT16_MAX : sample);
}

/* The fade is quadratic, because the ear hears a linear one drop all at once at its end. */
static int64_t faded_gain(int64_t gain, mix_fade fade)
{
    if (fade.frames <= 0 || fade.frames_left >= fade.frames)
        return gain;
    if (fade.frames_left <= 0)
        return 0;
    const int64_t part = fade.frames_left * UNITY / fade.frames;
    return gain * part * part / UNITY / UNITY;
}

void mix_apply(trace_mix mix, mix_fade fade, int16_t *samples, size_t frames)
{
    if (mix.gain == 0 && !mix.centred && fade.frames <= 0)
        return;
    const int64_t full_gain = llround(UNITY * exp2((double)mix.gain / TRACE_GAIN_DOUBLING));
    for (size_t i = 0; i < frames; i++, samples += MIX_CHANNELS) {
        fade.frames_left--;
        const int64_t gain = faded_gain(full_gain, fade);
        const int32_t mean = (samples[0] + samples[1]) / 2;
        for (size_t side = 0; side < MIX_CHANNELS; side++)
            samples[side] = clip((mix.centred ? mean : samples[side]) * gain / UNITY);
    }
}

void mix_add(int16_t *samples, const int16_t *other, size_t frames)
{
    for (size_t i = 0; i < frames * MIX_CHANNELS; i++)
        samples[i] = clip(samples[i] + other[i]);
}

int32_t mix_peak(const int16_t *samples, size_t count)
{
    int32_t peak = 0;
    for (size_t i = 0; i < count; i++)
        peak = abs(samples[i]) > peak ? abs(samples[i]) : peak;
    return peak;
}
