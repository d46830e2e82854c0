#include "libretro/dosbox/options.h"

#include <stdlib.h>
#include <string.h>

#include "libretro/common/environment.h"
#include "libretro/common/menu.h"
#include "src/attach/dosbox/dosbox.h"

#define CATEGORY "opl388"
#define CARD_KEY "opl388_card"

/* The front end may keep pointers into these. */
static void *joined_rows, *joined_categories;

/* The first row is the card, and the library's options follow it. */
static menu *own_menu(void)
{
    static menu_category categories[] = {
        {CATEGORY, "FM card (opl388)", "The card that plays AdLib and Sound Blaster FM."}, {0}};
    static menu_row rows[] = {{.key = CARD_KEY,
                               .desc = "FM card",
                               .info = "Automatic follows the SoundBlaster Type and the Adlib/FM "
                                       "Mode under Audio.",
                               .category_key = CATEGORY,
                               .values = {{"auto", "Automatic"}},
                               .default_value = "auto"},
                              {0}};
    struct retro_core_option_value *value = &rows[0].values[1];
    for (opl388_model model = 0; opl388_model_info(model); model++) {
        const opl388_model_facts *facts = opl388_model_info(model);
        if (facts->address_port == DOSBOX_FM_PORT)
            *value++ = (struct retro_core_option_value){facts->name, facts->title};
    }
    return menu_build(&(struct retro_core_options_v2){categories, rows}, CATEGORY);
}

/* ---- Announcing ----------------------------------------------------------------------------- */

/* In each of libretro's lists, a row starts with its key, and one without a key ends the list. */
static size_t bytes_in(const void *list, size_t row_size)
{
    size_t size = 0;
    while (*(const char *const *)((const char *)list + size))
        size += row_size;
    return size;
}

/* Without memory for both lists, Pure still gets its own. */
static void *join(void **kept, void *theirs, const void *ours, size_t row_size)
{
    const size_t their_size = theirs ? bytes_in(theirs, row_size) : 0;
    const size_t our_size = bytes_in(ours, row_size);
    char *both = realloc(*kept, their_size + our_size + row_size);
    if (!both)
        return theirs;
    if (theirs)
        memcpy(both, theirs, their_size);
    memcpy(&both[their_size], ours, our_size + row_size);
    return *kept = both;
}

bool options_announce(unsigned command, void *theirs)
{
    const menu *ours = own_menu();
    if (command == RETRO_ENVIRONMENT_SET_VARIABLES)
        return environment_call(
            command, join(&joined_rows, theirs, ours->version_0, sizeof *ours->version_0));
    if (command == RETRO_ENVIRONMENT_SET_CORE_OPTIONS)
        return environment_call(
            command, join(&joined_rows, theirs, ours->version_1, sizeof *ours->version_1));

    static struct retro_core_options_v2 both;
    both =
        theirs ? *(const struct retro_core_options_v2 *)theirs : (struct retro_core_options_v2){0};
    both.categories =
        join(&joined_categories, both.categories, ours->categories, sizeof *ours->categories);
    both.definitions =
        join(&joined_rows, both.definitions, ours->version_2, sizeof *ours->version_2);
    return environment_call(command, &both);
}

void options_free(void)
{
    free(joined_rows);
    free(joined_categories);
    joined_rows = joined_categories = NULL;
}

/* ---- Reading -------------------------------------------------------------------------------- */

void options_apply(session *run)
{
    const menu_row *rows = own_menu()->version_2;
    char cause[SETTINGS_PHRASE_SIZE];
    settings_list chosen = {0};
    opl388_model model;
    const char *card = environment_option(CARD_KEY);
    if (opl388_model_named(card, &model) &&
        opl388_model_info(model)->address_port == DOSBOX_FM_PORT)
        settings_add(&chosen, "", "card", card, cause);
    for (size_t i = 0; rows[1 + i].key; i++) {
        const opl388_option *option = opl388_option_at(i);
        const char *text = environment_option(rows[1 + i].key);
        if (*text && !settings_add(&chosen, "", option->name, text, cause))
            attach_say(run->system, ATTACH_WARNING, "%s cannot be '%.80s': %s", option->title, text,
                       cause);
    }
    session_replace_settings(run, chosen);
}
