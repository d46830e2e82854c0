/* The mixing side measures the reserve and sets the speed; the writing side resamples at it. */
#include "src/attach/stream.h"

#include <math.h>
#include <speex/speex_resampler.h>
#include <stdbool.h>
#include <stdlib.h>

#include "src/attach/ring.h"

enum {
    SKIP_BEYOND_MS = 60, /* over the reserve */
    RESAMPLER_QUALITY = 4,
    /* A prime, so that SpeexDSP never reduces the ratio, which would round its phase. */
    RATIO_DENOMINATOR = 19997,
    CHUNK_FRAMES = 512,
};

/* The speed follows the surplus and its integral, critically damped. A drift of 1% moves the delay
 * by 15 ms for a few seconds, and a millisecond of jitter moves the pitch by less than a cent. */
#define SMOOTHING_SECONDS 0.25
#define PROPORTIONAL_GAIN 0.5 /* a second */
#define INTEGRAL_GAIN (PROPORTIONAL_GAIN * PROPORTIONAL_GAIN / 4)
#define MOST_CORRECTION 0.02

#define SEAM_SECONDS 0.002

struct stream {
    ring queue;
    _Atomic double correction; /* how much faster than its true rate the sound is played */
    uint32_t device_hz;

    /* The writer's. */
    SpeexResamplerState *resampler;

    /* The mixer's. */
    int32_t gain;
    bool flowing;         /* false while the reserve is being built up */
    double surplus;       /* seconds of sound over the reserve, smoothed */
    double drift;         /* the part of the correction that lasts */
    float last[STEREO];   /* the latest frame played */
    float offset[STEREO]; /* what is left of the step at the latest seam */
    float offset_decay;   /* a frame */
};

stream *stream_create(uint32_t device_hz, int32_t gain)
{
    stream *sound = calloc(1, sizeof *sound);
    if (!sound)
        return NULL;
    sound->device_hz = device_hz;
    sound->gain = gain;
    sound->offset_decay = (float)exp(-1 / (SEAM_SECONDS * device_hz));
    sound->resampler = speex_resampler_init(STEREO, device_hz, device_hz, RESAMPLER_QUALITY, NULL);
    if (sound->resampler)
        return sound;
    free(sound);
    return NULL;
}

void stream_destroy(stream *sound)
{
    speex_resampler_destroy(sound->resampler);
    free(sound);
}

/* ---- Writing -------------------------------------------------------------------------------- */

void stream_write(stream *sound, const int16_t *samples, uint32_t frames, double rate_hz)
{
    const double speed = 1 + atomic_load_explicit(&sound->correction, memory_order_relaxed);
    const double ratio = rate_hz * speed / sound->device_hz;
    speex_resampler_set_rate_frac(sound->resampler, (uint32_t)lround(ratio * RATIO_DENOMINATOR),
                                  RATIO_DENOMINATOR, (uint32_t)rate_hz, sound->device_hz);
    while (frames > 0) {
        int16_t chunk[CHUNK_FRAMES * STEREO];
        uint32_t used = frames;
        uint32_t made = CHUNK_FRAMES;
        if (speex_resampler_process_interleaved_int(sound->resampler, samples, &used, chunk, &made))
            return;
        ring_write(&sound->queue, chunk, made);
        samples += used * STEREO;
        frames -= used;
    }
}

/* ---- Mixing --------------------------------------------------------------------------------- */

static const int16_t silence[STEREO];

static double clamp(double value, double least, double most)
{
    return value < least ? least : value > most ? most : value;
}

static uint32_t frames_in(const stream *sound, uint32_t ms)
{
    return sound->device_hz * ms / 1000;
}

/* Adjusts the speed, given the frames that this block will leave over the reserve. */
static void steer(stream *sound, double surplus_frames, uint32_t block_frames)
{
    const double elapsed = (double)block_frames / sound->device_hz;
    const double weight = elapsed / (elapsed + SMOOTHING_SECONDS);
    sound->surplus += weight * (surplus_frames / sound->device_hz - sound->surplus);
    sound->drift = clamp(sound->drift + INTEGRAL_GAIN * sound->surplus * elapsed, -MOST_CORRECTION,
                         MOST_CORRECTION);
    const double correction = sound->drift + PROPORTIONAL_GAIN * sound->surplus;
    atomic_store_explicit(&sound->correction, clamp(correction, -MOST_CORRECTION, MOST_CORRECTION),
                          memory_order_relaxed);
}

/* The sound is about to jump to `next`. Cancels the step with an offset that dies away. */
static void hide_seam(stream *sound, const int16_t *next)
{
    for (uint32_t side = 0; side < STEREO; side++)
        sound->offset[side] = sound->last[side] - (float)next[side];
    sound->surplus = 0;
}

static void mix_frame(stream *sound, const int16_t *frame, int16_t *to)
{
    for (uint32_t side = 0; side < STEREO; side++) {
        const float offset = sound->offset[side] * sound->offset_decay;
        sound->offset[side] = fabsf(offset) < 1 ? 0 : offset;
        sound->last[side] = (float)frame[side] + sound->offset[side];
        const int32_t sum = to[side] + (int32_t)sound->last[side] * sound->gain;
        to[side] = (int16_t)clamp(sum, INT16_MIN, INT16_MAX);
    }
}

static void mix_silence(stream *sound, int16_t *samples, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; i++)
        mix_frame(sound, silence, &samples[i * STEREO]);
}

static void mix_queued(stream *sound, int16_t *samples, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; i++)
        mix_frame(sound, ring_frame(&sound->queue, i), &samples[i * STEREO]);
    ring_drop(&sound->queue, frames);
}

/* Starts at the point in the block that leaves exactly the reserve, skipping if it must. */
static void start_flowing(stream *sound, int16_t *samples, uint32_t frames, uint32_t spare)
{
    if (spare > frames) {
        ring_drop(&sound->queue, spare - frames);
        spare = frames;
    }
    mix_silence(sound, samples, frames - spare);
    if (spare == 0)
        return;
    hide_seam(sound, ring_frame(&sound->queue, 0));
    mix_queued(sound, &samples[(frames - spare) * STEREO], spare);
    sound->flowing = true;
}

static void run_dry(stream *sound, int16_t *samples, uint32_t frames, uint32_t waiting)
{
    mix_queued(sound, samples, waiting);
    hide_seam(sound, silence);
    mix_silence(sound, &samples[waiting * STEREO], frames - waiting);
    sound->flowing = false;
}

void stream_mix(stream *sound, int16_t *samples, uint32_t frames)
{
    const uint32_t waiting = ring_waiting(&sound->queue);
    const uint32_t reserve = frames_in(sound, STREAM_RESERVE_MS);
    const uint32_t spare = waiting > reserve ? waiting - reserve : 0;
    if (!sound->flowing || spare > frames + frames_in(sound, SKIP_BEYOND_MS)) {
        start_flowing(sound, samples, frames, spare);
    } else if (waiting < frames) {
        run_dry(sound, samples, frames, waiting);
    } else {
        steer(sound, (double)(waiting - frames) - reserve, frames);
        mix_queued(sound, samples, frames);
    }
}
