#include "src/card/options.h"

#include <math.h>
#include <string.h>

#include "src/common/invariant.h"
#include "src/common/words.h"

#define SWITCH(on) .type = OPL388_SWITCH, .unit = "", .max = 1, .step = 1, .initial = (on)
#define NUMBER(least, most, stride, usual, in)                                            \
    .type = OPL388_NUMBER, .unit = (in), .min = (least), .max = (most), .step = (stride), \
    .initial = (usual)

/* The first choice is the default. */
#define CHOICE(...)                                                                         \
    .type = OPL388_CHOICE, .unit = "", .choices = (const char *const[]){__VA_ARGS__, NULL}, \
    .step = 1, .max = (int)(sizeof(const char *[]){__VA_ARGS__} / sizeof(char *)) - 1

/* A new row needs no other edit to become a flag, a variable, a menu entry and a part of the manual
 * page, which packaging/options.awk makes from this text. The card reads it with option_value(). */
static const opl388_option options[] = {
    {
        .name = "gain",
        .title = "Gain",
        .category = "Sound",
        .help = "Makes the card louder or quieter. Sound that would pass full scale is clipped.",
        NUMBER(-60, 24, 1, 0, "dB"),
    },
    {
        .name = "mixer",
        .title = "Mixer",
        .category = "Sound",
        .help = "Lets the guest set the volume through the card's mixer. Turn it off if the host "
                "has a mixer of its own.",
        SWITCH(true),
    },
    {
        .name = "filter",
        .title = "Analogue filters",
        .category = "Sound",
        .help = "Passes the sound through the card's low-pass filter and a 5 Hz high-pass.",
        SWITCH(true),
    },
    {
        .name = "glide-time",
        .title = "Glide time",
        .category = "Sound",
        .help = "How long a change of gain, mixer level or muting takes, so that it does not "
                "click.",
        NUMBER(0, 200, 5, 10, "ms"),
    },
    {
        .name = "smoothness",
        .title = "Glide smoothness",
        .category = "Sound",
        .help = "How many times its length a glide or fade takes to come within 48 dB of its "
                "target. 0 jumps at once.",
        NUMBER(0, 4, 0.5, 1, ""),
    },
    {
        .name = "read-cost",
        .title = "Cost of a read",
        .category = "Timing",
        .help = "How long a port read takes. Raise it to 2.2 if a game such as Lemmings finds no "
                "card on a fast machine.",
        NUMBER(0, 10, 0.1, 1.5, "us"),
    },
    {
        .name = "write-cost",
        .title = "Cost of a write",
        .category = "Timing",
        .help = "How long a port write takes.",
        NUMBER(0, 10, 0.1, 1, "us"),
    },
    {
        .name = "note-pacing",
        .title = "Note pacing",
        .category = "Remedies",
        .help = "Keeps register writes a frame apart, so that no note is lost or slurred on a fast "
                "machine (Duke Nukem II).",
        SWITCH(false),
    },
    {
        .name = "default-voice",
        .title = "Default voice",
        .category = "Remedies",
        .help = "Starts with the instrument that AdLib's driver leaves behind, for games that set "
                "none (Ishar, Metal Mutant). Once a game has begun, it waits for the next reset.",
        SWITCH(false),
    },
    {
        .name = "dc-remover",
        .title = "DC remover",
        .category = "Remedies",
        .help = "Softens the pop around sampled effects, at the price of some bass (Golden Eagle, "
                "Wizardry 6 and 7).",
        SWITCH(false),
    },
    {
        .name = "gate",
        .title = "Noise gate",
        .category = "Remedies",
        .help = "Silences the faint tone that finished notes leave (Gods, Gateway, Tetris "
                "Classic).",
        SWITCH(false),
    },
    {
        .name = "fade",
        .title = "Fade hanging notes",
        .category = "Remedies",
        .help = "Fades the sound out when the guest stops writing (Bard's Tale Construction Set). "
                "It also cuts notes that are meant to be long.",
        SWITCH(false),
    },
    {
        .name = "fade-wait",
        .title = "Wait before fading",
        .category = "Remedies",
        .help = "How long after the last write the fade begins.",
        NUMBER(100, 5000, 100, 500, "ms"),
    },
    {
        .name = "fade-time",
        .title = "Length of the fade",
        .category = "Remedies",
        .help = "How long the fade takes to fall by 48 dB.",
        NUMBER(100, 3000, 100, 500, "ms"),
    },
    {
        .name = "simd",
        .title = "Vector instructions",
        .category = "Engine",
        .help = "The instructions that render the chip. All give the same samples, and auto picks "
                "the fastest.",
        CHOICE("auto", "portable", "avx2", "avx512", "neon", "sse2"),
    },
};

enum { OPTIONS = sizeof options / sizeof *options };
_Static_assert((int)OPTIONS <= (int)MOST_OPTIONS, "a card must have room for every option");

const opl388_option *opl388_option_at(size_t index)
{
    return index < OPTIONS ? &options[index] : NULL;
}

/* The row of the option with this name, or OPTIONS. */
static size_t row_of(const char *name)
{
    size_t row = 0;
    while (row < OPTIONS && strcmp(name, options[row].name) != 0)
        row++;
    return row;
}

static bool option_allows(const opl388_option *option, double value)
{
    return value >= option->min && value <= option->max &&
           (option->type == OPL388_NUMBER || value == floor(value));
}

option_values options_initial(void)
{
    option_values values = {0};
    for (size_t row = 0; row < OPTIONS; row++)
        values.of_row[row] = options[row].initial;
    return values;
}

opl388_result options_set(option_values *values, const char *name, double value)
{
    const size_t row = row_of(name);
    if (row == OPTIONS)
        return OPL388_UNKNOWN_OPTION;
    if (!option_allows(&options[row], value))
        return OPL388_BAD_VALUE;
    values->of_row[row] = value;
    return OPL388_OK;
}

opl388_result options_get(const option_values *values, const char *name, double *value)
{
    const size_t row = row_of(name);
    if (row == OPTIONS)
        return OPL388_UNKNOWN_OPTION;
    *value = values->of_row[row];
    return OPL388_OK;
}

double option_value(const option_values *values, const char *name)
{
    INVARIANT(row_of(name) < OPTIONS);
    return values->of_row[row_of(name)];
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
    const size_t row = row_of(name);
    if (row == OPTIONS)
        return OPL388_UNKNOWN_OPTION;
    const double parsed = value_of(&options[row], text);
    if (!option_allows(&options[row], parsed))
        return OPL388_BAD_VALUE;
    *value = parsed;
    return OPL388_OK;
}
