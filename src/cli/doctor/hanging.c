/* What is still heard when the music has stopped: notes left on, and the faint tone of finished
 * ones. Both are found by listening to the twin card, further ahead than any release lasts. */
#include <math.h>
#include <stdlib.h>

#include "src/cli/doctor/analysis.h"

enum { AHEAD_SECONDS = 40, LISTENED_FRAMES = 4096, FAINT_PEAK = 18, NOTES_IN_A_TUNE = 16 };

static const double audible_level = 0.003; /* -50 dB */

/* How long the writes must have stopped for. Music has rests, and recordings stop anywhere. */
static const double pause_seconds = 10, last_note_seconds = 2, last_tone_seconds = 1.2;
static const double drone_seconds = 8, chord_seconds = 30, same_beat_seconds = 0.1;

typedef struct heard {
    bool sounding[OPL388_VOICES], keyed[OPL388_VOICES];
    bool faint_tone;
} heard;

static double seconds_at(const exam *test, uint64_t cycle)
{
    return (double)cycle / (double)test->config.clock_hz;
}

static bool is_faint_tone(exam *test)
{
    int16_t samples[2 * LISTENED_FRAMES];
    const uint64_t cycle = opl388_cycle_for(test->card, LISTENED_FRAMES);
    const size_t channels = opl388_channels(test->card);
    const size_t count = opl388_render(test->card, cycle, samples, LISTENED_FRAMES) * channels;
    bool moves = false;
    for (size_t i = channels; i < count; i++) {
        if (abs(samples[i]) > FAINT_PEAK)
            return false;
        moves |= samples[i] != samples[i - channels];
    }
    return moves;
}

/* Tunes hold chords for long (Freedoom's for 12 s), while a lost key-off leaves one voice. */
static bool is_in_chord(const exam *test, uint32_t index, double seconds)
{
    const voice_state *const voice = &test->voices[index];
    if (!voice->keyed || test->notes < NOTES_IN_A_TUNE ||
        seconds - voice->on_seconds >= chord_seconds)
        return false;
    for (const voice_state *other = test->voices; other < test->voices + EXAM_CHANNELS; other++) {
        if (other != voice && other->keyed &&
            fabs(other->on_seconds - voice->on_seconds) < same_beat_seconds)
            return true;
    }
    return false;
}

/* What would be heard for ever if nothing were written after `cycle`, but for chords that may
 * yet be released. The card is left at that cycle. */
static heard listen_ahead(exam *test, uint64_t cycle, bool for_good)
{
    heard result = {.faint_tone = false};
    opl388_render(test->card, cycle, NULL, SIZE_MAX);
    const size_t size = opl388_snapshot_size(test->card);
    void *const snapshot = malloc(size);
    if (!snapshot)
        return result;
    opl388_save(test->card, snapshot, size);
    const size_t frames = (size_t)(AHEAD_SECONDS * opl388_rate(test->card));
    opl388_render(test->card, opl388_cycle_for(test->card, frames), NULL, frames);
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        opl388_voice voice;
        if (!opl388_view_voice(test->card, i, &voice))
            continue;
        result.sounding[i] = voice.level > audible_level && voice.pitch_hz >= 1 &&
                             (voice.left || voice.right) &&
                             (for_good || !is_in_chord(test, i, seconds_at(test, cycle)));
        result.keyed[i] = voice.key_on;
    }
    result.faint_tone = test->chip == OPL388_YMF262 && is_faint_tone(test);
    opl388_load(test->card, snapshot, size);
    free(snapshot);
    return result;
}

static finding *report_note(exam *test, const heard *sound, uint32_t index, const char *topic)
{
    const voice_state *const voice = &test->voices[index];
    finding *const one =
        findings_add(&test->found, (finding_id){FINDING_TROUBLE, topic, 0}, voice->on_seconds);
    finding_say(one, "A note is left on, on %s: %s, so it sounds for ever.",
                exam_voice_name(test, index).text,
                sound->keyed[index] ? "it never gets its key-off" : "its release rate is 0");
    return one;
}

static void report_notes(exam *test, const heard *sound)
{
    for (uint32_t i = 0; i < OPL388_VOICES && !exam_option_is_on(test, "fade"); i++) {
        if (sound->sounding[i])
            finding_cure(report_note(test, sound, i, "left on"),
                         "--fade fades it once the writes stop, but also cuts notes that are meant "
                         "to be long.");
    }
}

static void report_tone(exam *test, const heard *sound)
{
    if (!sound->faint_tone || test->notes == 0 || exam_option_is_on(test, "gate"))
        return;
    finding *const one = findings_add(&test->found, (finding_id){FINDING_TROUBLE, "faint tone", 0},
                                      test->write_seconds);
    finding_say(
        one, "The music stops, but its finished notes keep their pitch and leave a faint tone. A "
             "real card's hiss would cover it.");
    finding_cure(one, "--gate silences it.");
}

/* A voice that the music has forgotten, while it goes on with others. */
static bool is_forgotten(const exam *test, uint32_t index)
{
    const voice_state *const voice = &test->voices[index];
    const double alone_seconds = test->write_seconds - voice->touched_seconds;
    return voice->on_seconds > 0 && test->notes >= voice->notes_when_touched + NOTES_IN_A_TUNE &&
           alone_seconds >= (voice->keyed ? drone_seconds : last_note_seconds);
}

void leftovers_pause(exam *test, uint64_t cycle)
{
    enum { WRITES_BETWEEN_RENDERS = 1024 };
    if (test->notes > 0 && seconds_at(test, cycle) - test->write_seconds >= pause_seconds) {
        const heard sound = listen_ahead(test, cycle, false);
        report_notes(test, &sound);
        report_tone(test, &sound);
    } else if (test->writes % WRITES_BETWEEN_RENDERS == 0) {
        opl388_render(test->card, cycle, NULL, SIZE_MAX);
    }
}

void leftovers_finish(exam *test, uint64_t cycle, bool for_good)
{
    const double quiet_seconds = seconds_at(test, cycle) - test->write_seconds;
    heard sound = listen_ahead(test, cycle, for_good);
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        if (!sound.sounding[i] || !is_forgotten(test, i))
            continue;
        finding_cure(report_note(test, &sound, i, "drone"),
                     "No option helps: the music goes on writing, so a fade would never start. "
                     "Unless it is meant as a drone, it ends when a tune uses that channel again.");
        sound.sounding[i] = false;
    }
    if (for_good || quiet_seconds >= last_note_seconds)
        report_notes(test, &sound);
    if (!for_good && quiet_seconds >= last_tone_seconds)
        report_tone(test, &sound);
}
