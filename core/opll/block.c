/* Turns the operators' settings into samples. Tremolo and vibrato do not change within a block,
 * which is computed in four passes: envelopes and phases, the noise drums' phases, the feedback
 * loops, and the mix. */
#include "core/opll/block.h"

#include "core/opll/envelope.h"
#include "core/opll/lfo.h"
#include "core/opll/noise.h"
#include "core/tables.h"
#include "src/common/invariant.h"

#include <string.h>

enum {
    NO_ATTACK = OPLL_BLOCK_FRAMES + 1, /* as a frame of the block */
    OPLL_PHASE_SHIFT = 9, /* from an operator's counter to the ten bits that are looked up */
    MUTED = 0x1000        /* an attenuation beyond all others */
};

/* ---- Envelopes and phases ------------------------------------------------------------------- */

static void fill_attenuations(uint16_t *attenuations, size_t frames, uint32_t level,
                              uint32_t attenuation)
{
    const uint32_t sum = level + attenuation;
    const uint32_t capped = sum < OPLL_SILENT_LEVEL ? sum : OPLL_SILENT_LEVEL;
    const uint16_t value = (uint16_t)(level == OPLL_SILENT_LEVEL ? MUTED : 16 * capped);
    for (size_t i = 0; i < frames; i += OPLL_GROUP) {
        for (size_t j = 0; j < OPLL_GROUP; j++)
            attenuations[i + j] = value;
    }
}

/* Returns the frame in which the attack starts, or NO_ATTACK. */
static uint32_t run_envelope(opll_chip *chip, opll_scratch *work, uint32_t n)
{
    const opll_settings *settings = &work->settings[n];
    opll_envelope *envelope = &chip->envelopes[n];
    opll_stream *own = &work->streams[n];
    own->sounds = false;
    if (opll_envelope_is_off(*envelope, settings))
        return NO_ATTACK;
    const uint32_t attenuation = settings->attenuation + (settings->tremolo ? work->tremolo : 0);
    uint32_t start = NO_ATTACK;
    for (uint32_t i = 0, run; i < work->frames; i += run) {
        const uint32_t level = envelope->level;
        if (opll_envelope_starts(*envelope, settings))
            start = i;
        run = opll_envelope_run(envelope, settings, n, (uint32_t)chip->frame + i, work->frames - i);
        fill_attenuations(own->attenuations + i, run, level, attenuation);
        own->sounds |= level != OPLL_SILENT_LEVEL;
    }
    return start;
}

static void fill_phase(uint16_t *phase, size_t frames, uint32_t counter, uint32_t step)
{
    for (size_t i = 0; i < frames; i += OPLL_GROUP, counter += OPLL_GROUP * step) {
        for (uint32_t j = 0; j < OPLL_GROUP; j++)
            phase[i + j] = (uint16_t)((counter + j * step) >> OPLL_PHASE_SHIFT);
    }
}

/* The frame in which the phase restarts still uses the old phase. */
static void run_phase(opll_chip *chip, opll_scratch *work, uint32_t n, uint32_t restart)
{
    const uint32_t step = opll_phase_step(&work->settings[n], chip->frame), frames = work->frames;
    const uint32_t counter = chip->phases[n];
    const bool restarts = restart < frames;
    opll_stream *own = &work->streams[n];
    chip->phases[n] = (restarts ? (frames - restart) * step : counter + frames * step);
    chip->phases[n] &= OPLL_PHASE_MASK;
    if (!own->sounds && n != OPLL_HI_HAT &&
        n != OPLL_CYMBAL) /* the other drums need their phases */
        return;
    fill_phase(own->phase, frames, counter, step);
    if (restarts)
        fill_phase(own->phase + restart + 1, frames - restart - 1, step, step);
}

static void run_channel(opll_chip *chip, opll_scratch *work, uint32_t channel)
{
    const uint32_t modulator = opll_modulator_of(channel), carrier = opll_carrier_of(channel);
    const uint32_t modulator_start = run_envelope(chip, work, modulator);
    const uint32_t carrier_start = run_envelope(chip, work, carrier);
    const uint32_t after_carrier = chip->channels[channel].just_started ? 0 : carrier_start + 1;
    run_phase(chip, work, modulator,
              work->settings[modulator].restarts_alone ? modulator_start : after_carrier);
    run_phase(chip, work, carrier, carrier_start);
    chip->channels[channel].just_started = carrier_start == work->frames - 1;
}

/* ---- The noise drums ------------------------------------------------------------------------ */

/* The square wave that the hi-hat and the cymbal share. */
static uint32_t opll_ring(uint32_t hi_hat, uint32_t cymbal)
{
    return ((hi_hat >> 2 ^ hi_hat >> 7) | (hi_hat >> 3 ^ cymbal >> 5) |
            (cymbal >> 3 ^ cymbal >> 5)) &
           1;
}

static void run_opll_noise_drums(opll_chip *chip, opll_scratch *work)
{
    opll_stream *hi_hat = &work->streams[OPLL_HI_HAT], *snare = &work->streams[OPLL_SNARE];
    opll_stream *cymbal = &work->streams[OPLL_CYMBAL];
    const bool with_hi_hat = work->settings[OPLL_HI_HAT].noise_drum && hi_hat->sounds;
    const bool with_snare = work->settings[OPLL_SNARE].noise_drum && snare->sounds;
    const bool with_cymbal = work->settings[OPLL_CYMBAL].noise_drum;
    uint32_t low = chip->cymbal_phase;
    if (with_cymbal)
        chip->cymbal_phase = cymbal->phase[work->frames - 1] & 1023;
    if (!with_hi_hat && !with_snare && !(with_cymbal && cymbal->sounds))
        return;
    for (uint32_t i = 0; i < work->frames; i++) {
        const uint32_t noise = opll_noise_at(&chip->noise, chip->frame + i);
        const uint32_t high = hi_hat->phase[i];
        if (with_hi_hat) {
            const uint32_t sign = opll_ring(high, low), loud = (sign ^ noise >> OPLL_HI_HAT) & 1;
            hi_hat->phase[i] = (uint16_t)(sign << 9 | (loud ? 208 : 52));
        }
        if (with_snare) {
            const uint32_t sign = high >> 8 & 1, loud = (sign ^ noise >> OPLL_SNARE) & 1;
            snare->phase[i] = (uint16_t)(sign << 9 | loud << 8);
        }
        if (with_cymbal) {
            low = cymbal->phase[i];
            cymbal->phase[i] = (uint16_t)(opll_ring(high, low) << 9 | 256);
        }
    }
}

/* ---- Waves ---------------------------------------------------------------------------------- */

/* An operator's output. In the negative half of the wave its bits are inverted, or it is -1 for a
 * half sine. */
static inline int32_t opll_wave(uint32_t phase, uint32_t attenuation, bool half_sine)
{
    const uint32_t mirror = 0U - (phase >> 8 & 1);
    const int32_t sign = -(int32_t)(phase >> 9 & 1);
    const uint32_t total = chip_log_sine[(phase ^ mirror) & 255] + attenuation;
    const int32_t size = chip_exponent[total & 255] >> (total >> 8);
    const int32_t output = half_sine ? size | sign : size ^ sign;
    return attenuation == MUTED ? 0 : output;
}

static uint32_t feedback_offset(const int16_t history[2], uint32_t feedback)
{
    return feedback ? (uint32_t)((history[0] + history[1]) >> (8 - feedback)) : 0;
}

/* Runs a modulator whose outputs do not depend on each other: it has no feedback, or it is a drum.
 * The chip does not remember a drum's outputs, so any feedback that it has stays constant. */
static void run_modulator_alone(opll_scratch *work, uint32_t channel)
{
    const uint32_t n = opll_modulator_of(channel), frames = work->frames;
    const opll_settings *settings = &work->settings[n];
    const opll_stream *own = &work->streams[n];
    int16_t *output = work->modulation[channel] + 2;
    if (!own->sounds) {
        memset(output, 0, frames * sizeof *output);
        return;
    }
    const bool needed = settings->weight || work->streams[opll_carrier_of(channel)].sounds;
    const uint32_t offset = feedback_offset(output - 2, settings->feedback);
    for (uint32_t i = needed || frames < 2 ? 0 : frames - 2; i < frames; i++)
        output[i] =
            (int16_t)opll_wave(own->phase[i] + offset, own->attenuations[i], settings->half_sine);
}

/* Each output of a feedback loop needs the one before, so the loops are interleaved to keep the
 * processor busy. */
static void run_modulators(opll_chip *chip, opll_scratch *work)
{
    struct loop {
        const opll_stream *own;
        int16_t *output;
        uint32_t shift;
        bool half_sine;
    } loops[OPLL_CHANNELS], *end = loops;
    for (uint32_t channel = 0; channel < OPLL_CHANNELS; channel++) {
        const uint32_t n = opll_modulator_of(channel);
        const opll_settings *settings = &work->settings[n];
        int16_t *output = work->modulation[channel];
        output[0] = chip->channels[channel].history[1];
        output[1] = chip->channels[channel].history[0];
        if (work->streams[n].sounds && settings->feedback && !settings->weight)
            *end++ = (struct loop){&work->streams[n], output, 8U - settings->feedback,
                                   settings->half_sine};
        else
            run_modulator_alone(work, channel);
    }
    for (size_t i = 0; i < work->frames && end != loops; i++) {
        for (const struct loop *loop = loops; loop != end; loop++) {
            const uint32_t offset =
                (uint32_t)((loop->output[i] + loop->output[i + 1]) >> loop->shift);
            loop->output[i + 2] = (int16_t)opll_wave(loop->own->phase[i] + offset,
                                                     loop->own->attenuations[i], loop->half_sine);
        }
    }
}

static void remember_modulator(opll_chip *chip, const opll_scratch *work, uint32_t channel)
{
    if (work->settings[opll_modulator_of(channel)].weight)
        return;
    chip->channels[channel].history[0] = work->modulation[channel][work->frames + 1];
    chip->channels[channel].history[1] = work->modulation[channel][work->frames];
}

/* ---- The mix -------------------------------------------------------------------------------- */

/* The converter takes the top nine bits of an output. */
enum { DROPPED_BITS = 3 };

static int32_t operator_gain(const opll_settings *settings, const uint16_t *gains)
{
    return settings->weight * (gains ? gains[settings->voice] : CHIP_UNITY_GAIN);
}

static void mix_channel(opll_scratch *work, uint32_t channel, const uint16_t *gains)
{
    const uint32_t n = opll_carrier_of(channel), frames = work->frames;
    const int16_t *modulation = work->modulation[channel] + 2;
    const int32_t drum_gain = operator_gain(&work->settings[opll_modulator_of(channel)], gains);
    if (drum_gain && work->streams[opll_modulator_of(channel)].sounds) {
        for (size_t i = 0; i < frames; i++)
            work->mix[i] += (modulation[i] >> DROPPED_BITS) * drum_gain;
    }
    const opll_stream *own = &work->streams[n];
    const int32_t gain = operator_gain(&work->settings[n], gains);
    const int32_t depth = work->settings[n].modulated ? 2 : 0;
    const bool half_sine = work->settings[n].half_sine;
    if (!own->sounds)
        return;
    for (size_t i = 0; i < frames; i++) {
        const uint32_t phase = own->phase[i] + (uint32_t)(depth * modulation[i]);
        work->mix[i] += (opll_wave(phase, own->attenuations[i], half_sine) >> DROPPED_BITS) * gain;
    }
}

static void render_opll_block(opll_chip *chip, opll_scratch *work, const uint16_t *gains,
                              int16_t *samples)
{
    work->tremolo = opll_tremolo(chip->frame);
    for (uint32_t channel = 0; channel < OPLL_CHANNELS; channel++)
        run_channel(chip, work, channel);
    run_opll_noise_drums(chip, work);
    run_modulators(chip, work);
    memset(work->mix, 0, work->frames * sizeof *work->mix);
    for (uint32_t channel = 0; channel < OPLL_CHANNELS; channel++) {
        remember_modulator(chip, work, channel);
        mix_channel(work, channel, gains);
    }
    for (size_t i = 0; i < work->frames; i++)
        samples[i] = (int16_t)(work->mix[i] >> (CHIP_GAIN_BITS - DROPPED_BITS));
    chip->frame += work->frames;
}

void opll_render_steady(opll_chip *chip, opll_scratch *work, const uint16_t *gains,
                        int16_t *samples, size_t frames)
{
    for (size_t done = 0; done < frames; done += work->frames) {
        const uint32_t steady = opll_lfo_steady_frames(chip->frame);
        INVARIANT(steady <= OPLL_BLOCK_FRAMES);
        work->frames = frames - done < steady ? (uint32_t)(frames - done) : steady;
        render_opll_block(chip, work, gains, samples + done);
    }
}
