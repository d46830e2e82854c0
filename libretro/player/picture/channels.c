/* A keyboard for each channel. A four-operator pair shares one of twice the height, and the drums
 * take the rows of the three channels that they borrow. */
#include "libretro/player/picture/channels.h"

#include <stdio.h>

enum {
    DRUM_CHANNELS = 3,
    PAIR_DISTANCE = 3,
    KEY_WIDTH = 4,
    OCTAVE_WIDTH = 7 * KEY_WIDTH,
    KEYBOARD_WIDTH = 8 * OCTAVE_WIDTH,
    TAG_WIDTH = 27,
    TALL_ROW = 20 /* has room for two lines of text */
};

rgb voice_colour(uint32_t voice)
{
    /* Neighbours are far apart in hue, and the second bank's hues lie between the first's. */
    static const rgb channels[OPL388_FIRST_DRUM] = {
        0x3fd8f2, 0xffb340, 0xff5f9e, 0x7dea5f, 0xa585ff, 0xff7a50, 0x4f9bff, 0xf2e45a, 0x3fe8b4,
        0xe873f5, 0xb8f04f, 0x7fb8ff, 0xff8f8f, 0x5ff0dc, 0xffd08a, 0xcfa0ff, 0x9af0a8, 0xffa0d8};
    static const rgb drums[DRUMS] = {0xff6a5a, 0xffc24f, 0x8fe86a, 0x5fc8ff, 0xd59aff};
    return voice < OPL388_FIRST_DRUM ? channels[voice] : drums[(voice - OPL388_FIRST_DRUM) % DRUMS];
}

static opl388_voice view(const opl388_card *card, uint32_t index)
{
    opl388_voice voice;
    return opl388_view_voice(card, index, &voice) ? voice : (opl388_voice){.kind = OPL388_UNUSED};
}

size_t list_voices(const opl388_card *card, const history *past, uint32_t voices[OPL388_VOICES])
{
    size_t count = 0;
    for (uint32_t bank = 0; bank < (past->second_bank_used ? 2U : 1U); bank++) {
        for (uint32_t i = 0; i < BANK_CHANNELS + DRUMS; i++) {
            const uint32_t voice = i < BANK_CHANNELS
                                       ? bank * BANK_CHANNELS + i
                                       : OPL388_FIRST_DRUM + bank * DRUMS + i - BANK_CHANNELS;
            if (view(card, voice).kind != OPL388_UNUSED)
                voices[count++] = voice;
        }
    }
    return count;
}

/* ---- A keyboard ----------------------------------------------------------------------------- */

static rect key_area(rect keyboard, int key)
{
    static const int whites_below[12] = {0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};
    const int x = keyboard.x + (key / 12 - 1) * OCTAVE_WIDTH + whites_below[key % 12] * KEY_WIDTH;
    if (is_black_key(key))
        return (rect){x - 2, keyboard.y, KEY_WIDTH - 1, keyboard.height * 3 / 5};
    return (rect){x, keyboard.y, KEY_WIDTH - 1, keyboard.height};
}

static void draw_keys(canvas *to, rect keyboard, rgb white)
{
    const int first = key_of(LOWEST_PITCH), last = key_of(HIGHEST_PITCH);
    const int black_height = key_area(keyboard, first + 1).height;
    const rect upper = {keyboard.x, keyboard.y, keyboard.width, black_height};
    const rect lower = {upper.x, upper.y + upper.height, upper.width,
                        keyboard.height - upper.height};
    const rgb gap = mix(WELL, white, 100);
    rgb *top = to->pixels[upper.y], *bottom = to->pixels[lower.y];
    for (int x = 0; x < keyboard.width; x++)
        top[upper.x + x] = bottom[upper.x + x] = x % KEY_WIDTH == KEY_WIDTH - 1 ? gap : white;
    for (int key = first; key <= last; key++) {
        const rect area = key_area(keyboard, key);
        for (int x = area.x; is_black_key(key) && x < area.x + area.width; x++)
            top[x] = WELL;
    }
    repeat_row(to, upper);
    repeat_row(to, lower);
}

static void draw_keyboard(canvas *to, rect keyboard, const scene *shown, uint32_t voice)
{
    enum { AFTERGLOW_FRAMES = 24, WHITE_KEY = 0x47517a };
    const rgb colour = is_muted(shown, voice) ? FAINT_INK : voice_colour(voice);
    draw_keys(to, keyboard, is_muted(shown, voice) ? 0x1a1f33 : mix(WHITE_KEY, colour, 14));

    int newer_key = 0;
    for (int age = 0; age < AFTERGLOW_FRAMES; age++) {
        const note played = history_at(shown->past, age)->notes[voice];
        if (!played.loudness || key_of(played.pitch) == newer_key)
            continue;
        newer_key = key_of(played.pitch);
        const rect key = key_area(keyboard, newer_key);
        if (age == 0 && played.key_on) {
            glow(to, keyboard, key.x + 1, key.y + key.height / 2, 13, colour,
                 played.loudness * 2 / 3);
            fill(to, key, mix(colour, WHITE, played.loudness / 3));
        } else {
            tint(to, key, colour, played.loudness * (AFTERGLOW_FRAMES - age) / AFTERGLOW_FRAMES);
        }
    }
}

/* ---- A channel's row ------------------------------------------------------------------------ */

static const char *describe(const scene *shown, const opl388_voice *voice)
{
    static const char *const instruments[16] = {
        "CUSTOM",     "VIOLIN",     "GUITAR",    "PIANO",     "FLUTE", "CLARINET",
        "OBOE",       "TRUMPET",    "ORGAN",     "HORN",      "SYNTH", "HARPSICHORD",
        "VIBRAPHONE", "SYNTH BASS", "WOOD BASS", "EL. GUITAR"};
    if (shown->model->chip->kind == OPL388_YM2413)
        return instruments[voice->instrument % 16];
    return voice->kind == OPL388_FOUR_OP ? "4-OP" : "2-OP";
}

static void draw_tag(canvas *to, rect tag, const scene *shown, uint32_t voice, const char *name)
{
    const bool selected = shown->selected == voice;
    const rgb colour = is_muted(shown, voice) ? FAINT_INK : voice_colour(voice);
    const int loudness = history_at(shown->past, 0)->notes[voice].loudness;
    fill_rounded(to, tag, selected ? WHITE : mix(PANEL, colour, 28 + loudness / 4));
    fill(to, (rect){tag.x, tag.y, 2, tag.height}, colour);
    const bool is_large =
        tag.height >= TALL_ROW && text_width(to, LARGE_TEXT, name) < tag.width - 2;
    const text_size size = is_large ? LARGE_TEXT : SMALL_TEXT;
    draw_text(to, tag.x + (tag.width + 3 - text_width(to, size, name)) / 2,
              tag.y + (tag.height - (is_large ? LARGE_HEIGHT + 1 : SMALL_HEIGHT)) / 2, size,
              selected ? BACKDROP : mix(colour, WHITE, 90), name);
}

/* The upper bar is the left side, and the lower one the right. */
static void draw_meter(canvas *to, rect meter, const opl388_voice *voice, int loudness, rgb colour)
{
    enum { SEGMENT = 3 };
    const int bar = meter.height / 2 - 1;
    for (int x = 0; x + SEGMENT <= meter.width; x += SEGMENT) {
        const bool reached = x * FULL_LOUDNESS < loudness * meter.width;
        const rgb lit = mix(PANEL, colour, 130 + 126 * x / meter.width);
        fill(to, (rect){meter.x + x, meter.y, SEGMENT - 1, bar},
             reached && voice->left ? lit : RULE);
        fill(to, (rect){meter.x + x, meter.y + bar + 1, SEGMENT - 1, bar},
             reached && voice->right ? lit : RULE);
    }
}

static void draw_readout(canvas *to, rect area, const scene *shown, uint32_t index,
                         const opl388_voice *voice)
{
    enum { NAME_WIDTH = 22 };
    static const char *const names[12] = {"C",  "C#", "D",  "D#", "E",  "F",
                                          "F#", "G",  "G#", "A",  "A#", "B"};
    const note played = history_at(shown->past, 0)->notes[index];
    int y = area.y + (area.height - SMALL_HEIGHT) / 2;
    if (area.height >= TALL_ROW) {
        draw_text(to, area.x, y - 5, SMALL_TEXT, played.loudness ? DIM_INK : FAINT_INK,
                  describe(shown, voice));
        y += 5;
    }
    if (is_muted(shown, index)) {
        draw_text(to, area.x, y, SMALL_TEXT, RED, "MUTED");
        return;
    }
    char name[16] = "-";
    const int key = key_of(played.pitch);
    if (played.loudness)
        snprintf(name, sizeof name, "%s%d", names[key % 12], key / 12 - 1);
    draw_text(to, area.x, y, SMALL_TEXT, played.loudness && played.key_on ? WHITE : FAINT_INK,
              name);
    draw_meter(to, (rect){area.x + NAME_WIDTH, y, area.width - NAME_WIDTH, SMALL_HEIGHT + 1}, voice,
               played.loudness, voice_colour(index));
}

static void draw_channel(canvas *to, rect row, const scene *shown, uint32_t index,
                         const opl388_voice *voice)
{
    const rect keyboard = {row.x + row.width - KEYBOARD_WIDTH + 1, row.y, KEYBOARD_WIDTH,
                           row.height};
    const int readout_x = row.x + TAG_WIDTH + 4;
    char name[24];
    if (voice->kind == OPL388_FOUR_OP)
        snprintf(name, sizeof name, "%d+%d", (int)index + 1, (int)index + 1 + PAIR_DISTANCE);
    else
        snprintf(name, sizeof name, "%d", (int)index + 1);
    draw_tag(to, (rect){row.x, row.y, TAG_WIDTH, row.height}, shown, index, name);
    draw_readout(to, (rect){readout_x, row.y, keyboard.x - readout_x - 2, row.height}, shown, index,
                 voice);
    draw_keyboard(to, keyboard, shown, index);
}

/* ---- The drums ------------------------------------------------------------------------------ */

static void draw_pad(canvas *to, rect pad, const scene *shown, uint32_t voice)
{
    static const char *const names[DRUMS] = {"BASS DRUM", "SNARE", "TOM", "CYMBAL", "HI-HAT"};
    const bool muted = is_muted(shown, voice), selected = shown->selected == voice;
    const rgb colour = muted ? FAINT_INK : voice_colour(voice);
    const rect label = {pad.x, pad.y + pad.height - 10, pad.width, 10};
    const rect skin = {pad.x + 1, pad.y + 1, pad.width - 2, pad.height - label.height - 1};
    const int loudness = history_at(shown->past, 0)->notes[voice].loudness;
    fill_rounded(to, pad, selected ? WHITE : mix(PANEL, colour, 44 + loudness * 2 / 3));
    fill(to, skin, mix(WELL, colour, loudness / 6));

    /* The envelope of the latest hits, newest on the right. */
    for (int age = 0; age < skin.width; age++) {
        const int then = history_at(shown->past, age)->notes[voice].loudness;
        const int half = then * then / FULL_LOUDNESS * then * (skin.height / 2 - 1) /
                         (FULL_LOUDNESS * FULL_LOUDNESS);
        const int height = then ? 2 * half + 1 : 0;
        fill(to,
             (rect){skin.x + skin.width - 1 - age, skin.y + (skin.height - height) / 2, 1, height},
             mix(WELL, colour, OPAQUE_ALPHA - age * 200 / skin.width));
    }
    const char *name = muted ? "MUTED" : names[(voice - OPL388_FIRST_DRUM) % DRUMS];
    draw_text(to, label.x + (label.width - text_width(to, SMALL_TEXT, name) + 1) / 2, label.y + 2,
              SMALL_TEXT,
              muted      ? RED
              : selected ? BACKDROP
                         : WHITE,
              name);
}

static void draw_drums(canvas *to, rect row, const scene *shown, uint32_t first)
{
    enum { GAP = 3 };
    const int step = (row.width + GAP) / DRUMS;
    for (int i = 0; i < DRUMS; i++)
        draw_pad(to, (rect){row.x + i * step, row.y, step - GAP, row.height}, shown,
                 first + (uint32_t)i);
}

void draw_channels(canvas *to, rect area, const scene *shown)
{
    uint32_t voices[OPL388_VOICES];
    const size_t count = list_voices(shown->card, shown->past, voices);
    const int rows = shown->past->second_bank_used ? 2 * BANK_CHANNELS : BANK_CHANNELS;
    const int gap = shown->past->second_bank_used ? 2 : 4;
    const int step = (area.height + gap) / rows;
    int y = area.y + (area.height + gap - step * rows) / 2;
    for (size_t i = 0; i < count; i++) {
        const opl388_voice voice = view(shown->card, voices[i]);
        const int taken = voice.kind == OPL388_TWO_OP      ? 1
                          : voice.kind == OPL388_FOUR_OP   ? 2
                          : voice.kind == OPL388_BASS_DRUM ? DRUM_CHANNELS
                                                           : 0;
        const rect row = {area.x, y, area.width, taken * step - gap};
        if (voice.kind == OPL388_BASS_DRUM)
            draw_drums(to, row, shown, voices[i]);
        else if (taken)
            draw_channel(to, row, shown, voices[i], &voice);
        y += taken * step;
    }
}
