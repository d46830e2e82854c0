/* What is still heard when the music has stopped: notes left on, and the faint tone of finished
 * ones. Both are found by running the analysis's card ahead, for longer than any release lasts. */
#include <math.h>
#include <stdlib.h>

#include "src/cli/doctor/checks/checks.h"

enum { AHEAD_SECONDS = 40, LISTENED_FRAMES = 4096, FAINT_PEAK = 18, NOTES_IN_A_TUNE = 16 };

static const double audible_level = 0.003; /* -50 dB */

/* How long the writes must have stopped for. Less may be a rest, or where the recording was cut. */
static const double pause_seconds = 10, last_note_seconds = 2, last_tone_seconds = 1.2;
static const double drone_seconds = 8, chord_seconds = 30, same_beat_seconds = 0.1;

typedef struct heard {
    bool sounding[OPL388_VOICES], keyed[OPL388_VOICES];
    bool faint_tone;
} heard;

static double seconds_at(const analysis *self, uint64_t cycle)
{
    return (double)cycle / (double)self->config.clock_hz;
}

static bool is_faint_tone(analysis *self)
{
    int16_t samples[2 * LISTENED_FRAMES];
    const uint64_t cycle = opl388_cycle_for(self->card, LISTENED_FRAMES);
    const size_t channels = opl388_channels(self->card);
    const size_t count = opl388_render(self->card, cycle, samples, LISTENED_FRAMES) * channels;
    bool moves = false;
    for (size_t i = channels; i < count; i++) {
        if (abs(samples[i]) > FAINT_PEAK)
            return false;
        moves |= samples[i] != samples[i - channels];
    }
    return moves;
}

/* Tunes hold chords for long (Freedoom's for 12 s), while a lost key-off leaves one voice. */
static bool is_in_chord(const analysis *self, uint32_t index, double seconds)
{
    const voice_state *const voice = &self->voices[index];
    if (!voice->keyed || self->notes < NOTES_IN_A_TUNE ||
        seconds - voice->on_seconds >= chord_seconds)
        return false;
    for (const voice_state *other = self->voices; other < self->voices + ALL_CHANNELS; other++) {
        if (other != voice && other->keyed &&
            fabs(other->on_seconds - voice->on_seconds) < same_beat_seconds)
            return true;
    }
    return false;
}

/* What would be heard for ever if nothing were written after `cycle`, but for chords that may
 * yet be released. The card is left at that cycle. */
static heard listen_ahead(analysis *self, uint64_t cycle, bool has_ended)
{
    heard result = {.faint_tone = false};
    opl388_render(self->card, cycle, NULL, SIZE_MAX);
    const size_t size = opl388_snapshot_size(self->card);
    void *const snapshot = malloc(size);
    if (!snapshot)
        return result;
    opl388_save(self->card, snapshot, size);
    const size_t frames = (size_t)(AHEAD_SECONDS * opl388_rate(self->card));
    opl388_render(self->card, opl388_cycle_for(self->card, frames), NULL, frames);
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        opl388_voice voice;
        if (!opl388_view_voice(self->card, i, &voice))
            continue;
        result.sounding[i] = voice.level > audible_level && voice.pitch_hz >= 1 &&
                             (voice.left || voice.right) &&
                             (has_ended || !is_in_chord(self, i, seconds_at(self, cycle)));
        result.keyed[i] = voice.key_on;
    }
    result.faint_tone = self->chip == OPL388_YMF262 && is_faint_tone(self);
    opl388_load(self->card, snapshot, size);
    free(snapshot);
    return result;
}

static finding *report_note(analysis *self, const heard *sound, uint32_t index, const char *topic)
{
    const voice_state *const voice = &self->voices[index];
    finding *const one = findings_add(
        &self->found, (finding_id){analysis_matter_of_taste(self), topic, 0}, voice->on_seconds);
    finding_say(one, "A note is left on, on %s: %s, so it sounds for ever.",
                analysis_voice_name(self, index).text,
                sound->keyed[index] ? "it never gets its key-off" : "its release rate is 0");
    return one;
}

static void report_notes(analysis *self, const heard *sound)
{
    for (uint32_t i = 0; i < OPL388_VOICES && !analysis_option_is_on(self, "fade"); i++) {
        if (sound->sounding[i])
            finding_cure(report_note(self, sound, i, "left on"),
                         "--fade fades it once the writes stop, but also cuts notes that are meant "
                         "to be long.");
    }
}

static void report_tone(analysis *self, const heard *sound)
{
    if (!sound->faint_tone || self->notes == 0 || analysis_option_is_on(self, "gate"))
        return;
    finding *const one =
        findings_add(&self->found, (finding_id){analysis_matter_of_taste(self), "faint tone", 0},
                     self->write_seconds);
    finding_say(
        one, "The music stops, but its finished notes keep their pitch and leave a faint tone. A "
             "real card's hiss would cover it.");
    finding_cure(one, "--gate silences it.");
}

/* Whether a voice has had no write for long, while the music went on with the others. */
static bool is_forgotten(const analysis *self, uint32_t index)
{
    const voice_state *const voice = &self->voices[index];
    const double alone_seconds = self->write_seconds - voice->touched_seconds;
    return voice->on_seconds > 0 && self->notes >= voice->notes_when_touched + NOTES_IN_A_TUNE &&
           alone_seconds >= (voice->keyed ? drone_seconds : last_note_seconds);
}

void hanging_pause(analysis *self, uint64_t cycle)
{
    enum { WRITES_BETWEEN_RENDERS = 1024 };
    if (self->notes > 0 && seconds_at(self, cycle) - self->write_seconds >= pause_seconds) {
        const heard sound = listen_ahead(self, cycle, false);
        report_notes(self, &sound);
        report_tone(self, &sound);
    } else if (self->writes % WRITES_BETWEEN_RENDERS == 0) {
        opl388_render(self->card, cycle, NULL, SIZE_MAX);
    }
}

void hanging_finish(analysis *self, uint64_t cycle, bool has_ended)
{
    const double quiet_seconds = seconds_at(self, cycle) - self->write_seconds;
    heard sound = listen_ahead(self, cycle, has_ended);
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        if (!sound.sounding[i] || !is_forgotten(self, i))
            continue;
        if (!self->is_capture) /* there it is taken for a deliberate drone */
            finding_cure(
                report_note(self, &sound, i, "drone"),
                "No option helps: the music goes on writing, so a fade would never start. "
                "Unless it is meant as a drone, it ends when a tune uses that channel again.");
        sound.sounding[i] = false;
    }
    if (has_ended || quiet_seconds >= last_note_seconds)
        report_notes(self, &sound);
    if (!has_ended && quiet_seconds >= last_tone_seconds)
        report_tone(self, &sound);
}
