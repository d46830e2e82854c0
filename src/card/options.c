#include "src/card/options.h"

#include <math.h>
#include <string.h>

#include "src/common/words.h"

#define SWITCH(on) .type = OPL388_SWITCH, .unit = "", .max = 1, .step = 1, .initial = (on)
#define NUMBER(least, most, stride, usual, in)                                            \
    .type = OPL388_NUMBER, .unit = (in), .min = (least), .max = (most), .step = (stride), \
    .initial = (usual)

static const char *const simd_choices[] = {"auto", "portable", "avx2", "avx512", "neon", NULL};

static const opl388_option options[OPTIONS] = {
    [OPTION_GAIN] =
        {
            .name = "gain",
            .title = "Gain",
            .category = "Sound",
            .help =
                "Makes the card louder or quieter. Sound that would pass full scale is clipped.",
            NUMBER(-60, 24, 1, 0, "dB"),
        },
    [OPTION_MIXER] =
        {
            .name = "mixer",
            .title = "Mixer",
            .category = "Sound",
            .help =
                "Lets the guest set the volume through the card's mixer. Turn it off if the host "
                "has a mixer of its own.",
            SWITCH(true),
        },
    [OPTION_FILTER] =
        {
            .name = "filter",
            .title = "Analogue filters",
            .category = "Sound",
            .help = "Passes the sound through the card's low-pass filter and a 5 Hz high-pass.",
            SWITCH(true),
        },
    [OPTION_GLIDE_TIME] =
        {
            .name = "glide-time",
            .title = "Glide time",
            .category = "Sound",
            .help = "How long a change of gain, mixer level or muting takes, so that it does not "
                    "click.",
            NUMBER(0, 200, 5, 10, "ms"),
        },
    [OPTION_SMOOTHNESS] =
        {
            .name = "smoothness",
            .title = "Glide smoothness",
            .category = "Sound",
            .help = "How many times its length a glide or fade takes to come within 48 dB of its "
                    "target. 0 jumps at once.",
            NUMBER(0, 4, 0.5, 1, ""),
        },
    [OPTION_READ_COST] =
        {
            .name = "read-cost",
            .title = "Cost of a read",
            .category = "Timing",
            .help =
                "How long a port read takes. Raise it to 2.2 if a game such as Lemmings finds no "
                "card on a fast machine.",
            NUMBER(0, 10, 0.1, 1.5, "us"),
        },
    [OPTION_WRITE_COST] =
        {
            .name = "write-cost",
            .title = "Cost of a write",
            .category = "Timing",
            .help = "How long a port write takes.",
            NUMBER(0, 10, 0.1, 1, "us"),
        },
    [OPTION_NOTE_PACING] =
        {
            .name = "note-pacing",
            .title = "Note pacing",
            .category = "Remedies",
            .help =
                "Keeps register writes a frame apart, so that no note is lost or slurred on a fast "
                "machine (Duke Nukem II).",
            SWITCH(false),
        },
    [OPTION_DEFAULT_VOICE] =
        {
            .name = "default-voice",
            .title = "Default voice",
            .category = "Remedies",
            .help =
                "Starts with the instrument that AdLib's driver leaves behind, for games that set "
                "none (Ishar, Metal Mutant). Once a game has begun, it waits for the next reset.",
            SWITCH(false),
        },
    [OPTION_DC_REMOVER] =
        {
            .name = "dc-remover",
            .title = "DC remover",
            .category = "Remedies",
            .help =
                "Softens the pop around sampled effects, at the price of some bass (Golden Eagle, "
                "Wizardry 6 and 7).",
            SWITCH(false),
        },
    [OPTION_GATE] =
        {
            .name = "gate",
            .title = "Noise gate",
            .category = "Remedies",
            .help = "Silences the faint tone that finished notes leave (Gods, Gateway, Tetris "
                    "Classic).",
            SWITCH(false),
        },
    [OPTION_FADE] =
        {
            .name = "fade",
            .title = "Fade hanging notes",
            .category = "Remedies",
            .help =
                "Fades the sound out when the guest stops writing (Bard's Tale Construction Set). "
                "It also cuts notes that are meant to be long.",
            SWITCH(false),
        },
    [OPTION_FADE_WAIT] =
        {
            .name = "fade-wait",
            .title = "Wait before fading",
            .category = "Remedies",
            .help = "How long after the last write the fade begins.",
            NUMBER(100, 5000, 100, 500, "ms"),
        },
    [OPTION_FADE_TIME] =
        {
            .name = "fade-time",
            .title = "Length of the fade",
            .category = "Remedies",
            .help = "How long the fade takes to fall by 48 dB.",
            NUMBER(100, 3000, 100, 500, "ms"),
        },
    [OPTION_SIMD] =
        {
            .name = "simd",
            .title = "Vector instructions",
            .category = "Engine",
            .help =
                "The instructions that render the chip. All give the same samples, and auto picks "
                "the fastest.",
            .type = OPL388_CHOICE,
            .unit = "",
            .choices = simd_choices,
            .max = 4,
            .step = 1,
            .initial = SIMD_AUTO,
        },
};

const opl388_option *opl388_option_at(size_t index)
{
    return index < OPTIONS ? &options[index] : NULL;
}

option_id option_named(const char *name)
{
    option_id id = 0;
    while (id < OPTIONS && strcmp(name, options[id].name) != 0)
        id++;
    return id;
}

bool option_allows(option_id id, double value)
{
    const opl388_option *option = &options[id];
    return value >= option->min && value <= option->max &&
           (option->type == OPL388_NUMBER || value == floor(value));
}

/* The position of a word in a list that ends with NULL, or -1. */
static int position_of(const char *text, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (word_equals(text, words[i]))
            return i;
    return -1;
}

/* The value that a text stands for; if it has none, one that no option allows. */
static double value_of(const opl388_option *option, const char *text)
{
    static const char *const offs_and_ons[] = {"off", "on",  "0",        "1",       "false", "true",
                                               "no",  "yes", "disabled", "enabled", NULL};
    double number;
    switch (option->type) {
    case OPL388_SWITCH:
        return position_of(text, offs_and_ons) % 2;
    case OPL388_CHOICE:
        return position_of(text, option->choices);
    default:
        return word_to_number(text, &number) ? number : HUGE_VAL;
    }
}

opl388_result opl388_parse(const char *name, const char *text, double *value)
{
    const option_id id = option_named(name);
    if (id == OPTIONS)
        return OPL388_UNKNOWN_OPTION;
    const double parsed = value_of(&options[id], text);
    if (!option_allows(id, parsed))
        return OPL388_BAD_VALUE;
    *value = parsed;
    return OPL388_OK;
}
