/* A core's options as the front end's menu shows them: the core's own, then one for each row of
 * the library's table. */
#ifndef LIBRETRO_COMMON_MENU_H
#define LIBRETRO_COMMON_MENU_H

#include <libretro.h>

enum { MENU_MOST_ROWS = 48 };

typedef struct retro_core_option_v2_definition menu_row;
typedef struct retro_core_option_v2_category menu_category;

/* The same menu for each version of libretro's options interface. Each list ends with zeros. */
typedef struct menu {
    menu_category categories[MENU_MOST_ROWS + 1];
    menu_row version_2[MENU_MOST_ROWS + 1];
    struct retro_core_option_definition version_1[MENU_MOST_ROWS + 1];
    struct retro_variable version_0[MENU_MOST_ROWS + 1];
} menu;

/* Builds the menu at the first call, and keeps it while the core is loaded. The library's rows go
 * in the category with the key `card_category` or, if that is NULL, under their own headings. */
menu *menu_build(const struct retro_core_options_v2 *own, const char *card_category);

/* The user's choice for opl388_option_at(index), or its default if the choice is not valid. */
double menu_card_option(size_t index);

#endif
