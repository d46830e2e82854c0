/* What a player does to the card's sound: the file's own gain and panning, and the closing fade.
 * Each sample depends only on its place in the run, so there is no state to save. */
#include "src/media/player.h"

#include <math.h>

enum { UNITY = 1 << 16, GAIN_STEPS = 32, STEREO = 2 };

static int16_t scale(int32_t sample, int64_t gain)
{
    const int64_t scaled = sample * gain / UNITY;
    return (int16_t)(scaled < INT16_MIN ? INT16_MIN : scaled > INT16_MAX ? INT16_MAX : scaled);
}

/* The square of a straight line: to the ear, a straight line drops all at once at the end. */
static int64_t fade(int64_t gain, int64_t frames_left, int64_t fade_frames)
{
    if (frames_left <= 0)
        return 0;
    const int64_t part = frames_left * UNITY / fade_frames;
    return gain * part * part / UNITY / UNITY;
}

void player_mix(const media_player *player, int16_t *samples, size_t frames)
{
    const trace_mix mix = player->description.mix;
    const double rate = opl388_rate(player->bus.card);
    const int64_t fade_frames = (int64_t)(player->fade_seconds * rate);
    if (mix.gain == 0 && !mix.centred && fade_frames <= 0)
        return;

    const int64_t full_gain = llround(UNITY * exp2((double)mix.gain / GAIN_STEPS));
    int64_t frames_left = (int64_t)(media_length(player) * rate) - (int64_t)player->progress.frames;
    for (size_t i = 0; i < frames; i++, samples += STEREO) {
        const bool fading = --frames_left < fade_frames && fade_frames > 0;
        const int64_t gain = fading ? fade(full_gain, frames_left, fade_frames) : full_gain;
        const int32_t mean = (samples[0] + samples[1]) / 2;
        for (size_t side = 0; side < STEREO; side++)
            samples[side] = scale(mix.centred ? mean : samples[side], gain);
    }
}
