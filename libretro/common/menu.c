#include "libretro/common/menu.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/common/environment.h"
#include "opl388.h"
#include "src/common/invariant.h"

#define KEY_PREFIX "opl388_"

enum { MOST_VALUES = RETRO_NUM_CORE_OPTION_VALUES_MAX - 1, KEY_SIZE = 64 };

/* Both are static because the front end may keep pointers into them. */
static menu built;
static struct {
    char bytes[32768];
    size_t used;
} texts;

/* Appends to the string that keep() returned last. */
static void extend(const char *text)
{
    const size_t size = strlen(text) + 1;
    INVARIANT(texts.used + size <= sizeof texts.bytes);
    if (texts.used + size <= sizeof texts.bytes) {
        memcpy(&texts.bytes[texts.used - 1], text, size);
        texts.used += size - 1;
    }
}

/* Returns a copy that lasts as long as the menu. */
static const char *keep(const char *text)
{
    if (texts.used == sizeof texts.bytes)
        return "";
    const char *kept = &texts.bytes[texts.used++];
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
    menu_category *category = built.categories;
    while (category->key && strcmp(category->desc, title) != 0)
        category++;
    if (!category->key) {
        char key[KEY_SIZE];
        make_key(key, "", title);
        *category = (menu_category){keep(key), title, NULL};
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
static void list_numbers(menu_row *entry, const opl388_option *option)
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

static void list_choices(menu_row *entry, const char *const *choices, double initial)
{
    for (size_t i = 0; choices[i] && i < MOST_VALUES; i++)
        entry->values[i].value = choices[i];
    entry->default_value = choices[(size_t)initial];
}

static void define(menu_row *entry, const opl388_option *option, const char *category)
{
    static const char *const off_or_on[] = {"off", "on", NULL};
    char key[KEY_SIZE];
    make_key(key, KEY_PREFIX, option->name);
    entry->key = keep(key);
    entry->desc = option->title;
    entry->info = option->help;
    entry->category_key = category ? category : category_key(option->category);
    if (option->type == OPL388_NUMBER)
        list_numbers(entry, option);
    else
        list_choices(entry, option->type == OPL388_CHOICE ? option->choices : off_or_on,
                     option->initial);
}

/* ---- The same for older front ends ---------------------------------------------------------- */

static struct retro_core_option_definition without_category(const menu_row *entry)
{
    struct retro_core_option_definition older = {.key = entry->key,
                                                 .desc = entry->desc,
                                                 .info = entry->info,
                                                 .default_value = entry->default_value};
    memcpy(older.values, entry->values, sizeof older.values);
    return older;
}

/* "Title; default|other|other" */
static struct retro_variable as_variable(const menu_row *entry)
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

/* ---- The whole menu ------------------------------------------------------------------------- */

menu *menu_build(const struct retro_core_options_v2 *own, const char *card_category)
{
    if (built.version_2[0].key)
        return &built;
    for (size_t i = 0; own->categories[i].key; i++)
        built.categories[i] = own->categories[i];
    size_t count = 0;
    for (; own->definitions[count].key; count++)
        built.version_2[count] = own->definitions[count];
    for (size_t i = 0; opl388_option_at(i) && count < MENU_MOST_ROWS; i++)
        define(&built.version_2[count++], opl388_option_at(i), card_category);
    for (size_t i = 0; i < count; i++) {
        built.version_1[i] = without_category(&built.version_2[i]);
        built.version_0[i] = as_variable(&built.version_2[i]);
    }
    return &built;
}

double menu_card_option(size_t index)
{
    const opl388_option *option = opl388_option_at(index);
    char key[KEY_SIZE];
    make_key(key, KEY_PREFIX, option->name);
    double value = option->initial;
    opl388_parse(option->name, environment_option(key), &value);
    return value;
}
