/* The piano roll: every channel's last few seconds, moving left from a keyboard. Pitch is not
 * rounded to keys, so slides and detuning show. Drums have lanes of their own below. */
#include "libretro/player/picture/roll.h"

#include "libretro/player/picture/channels.h"

enum { DRUM_LANE = 4 };

typedef struct roll {
    rect notes, keys;
    int low, span; /* the pitch at the bottom edge, and from there to the top */
    int scale;     /* 256ths of a fine step for each unit of pitch */
    int thickness; /* of a note, in fine steps */
} roll;

static roll lay_out(rect area, const history *past)
{
    const bool is_fitted = past->roll_high >= past->roll_low + OCTAVE;
    roll it = {
        .notes = {area.x, area.y, HISTORY_FRAMES, area.height},
        .keys = {area.x + HISTORY_FRAMES, area.y, area.width - HISTORY_FRAMES, area.height},
        .low = is_fitted ? past->roll_low : 3 * OCTAVE,
        .span = is_fitted ? past->roll_high - past->roll_low : 4 * OCTAVE,
    };
    it.scale = area.height * FINE * 256 / it.span;
    it.thickness = clamp(SEMITONE * it.scale / 256, 5 * FINE / 2, 5 * FINE);
    return it;
}

static int fine_y(const roll *it, int pitch)
{
    return (it->notes.y + it->notes.height) * FINE - (pitch - it->low) * it->scale / 256;
}

static rect key_row(const roll *it, rect columns, int key)
{
    const int top = columns.y, bottom = top + columns.height;
    const int from = clamp(fine_y(it, key * SEMITONE + SEMITONE / 2) / FINE, top, bottom);
    const int until = clamp(fine_y(it, key * SEMITONE - SEMITONE / 2) / FINE, top, bottom);
    return (rect){columns.x, from, columns.width, until - from};
}

static void draw_paper(canvas *to, const roll *it, const history *past)
{
    fill(to, it->notes, 0x0f1322);
    fill(to, it->keys, 0x59648a);
    for (int key = key_of(it->low); key <= key_of(it->low + it->span); key++) {
        const rect row = key_row(it, it->notes, key);
        rect face = key_row(it, it->keys, key);
        if (row.height == 0)
            continue;
        if (is_black_key(key)) {
            fill(to, row, WELL);
            fill(to, (rect){face.x, face.y + face.height / 2, face.width, 1}, 0x39425f);
            face.width = face.width * 3 / 5;
            fill(to, face, WELL);
        } else if (key == 0 || !is_black_key(key - 1)) {
            fill(to, (rect){face.x, face.y + face.height - 1, face.width, 1}, 0x39425f);
        }
        if (key % 12 == 0)
            fill(to, (rect){row.x, row.y + row.height - 1, row.width, 1}, RULE);
    }
    /* Upright lines that travel with the notes. */
    enum { SPACING = HISTORY_FRAMES / 6 };
    for (int x = SPACING - 1 - past->newest % SPACING; x < HISTORY_FRAMES; x += SPACING)
        fill(to, (rect){it->notes.x + x, it->notes.y, 1, it->notes.height}, 0x151a2d);
}

static void draw_octave_names(canvas *to, const roll *it)
{
    for (int octave = 1; octave <= HIGHEST_PITCH / OCTAVE; octave++) {
        const int y = fine_y(it, octave * OCTAVE - SEMITONE / 2) / FINE - SMALL_HEIGHT - 2;
        const char name[] = {'C', (char)('0' + octave - 1), '\0'};
        if (y > it->notes.y && y + SMALL_HEIGHT < it->notes.y + it->notes.height)
            draw_text(to, it->notes.x + 2, y, SMALL_TEXT, FAINT_INK, name);
    }
}

/* Older columns fade towards the left edge. */
static int faded(int alpha, int age)
{
    return alpha * clamp((HISTORY_FRAMES - age) * 2 + 40, 0, OPAQUE_ALPHA) / OPAQUE_ALPHA;
}

static bool is_struck(note before, note played)
{
    enum { JUMP = 12 };
    return played.key_on && (!before.key_on || played.loudness > before.loudness + JUMP ||
                             key_of(played.pitch) > key_of(before.pitch) + 1 ||
                             key_of(played.pitch) < key_of(before.pitch) - 1);
}

static void draw_trail(canvas *to, const roll *it, const scene *shown, uint32_t voice)
{
    const rgb colour = is_muted(shown, voice) ? RULE : voice_colour(voice);
    const rgb attack = is_muted(shown, voice) ? RULE : mix(colour, WHITE, 150);
    note before = history_at(shown->past, HISTORY_FRAMES - 1)->notes[voice];
    for (int age = HISTORY_FRAMES - 1; age >= 0; age--) {
        const note played = history_at(shown->past, age)->notes[voice];
        if (played.loudness) {
            const int x = it->keys.x - 1 - age, y = fine_y(it, played.pitch);
            if (played.key_on)
                tint_column(to, it->notes, x, y, it->thickness,
                            is_struck(before, played) ? attack : colour,
                            faded(clamp(36 + played.loudness, 0, OPAQUE_ALPHA), age));
            else
                tint_column(to, it->notes, x, y, it->thickness / 2, colour,
                            faded(played.loudness * 2 / 3, age));
        }
        before = played;
    }
}

static void draw_head(canvas *to, const roll *it, const scene *shown, uint32_t voice)
{
    const note played = history_at(shown->past, 0)->notes[voice];
    if (!played.loudness || !played.key_on || is_muted(shown, voice))
        return;
    const int key = key_of(played.pitch), y = fine_y(it, played.pitch) / FINE;
    rect face = key_row(it, it->keys, key);
    if (is_black_key(key))
        face.width = face.width * 3 / 5;
    glow(to, it->notes, it->keys.x - 1, y, 14, voice_colour(voice), played.loudness * 3 / 4);
    glow(to, it->notes, it->keys.x - 1, y, 4, WHITE, played.loudness);
    fill(to, face, voice_colour(voice));
}

static bool has_drums(const scene *shown)
{
    opl388_voice drum;
    for (uint32_t voice = OPL388_FIRST_DRUM; voice < OPL388_VOICES; voice += DRUMS)
        if (opl388_view_voice(shown->card, voice, &drum) && drum.kind != OPL388_UNUSED)
            return true;
    return false;
}

static void draw_drum_lanes(canvas *to, rect area, const scene *shown)
{
    fill(to, area, WELL);
    for (uint32_t voice = OPL388_FIRST_DRUM; voice < OPL388_VOICES; voice++) {
        const int lanes_up = (int)(voice - OPL388_FIRST_DRUM) % DRUMS + 1;
        const int y = area.y + area.height - lanes_up * DRUM_LANE, keys = area.x + HISTORY_FRAMES;
        const rgb colour = is_muted(shown, voice) ? RULE : voice_colour(voice);
        for (int age = 0; age < HISTORY_FRAMES; age++) {
            const int loudness = history_at(shown->past, age)->notes[voice].loudness;
            const int alpha = faded(loudness * loudness / FULL_LOUDNESS, age);
            for (int row = y; loudness && row < y + DRUM_LANE - 1; row++)
                to->pixels[row][keys - 1 - age] =
                    mix(to->pixels[row][keys - 1 - age], colour, alpha);
        }
        tint(to, (rect){keys + 1, y, area.width - HISTORY_FRAMES - 1, DRUM_LANE - 1}, colour,
             24 + history_at(shown->past, 0)->notes[voice].loudness * 7 / 8);
    }
}

void draw_roll(canvas *to, rect area, const scene *shown)
{
    if (has_drums(shown)) {
        const int height = DRUMS * DRUM_LANE + 1;
        area.height -= height + 2;
        draw_drum_lanes(to, (rect){area.x, area.y + area.height + 2, area.width, height}, shown);
    }
    const roll it = lay_out(area, shown->past);
    draw_paper(to, &it, shown->past);
    draw_octave_names(to, &it);
    for (uint32_t voice = 0; voice < OPL388_FIRST_DRUM; voice++)
        if (is_muted(shown, voice))
            draw_trail(to, &it, shown, voice);
    for (uint32_t voice = 0; voice < OPL388_FIRST_DRUM; voice++)
        if (!is_muted(shown, voice))
            draw_trail(to, &it, shown, voice);
    for (uint32_t voice = 0; voice < OPL388_FIRST_DRUM; voice++)
        draw_head(to, &it, shown, voice);
}
