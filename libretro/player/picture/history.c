#include "libretro/player/picture/history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/player/picture/canvas.h"

enum { ROLL_MARGIN = 3 * SEMITONE, LEAST_ROLL_SPAN = 3 * OCTAVE, HIGHEST_ROLL_EDGE = 12 * OCTAVE };

void history_clear(history *past)
{
    memset(past, 0, sizeof *past);
}

void history_add_access(history *past, const opl388_card *card, opl388_direction direction,
                        uint16_t port, uint8_t value)
{
    const uint32_t flags = opl388_port(card, port);
    if (!flags)
        return;
    const bool is_address = flags & OPL388_PORT_MIXER ? port % 2 == 0 : flags & OPL388_PORT_ADDRESS;
    const lane kind = direction == OPL388_IN ? READS : is_address ? ADDRESS_WRITES : DATA_WRITES;
    past->latest[kind] = (port_access){port, value, true};
    if (past->accesses[kind] < UINT16_MAX)
        past->accesses[kind]++;
}

/* ---- Notes ---------------------------------------------------------------------------------- */

static note note_of(const opl388_voice *voice)
{
    const double range_db = 54, concert_a_hz = 440, concert_a = 69 * SEMITONE;
    const bool is_heard = voice->kind != OPL388_UNUSED && (voice->left || voice->right);
    const bool is_drum = voice->kind >= OPL388_BASS_DRUM;
    if (!is_heard || voice->level <= 0 || (voice->pitch_hz <= 0 && !is_drum))
        return (note){0};
    const double loudness = FULL_LOUDNESS * (1 + 20 * log10(voice->level) / range_db);
    int pitch = is_drum ? LOWEST_PITCH
                        : (int)lround(concert_a + OCTAVE * log2(voice->pitch_hz / concert_a_hz));
    /* A note beyond the keyboard moves by octaves, so that it keeps its name. */
    while (pitch < LOWEST_PITCH - SEMITONE / 2)
        pitch += OCTAVE;
    while (pitch >= HIGHEST_PITCH + SEMITONE / 2)
        pitch -= OCTAVE;
    return (note){(uint16_t)clamp(pitch, LOWEST_PITCH, HIGHEST_PITCH),
                  (uint8_t)clamp((int)loudness, 0, FULL_LOUDNESS), voice->key_on};
}

/* An edge of the roll moves out at once for a new note, and creeps back when there is much room. */
static int follow(int edge, int wanted, int outwards)
{
    const int short_by = (wanted - edge) * outwards;
    if (short_by > 0)
        return edge + outwards * (short_by / 6 + 1);
    return short_by < -OCTAVE ? edge - outwards * 2 : edge;
}

static void fit_roll(history *past)
{
    int low = HIGHEST_PITCH, high = 0;
    for (int i = 0; i < HISTORY_FRAMES; i++) {
        for (int channel = 0; channel < OPL388_FIRST_DRUM; channel++) {
            const note played = past->moments[i].notes[channel];
            if (played.loudness && played.key_on) {
                low = played.pitch < low ? played.pitch : low;
                high = played.pitch > high ? played.pitch : high;
            }
        }
    }
    if (high < low)
        return;
    const int margin = clamp((LEAST_ROLL_SPAN - (high - low)) / 2, ROLL_MARGIN, LEAST_ROLL_SPAN);
    low = clamp(low - margin, 0, HIGHEST_ROLL_EDGE);
    high += margin;
    const bool is_first = past->roll_low == past->roll_high;
    past->roll_low = (uint16_t)(is_first ? low : follow(past->roll_low, low, -1));
    past->roll_high = (uint16_t)(is_first ? high : follow(past->roll_high, high, 1));
}

/* ---- The scope ------------------------------------------------------------------------------ */

/* The scope triggers on the steepest rise of the low notes, so that a steady tone stands still. */
static size_t find_trigger(const int16_t *samples, size_t starts)
{
    const size_t reach = 48;
    size_t best = 0;
    int32_t rise = 0, best_rise = INT32_MIN;
    for (size_t i = 0; i < starts; i++) {
        const int16_t *before = &samples[2 * i], *at = before + 2 * reach, *after = at + 2 * reach;
        rise += (after[0] + after[1]) - 2 * (at[0] + at[1]) + (before[0] + before[1]);
        if (rise > best_rise) {
            best_rise = rise;
            best = i;
        }
    }
    return best;
}

static void trace_scope(history *past, const int16_t *samples, size_t frames)
{
    enum { LEAST_PEAK = 1500 }; /* so that near silence is not magnified */
    memset(past->scope, 0, sizeof past->scope);
    if (frames < SCOPE_POINTS)
        return;
    const size_t stride = frames / (2 * SCOPE_POINTS) ? frames / (2 * SCOPE_POINTS) : 1;
    samples += 2 * find_trigger(samples, frames - stride * SCOPE_POINTS);
    int peak = clamp(past->scope_peak - past->scope_peak / 20, LEAST_PEAK, UINT16_MAX);
    for (size_t i = 0; i < 2 * stride * SCOPE_POINTS; i++)
        peak = abs(samples[i]) > peak ? abs(samples[i]) : peak;
    past->scope_peak = (uint16_t)peak;
    for (size_t i = 0; i < SCOPE_POINTS; i++)
        for (size_t side = 0; side < 2; side++)
            past->scope[side][i] = (int8_t)(samples[2 * stride * i + side] * INT8_MAX / peak);
}

void history_add_frame(history *past, const opl388_card *card, const int16_t *samples,
                       size_t frames)
{
    past->newest = (uint16_t)((past->newest + 1) % HISTORY_FRAMES);
    moment *now = &past->moments[past->newest];
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        opl388_voice voice;
        now->notes[i] = opl388_view_voice(card, i, &voice) ? note_of(&voice) : (note){0};
        const bool is_second =
            i < OPL388_FIRST_DRUM ? i >= BANK_CHANNELS : i >= OPL388_FIRST_DRUM + DRUMS;
        if (is_second && now->notes[i].loudness)
            past->second_bank_used = true;
    }
    memcpy(now->accesses, past->accesses, sizeof now->accesses);
    memset(past->accesses, 0, sizeof past->accesses);
    fit_roll(past);
    trace_scope(past, samples, frames);
}

/* ---- State ---------------------------------------------------------------------------------- */

static void moment_serial(serial *stream, moment *frame)
{
    for (int i = 0; i < OPL388_VOICES; i++) {
        serial_u16(stream, &frame->notes[i].pitch, HIGHEST_PITCH);
        serial_u8(stream, &frame->notes[i].loudness, FULL_LOUDNESS);
        serial_bool(stream, &frame->notes[i].key_on);
    }
    for (int i = 0; i < LANES; i++)
        serial_u16(stream, &frame->accesses[i], UINT16_MAX);
}

void history_serial(serial *stream, history *past)
{
    for (int i = 0; i < HISTORY_FRAMES; i++)
        moment_serial(stream, &past->moments[i]);
    serial_u16(stream, &past->newest, HISTORY_FRAMES - 1);
    for (int i = 0; i < LANES; i++) {
        serial_u16(stream, &past->accesses[i], UINT16_MAX);
        serial_u16(stream, &past->latest[i].port, UINT16_MAX);
        serial_u8(stream, &past->latest[i].value, UINT8_MAX);
        serial_bool(stream, &past->latest[i].happened);
    }
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < SCOPE_POINTS; i++)
            serial_u8(stream, (uint8_t *)&past->scope[side][i], UINT8_MAX);
    serial_u16(stream, &past->scope_peak, UINT16_MAX);
    serial_u16(stream, &past->roll_low, HIGHEST_ROLL_EDGE);
    serial_u16(stream, &past->roll_high, HIGHEST_ROLL_EDGE);
    serial_bool(stream, &past->second_bank_used);
}
