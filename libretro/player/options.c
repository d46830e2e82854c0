#include "config.h"

#include "libretro/player/options.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/common/environment.h"

typedef struct retro_core_option_v2_definition definition;

/* clang-format off */
static const definition own_options[] = {
    {"opl388_card", "Card", NULL,
     "The card to play on. Automatic takes the one that the file calls for. A DOS program starts "
     "again when this changes.", NULL, "player",
     {{"auto", "Automatic"}, {"adlib", "AdLib"}, {"sb", "Sound Blaster"},
      {"sbpro1", "Sound Blaster Pro"}, {"sbpro2", "Sound Blaster Pro 2"},
      {"sb16", "Sound Blaster 16"}, {"msx", "MSX-MUSIC"}, {"sms", "Master System"}}, "auto"},
    {"opl388_loops", "Loops", NULL,
     "Times through a song's loop. Automatic is once, but for ever for a lone song that repeats.",
     NULL, "player",
     {{"auto", "Automatic"}, {"1", NULL}, {"2", NULL}, {"3", NULL}, {"4", NULL},
      {"forever", "For ever"}}, "auto"},
    {"opl388_repeat", "Repeat", NULL, "After the last song, start again from the first.",
     NULL, "player", {{"on", NULL}, {"off", NULL}}, "on"},
    {"opl388_tick_rate", "IMF tick rate", NULL,
     "An IMF file does not store its speed. Automatic is 700 Hz for .wlf and 560 Hz for .imf.",
     NULL, "player",
     {{"auto", "Automatic"}, {"280", "280 Hz (Duke Nukem II)"}, {"560", "560 Hz (Commander Keen)"},
      {"700", "700 Hz (Wolfenstein 3D)"}}, "auto"},
#ifdef HAVE_PC
    {"opl388_mhz", "Processor speed", NULL,
     "The speed of the PC that runs DOS programs. The program starts again when this changes.",
     NULL, "dos",
     {{"1", "1 MHz"}, {"5", "5 MHz"}, {"8", "8 MHz"}, {"12", "12 MHz"}, {"16", "16 MHz"},
      {"25", "25 MHz"}, {"33", "33 MHz"}, {"50", "50 MHz"}, {"66", "66 MHz"}, {"100", "100 MHz"}}, "33"},
    {"opl388_dos_view", "Picture for DOS programs", NULL,
     "What to show while a program runs. Select changes over at any time.", NULL, "dos",
     {{"screen", "Text screen"}, {"visualiser", "Visualiser"}}, "screen"},
#endif
};

static const struct retro_core_option_v2_category own_categories[] = {
    {"player", "Player", "The card, looping and speed."},
#ifdef HAVE_PC
    {"dos", "DOS programs", "The PC that runs .com and .exe files."},
#endif
};
/* clang-format on */

enum {
    OWN_OPTIONS = sizeof own_options / sizeof *own_options,
    MOST_OPTIONS = OWN_OPTIONS + MOST_CARD_OPTIONS,
    MOST_VALUES = RETRO_NUM_CORE_OPTION_VALUES_MAX - 1,
    KEY_SIZE = 64
};

/* The front end may keep pointers into all of this. Each list ends with a row of zeros. */
static struct {
    definition definitions[MOST_OPTIONS + 1];
    struct retro_core_option_v2_category categories[MOST_OPTIONS + 1];
    struct retro_core_option_definition version_1[MOST_OPTIONS + 1];
    struct retro_variable version_0[MOST_OPTIONS + 1];
    char text[32768];
    size_t text_used;
} menu;

/* Adds to the text that was kept last, so that it is one string. */
static void extend(const char *text)
{
    const size_t size = strlen(text) + 1;
    if (menu.text_used + size <= sizeof menu.text) {
        memcpy(&menu.text[menu.text_used - 1], text, size);
        menu.text_used += size - 1;
    }
}

static const char *keep(const char *text)
{
    if (menu.text_used == sizeof menu.text)
        return "";
    const char *kept = &menu.text[menu.text_used++];
    extend(text);
    return kept;
}

/* ---- Menu entries from the library's table -------------------------------------------------- */

static void make_key(char key[KEY_SIZE], const char *prefix, const char *name)
{
    snprintf(key, KEY_SIZE, "%s%s", prefix, name);
    for (; *key; key++)
        *key = (char)(isalnum((unsigned char)*key) ? *key | ' ' : '_');
}

static const char *category_key(const char *title)
{
    struct retro_core_option_v2_category *category = menu.categories;
    while (category->key && strcmp(category->desc, title) != 0)
        category++;
    if (!category->key) {
        char key[KEY_SIZE];
        make_key(key, "", title);
        *category = (struct retro_core_option_v2_category){keep(key), title, NULL};
    }
    return category->key;
}

/* Written by hand because printf() follows the front end's locale, which may want a comma. */
static struct retro_core_option_value number_value(double number, const char *unit)
{
    const long thousandths = labs(lround(number * 1000));
    char text[32];
    size_t length =
        (size_t)snprintf(text, sizeof text, "%s%ld.%03ld", number < 0 && thousandths ? "-" : "",
                         thousandths / 1000, thousandths % 1000);
    while (text[length - 1] == '0')
        length--;
    text[text[length - 1] == '.' ? length - 1 : length] = '\0';

    const char *value = keep(text), *label = keep(text);
    extend(*unit ? " " : "");
    extend(unit);
    return (struct retro_core_option_value){value, label};
}

/* Steps out both ways from the default, so that it is always among the values. */
static void list_numbers(definition *entry, const opl388_option *option)
{
    const double slack = 1e-6;
    const double step =
        option->step * ceil((option->max - option->min) / option->step / (MOST_VALUES - 1));
    const int below = (int)((option->initial - option->min) / step + slack);
    const int above = (int)((option->max - option->initial) / step + slack);
    for (int i = -below; i <= above; i++)
        entry->values[below + i] = number_value(option->initial + i * step, option->unit);
    entry->default_value = entry->values[below].value;
}

static void list_choices(definition *entry, const char *const *choices, double initial)
{
    for (size_t i = 0; choices[i] && i < MOST_VALUES; i++)
        entry->values[i].value = choices[i];
    entry->default_value = choices[(size_t)initial];
}

static void define(definition *entry, const opl388_option *option)
{
    static const char *const off_or_on[] = {"off", "on", NULL};
    char key[KEY_SIZE];
    make_key(key, "opl388_", option->name);
    entry->key = keep(key);
    entry->desc = option->title;
    entry->info = option->help;
    entry->category_key = category_key(option->category);
    if (option->type == OPL388_NUMBER)
        list_numbers(entry, option);
    else
        list_choices(entry, option->type == OPL388_CHOICE ? option->choices : off_or_on,
                     option->initial);
}

/* ---- The same for older front ends ---------------------------------------------------------- */

static struct retro_core_option_definition without_category(const definition *entry)
{
    struct retro_core_option_definition older = {.key = entry->key,
                                                 .desc = entry->desc,
                                                 .info = entry->info,
                                                 .default_value = entry->default_value};
    memcpy(older.values, entry->values, sizeof older.values);
    return older;
}

/* "Title; default|other|other" */
static struct retro_variable as_variable(const definition *entry)
{
    const char *text = keep(entry->desc);
    extend("; ");
    extend(entry->default_value);
    for (const struct retro_core_option_value *value = entry->values; value->value; value++) {
        if (strcmp(value->value, entry->default_value) != 0) {
            extend("|");
            extend(value->value);
        }
    }
    return (struct retro_variable){entry->key, text};
}

static void build_menu(void)
{
    memcpy(menu.definitions, own_options, sizeof own_options);
    memcpy(menu.categories, own_categories, sizeof own_categories);
    for (size_t i = 0; i < MOST_CARD_OPTIONS && opl388_option_at(i); i++)
        define(&menu.definitions[OWN_OPTIONS + i], opl388_option_at(i));
    for (size_t i = 0; menu.definitions[i].key; i++) {
        menu.version_1[i] = without_category(&menu.definitions[i]);
        menu.version_0[i] = as_variable(&menu.definitions[i]);
    }
}

void options_announce(void)
{
    if (!menu.definitions[0].key)
        build_menu();
    unsigned version = 0;
    if (!host_ask(RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION, &version))
        version = 0;
    if (version >= 2)
        host_ask(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2,
                 &(struct retro_core_options_v2){menu.categories, menu.definitions});
    else if (version == 1)
        host_ask(RETRO_ENVIRONMENT_SET_CORE_OPTIONS, menu.version_1);
    else
        host_ask(RETRO_ENVIRONMENT_SET_VARIABLES, menu.version_0);
}

/* ---- Reading -------------------------------------------------------------------------------- */

static const char *text_of(const char *key)
{
    struct retro_variable variable = {key, NULL};
    return host_ask(RETRO_ENVIRONMENT_GET_VARIABLE, &variable) && variable.value ? variable.value
                                                                                 : "";
}

/* 0 unless it is a whole number from 1 to `most`. */
static uint32_t number_of(const char *key, uint32_t most)
{
    char *end = NULL;
    const unsigned long number = strtoul(text_of(key), &end, 10);
    return *end == '\0' && number <= most ? (uint32_t)number : 0;
}

void options_read(options *chosen)
{
    enum { MOST_LOOPS = 1000 };
    *chosen = (options){.repeat = strcmp(text_of("opl388_repeat"), "off") != 0};
    opl388_model model;
    if (opl388_model_named(text_of("opl388_card"), &model))
        chosen->opening.card = (uint32_t)model + 1;
    chosen->opening.loops = strcmp(text_of("opl388_loops"), "forever") == 0
                                ? MEDIA_FOREVER
                                : number_of("opl388_loops", MOST_LOOPS);
    chosen->opening.tick_hz = number_of("opl388_tick_rate", MEDIA_FASTEST_TICK_HZ);
#ifdef HAVE_PC
    chosen->opening.cpu_mhz = number_of("opl388_mhz", MOST_CPU_MHZ);
    chosen->dos_visualiser = strcmp(text_of("opl388_dos_view"), "visualiser") == 0;
#endif

    for (size_t i = 0; menu.definitions[OWN_OPTIONS + i].key; i++) {
        const opl388_option *option = opl388_option_at(i);
        media_option *read = &chosen->card[chosen->card_count++];
        *read = (media_option){option->name, option->initial};
        opl388_parse(option->name, text_of(menu.definitions[OWN_OPTIONS + i].key), &read->value);
    }
}
