/* Decodes the registers. From bit 7 down, with modulator and carrier in each pair:
 *
 *     00 01   tremolo, vibrato, sustained, key-scaled rate, multiplier (4)
 *     02      modulator's key-scaled level (2), modulator's total level (6)
 *     03      carrier's key-scaled level (2), -, half sine of carrier, of modulator, feedback (3)
 *     04 05   attack rate (4), decay rate (4)
 *     06 07   sustain level (4), release rate (4)
 *     0e      -, -, rhythm mode, keys of bass drum, snare, tom, cymbal, hi-hat
 *     10-18   F-number, low eight bits
 *     20-28   -, -, sustain pedal, key, block (3), F-number's top bit
 *     30-38   instrument (4), volume (4) */
#include "core/opll/settings.h"

#include "core/opll/bus.h"
#include "core/tables.h"

enum { MODE, MODULATOR_LEVEL = 2, SHAPE, ATTACK_DECAY, SUSTAIN_RELEASE = 6 };
enum { TREMOLO = 0x80, VIBRATO = 0x40, SUSTAINED = 0x20, KEY_SCALED_RATE = 0x10 };
enum { CARRIER_HALF_SINE = 0x10, MODULATOR_HALF_SINE = 0x08 };
enum { PEDAL = 0x20, KEY = 0x10 };
enum { PEDAL_RATE = 5, PERCUSSIVE_RELEASE_RATE = 7, DAMP_RATE = 12, FASTEST_RATE = 15 };
enum { FIRST_DRUM_CHANNEL = 6 };

/* The chip's ROM, laid out like registers 00-07, as nukeykt read it from the die for Nuked-OPLL. */
static const uint8_t instruments[15][OPLL_INSTRUMENT_BYTES] = {
    {0x71, 0x61, 0x1e, 0x17, 0xd0, 0x78, 0x00, 0x17}, /* violin */
    {0x13, 0x41, 0x1a, 0x0d, 0xd8, 0xf7, 0x23, 0x13}, /* guitar */
    {0x13, 0x01, 0x99, 0x00, 0xf2, 0xc4, 0x11, 0x23}, /* piano */
    {0x31, 0x61, 0x0e, 0x07, 0xa8, 0x64, 0x70, 0x27}, /* flute */
    {0x32, 0x21, 0x1e, 0x06, 0xe0, 0x76, 0x00, 0x28}, /* clarinet */
    {0x31, 0x22, 0x16, 0x05, 0xe0, 0x71, 0x00, 0x18}, /* oboe */
    {0x21, 0x61, 0x1d, 0x07, 0x82, 0x81, 0x10, 0x07}, /* trumpet */
    {0x23, 0x21, 0x2d, 0x14, 0xa2, 0x72, 0x00, 0x07}, /* organ */
    {0x61, 0x61, 0x1b, 0x06, 0x64, 0x65, 0x10, 0x17}, /* horn */
    {0x41, 0x61, 0x0b, 0x18, 0x85, 0xf7, 0x71, 0x07}, /* synthesizer */
    {0x13, 0x01, 0x83, 0x11, 0xfa, 0xe4, 0x10, 0x04}, /* harpsichord */
    {0x17, 0xc1, 0x24, 0x07, 0xf8, 0xf8, 0x22, 0x12}, /* vibraphone */
    {0x61, 0x50, 0x0c, 0x05, 0xc2, 0xf5, 0x20, 0x42}, /* synthesizer bass */
    {0x01, 0x01, 0x55, 0x03, 0xc9, 0x95, 0x03, 0x02}, /* acoustic bass */
    {0x61, 0x41, 0x89, 0x03, 0xf1, 0xe4, 0x40, 0x13}, /* electric guitar */
};

static const uint8_t drum_instruments[3][OPLL_INSTRUMENT_BYTES] = {
    {0x01, 0x01, 0x18, 0x0f, 0xdf, 0xf8, 0x6a, 0x6d}, /* bass drum */
    {0x01, 0x01, 0x00, 0x00, 0xc8, 0xd8, 0xa7, 0x48}, /* hi-hat and snare */
    {0x05, 0x01, 0x00, 0x00, 0xf8, 0xaa, 0x59, 0x55}, /* tom and cymbal */
};

static const struct {
    uint8_t key, voice;
} drums[OPLL_OPERATORS] = {
    [OPLL_BASS_MODULATOR] = {0x10, CHIP_BASS_DRUM},
    [OPLL_BASS_DRUM] = {0x10, CHIP_BASS_DRUM},
    [OPLL_SNARE] = {0x08, CHIP_SNARE},
    [OPLL_TOM] = {0x04, CHIP_TOM},
    [OPLL_CYMBAL] = {0x02, CHIP_CYMBAL},
    [OPLL_HI_HAT] = {0x01, CHIP_HI_HAT},
};

/* The register bytes that one operator reads. */
typedef struct source {
    const uint8_t *instrument;
    uint8_t mode, control, voice;
    bool is_carrier;
    bool is_solo_drum; /* a modulator that plays the hi-hat or the tom */
} source;

static const uint8_t *instrument_of(const opll_registers *registers, uint32_t channel, bool is_drum)
{
    const uint8_t number = opll_instrument(registers, channel);
    if (is_drum)
        return drum_instruments[channel - FIRST_DRUM_CHANNEL];
    return number ? instruments[number - 1] : registers->custom;
}

/* The rate that a stage asks for, before key scaling. */
static uint32_t stage_rate(const source *from, bool key, opll_stage stage)
{
    const uint32_t attack_decay = from->instrument[ATTACK_DECAY + from->is_carrier];
    const uint32_t release = from->instrument[SUSTAIN_RELEASE + from->is_carrier] & 15U;
    const bool sustained = from->mode & SUSTAINED, pedal = from->control & PEDAL;
    if (!key && !from->is_carrier && !from->is_solo_drum)
        return 0;
    if (!key && from->is_carrier && !sustained && !pedal)
        return PERCUSSIVE_RELEASE_RATE;
    switch (stage) {
    case OPLL_ATTACK:
        return attack_decay >> 4;
    case OPLL_DECAY:
        return attack_decay & 15;
    case OPLL_SUSTAIN:
        return sustained ? 0 : release;
    default:
        return key ? DAMP_RATE : pedal ? PEDAL_RATE : release;
    }
}

static void decode_envelope(opll_settings *settings, const source *from)
{
    const uint32_t scaling = (from->control & 15U) >> (from->mode & KEY_SCALED_RATE ? 0 : 2);
    for (opll_stage stage = OPLL_ATTACK; stage <= OPLL_RELEASE; stage++) {
        const uint32_t rate = stage_rate(from, settings->key, stage);
        const uint32_t scaled = rate ? rate + (scaling >> 2) : 0;
        settings->rates[stage] = (uint8_t)(scaled < FASTEST_RATE ? scaled : FASTEST_RATE);
    }
    settings->rate_fraction = scaling & 3;
    settings->sustain_level = from->instrument[SUSTAIN_RELEASE + from->is_carrier] >> 4;
}

static uint8_t attenuation(const opll_settings *settings, const source *from)
{
    const int32_t depth = from->instrument[from->is_carrier ? SHAPE : MODULATOR_LEVEL] >> 6;
    const int32_t height = chip_key_scale[opll_fnum(settings) >> 5] - 8 * (8 - settings->block);
    const int32_t scaling = depth && height > 0 ? (2 * height) >> (3 - depth) : 0;
    const int32_t volume = from->is_solo_drum ? 8 * (from->voice >> 4)
                           : from->is_carrier ? 8 * (from->voice & 15)
                                              : 2 * (from->instrument[MODULATOR_LEVEL] & 63);
    return (uint8_t)(volume + scaling);
}

static void decode_routing(opll_settings *settings, const source *from, uint32_t n,
                           opll_rhythm rhythm)
{
    const bool is_solo_drum = rhythm.routing && (n == OPLL_HI_HAT || n == OPLL_TOM);
    const uint8_t shape = from->instrument[SHAPE];
    settings->restarts_alone = from->is_carrier || is_solo_drum;
    settings->feedback = settings->restarts_alone ? 0 : shape & 7;
    settings->modulated = from->is_carrier && !(rhythm.routing && n >= OPLL_SNARE);
    settings->noise_drum = rhythm.phase && (n == OPLL_HI_HAT || n >= OPLL_SNARE);
    settings->weight = from->is_carrier;
    if (rhythm.output && n >= OPLL_HI_HAT) {
        settings->weight = 2;
        settings->voice = drums[n].voice;
    }
    settings->half_sine = shape & (settings->weight ? CARRIER_HALF_SINE : MODULATOR_HALF_SINE);
}

opll_settings opll_settings_of(const opll_registers *registers, uint32_t n, opll_rhythm rhythm)
{
    const uint32_t channel = n / 6 * 3 + n % 3;
    const bool is_carrier = n / 3 % 2, is_drum = rhythm.instrument && n >= OPLL_BASS_MODULATOR;
    const uint8_t *instrument = instrument_of(registers, channel, is_drum);
    const source from = {
        .instrument = instrument,
        .mode = instrument[MODE + is_carrier],
        .control = registers->control[channel],
        .voice = registers->voice[channel],
        .is_carrier = is_carrier,
        .is_solo_drum = is_drum && (n == OPLL_HI_HAT || n == OPLL_TOM),
    };
    opll_settings settings = {
        .fnum_low = registers->pitch[channel],
        .fnum_high = from.control & 1,
        .block = from.control >> 1 & 7,
        .multiplier = chip_multiplier[from.mode & 15],
        .vibrato = from.mode & VIBRATO,
        .tremolo = from.mode & TREMOLO,
        .key = (from.control & KEY) || (is_drum && (registers->rhythm & drums[n].key)),
        .voice = (uint8_t)channel,
    };
    settings.attenuation = attenuation(&settings, &from);
    decode_envelope(&settings, &from);
    decode_routing(&settings, &from, n, rhythm);
    return settings;
}

opll_settings opll_steady_settings_of(const opll_registers *registers, uint32_t n)
{
    const bool on = registers->rhythm & OPLL_RHYTHM_MODE;
    return opll_settings_of(registers, n, (opll_rhythm){on, on, on, on});
}
