/* Sampled sound through FM: a voice frozen at one point of its wave, whose level register is then
 * written thousands of times a second. It has one sign only, so it rides on an offset. */
#include <math.h>

#include "src/cli/doctor/checks/checks.h"

enum { LEVEL_BITS = 0x3f, LEVELS_IN_HALVING = 8, FEWEST_SAMPLES = 2 * SAMPLE_EDGE };

static const double longest_gap_seconds = 0.002;
static const double audible_step = 0.1; /* of the voice's full level */

static double closing_level(const sample_run *run)
{
    double sum = 0;
    for (size_t i = 0; i < SAMPLE_EDGE; i++)
        sum += run->closing[i];
    return sum / SAMPLE_EDGE;
}

/* A DC offset makes no step if it is faded in and out, or if the recording ends during it. */
static void end_run(analysis *self, uint32_t channel, bool cut_off)
{
    const sample_run run = self->samples[channel];
    self->samples[channel] = (sample_run){0};
    if (run.count < FEWEST_SAMPLES || run.last_seconds <= run.first_seconds)
        return;
    self->has_samples = true;
    finding_say(
        findings_add(&self->found, (finding_id){FINDING_REMARK, "samples", 0}, run.first_seconds),
        "Sampled sound on %s, %.0f samples a second. It needs every write played at its own "
        "time, as this card does; a host that renders in blocks loses it.",
        analysis_voice_name(self, channel).text,
        (double)(run.count - 1) / (run.last_seconds - run.first_seconds));

    const double opening = run.opening / SAMPLE_EDGE, closing = cut_off ? 0 : closing_level(&run);
    if (fmax(opening, closing) < audible_step || analysis_option_is_on(self, "dc-remover"))
        return;
    const bool at_start = opening >= audible_step;
    finding *const one =
        findings_add(&self->found, (finding_id){analysis_matter_of_taste(self), "dc step", 0},
                     at_start ? run.first_seconds : run.last_seconds);
    finding_say(
        one,
        "Sampled sound %s with a DC step of %.0f%% of the voice's range, which is heard as a pop.",
        at_start ? "starts" : "ends", 100 * (at_start ? opening : closing));
    finding_cure(one, "--dc-remover softens it, at the price of some bass.");
}

/* With the octave at 0 too, the lowest few pitches take many seconds to move. */
static bool is_frozen(const analysis *self, uint32_t channel)
{
    const uint32_t high = analysis_channel_register(self, channel, OPL_KEY_BLOCK);
    const uint32_t pitch = (high & 3) << 8 | analysis_channel_register(self, channel, OPL_F_NUMBER);
    return self->voices[channel].on_seconds > 0 && pitch << (high >> 2 & 7) < 4;
}

void samples_write(analysis *self, double seconds, register_write write)
{
    const uint32_t slot = (write.address & UINT8_MAX) - (uint32_t)OPL_LEVEL;
    if (self->chip == OPL388_YM2413 || slot >= 3 * 8 || slot % 8 >= 6)
        return;
    const bool upper = write.chip || write.address >= REGISTER_SECOND_BANK;
    const uint32_t channel = slot / 8 * 3 + slot % 8 % 3 + (upper ? CHIP_CHANNELS : 0);
    sample_run *const run = &self->samples[channel];
    if (seconds - run->last_seconds > longest_gap_seconds)
        end_run(self, channel, false);
    if (!is_frozen(self, channel))
        return;

    const double level = exp2(-(double)(write.value & LEVEL_BITS) / LEVELS_IN_HALVING);
    if (run->count == 0)
        run->first_seconds = seconds;
    if (run->count < SAMPLE_EDGE)
        run->opening += level;
    run->closing[run->count++ % SAMPLE_EDGE] = level;
    run->last_seconds = seconds;
    self->voices[channel].touched_seconds = seconds;
}

void samples_finish(analysis *self, double seconds)
{
    for (uint32_t channel = 0; channel < ALL_CHANNELS; channel++)
        end_run(self, channel,
                seconds - self->samples[channel].last_seconds <= longest_gap_seconds);
}
