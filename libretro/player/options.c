#include "config.h"

#include "libretro/player/options.h"

#include <stdlib.h>
#include <string.h>

#include "libretro/common/environment.h"

/* clang-format off */
static menu_row own_rows[] = {
    {"opl388_card", "Card", NULL,
     "The card to play on. Automatic takes the one that the file calls for. A DOS program starts "
     "again when this changes.", NULL, "player",
     {{"auto", "Automatic"}}, "auto"},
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
    {0},
};

static menu_category own_categories[] = {
    {"player", "Player", "The card, looping and speed."},
#ifdef HAVE_PC
    {"dos", "DOS programs", "The PC that runs .com and .exe files."},
#endif
    {0},
};
/* clang-format on */

/* Completes the first row, which so far has only "auto". */
static void list_cards(void)
{
    const opl388_model_facts *card;
    for (int model = 0; (card = opl388_model_info((opl388_model)model)); model++)
        own_rows[0].values[1 + model] = (struct retro_core_option_value){card->name, card->title};
}

void options_announce(void)
{
    list_cards();
    menu *all = menu_build(&(struct retro_core_options_v2){own_categories, own_rows}, NULL);
    unsigned version = 0;
    if (!environment_call(RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION, &version))
        version = 0;
    if (version >= 2)
        environment_call(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2,
                         &(struct retro_core_options_v2){all->categories, all->version_2});
    else if (version == 1)
        environment_call(RETRO_ENVIRONMENT_SET_CORE_OPTIONS, all->version_1);
    else
        environment_call(RETRO_ENVIRONMENT_SET_VARIABLES, all->version_0);
}

/* 0 unless it is a whole number from 1 to `most`. */
static uint32_t number_of(const char *key, uint32_t most)
{
    char *end = NULL;
    const unsigned long number = strtoul(environment_option(key), &end, 10);
    return *end == '\0' && number <= most ? (uint32_t)number : 0;
}

void options_read(options *chosen)
{
    enum { MOST_LOOPS = 1000 };
    *chosen = (options){.repeat = strcmp(environment_option("opl388_repeat"), "off") != 0};
    opl388_model model;
    if (opl388_model_named(environment_option("opl388_card"), &model))
        chosen->opening.card = (uint32_t)model + 1;
    chosen->opening.loops = strcmp(environment_option("opl388_loops"), "forever") == 0
                                ? MEDIA_FOREVER
                                : number_of("opl388_loops", MOST_LOOPS);
    chosen->opening.tick_hz = number_of("opl388_tick_rate", MEDIA_FASTEST_TICK_HZ);
#ifdef HAVE_PC
    chosen->opening.cpu_mhz = number_of("opl388_mhz", MOST_CPU_MHZ);
    chosen->dos_visualiser = strcmp(environment_option("opl388_dos_view"), "visualiser") == 0;
#endif

    for (size_t i = 0; i < MENU_MOST_ROWS && opl388_option_at(i); i++)
        chosen->card[chosen->card_count++] =
            (media_option){opl388_option_at(i)->name, menu_card_option(i)};
}
