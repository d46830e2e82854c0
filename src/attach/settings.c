/* The options come from the library's table, so none of them is named here. */
#include "src/attach/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/invariant.h"

/* A setting is known by its place in this list, which the library's options continue. */
enum { CARD, TRACE, WAV, BANNER, TITLE, FIRST_OPTION };
static const char *const own_names[FIRST_OPTION] = {"card", "trace", "wav", "banner", "title"};

typedef struct setting {
    struct setting *next;
    char program[DOS_NAME_SIZE];
    size_t index;
    double value;
    char text[];
} setting;

static const opl388_option *option_at(size_t index)
{
    return index < FIRST_OPTION ? NULL : opl388_option_at(index - FIRST_OPTION);
}

static const char *name_at(size_t index)
{
    if (index < FIRST_OPTION)
        return own_names[index];
    return option_at(index) ? option_at(index)->name : NULL;
}

/* ---- Names ---------------------------------------------------------------------------------- */

/* toupper() and tolower() would follow the host's locale. */
static char change_case(char letter, char from_a, char to_a)
{
    return letter >= from_a && letter <= from_a + ('z' - 'a') ? (char)(letter - from_a + to_a)
                                                              : letter;
}

settings_variable settings_variable_for(const char *name)
{
    settings_variable variable;
    snprintf(variable.name, sizeof variable.name, "OPL388_%s", name);
    for (char *letter = variable.name; *letter; letter++)
        *letter = *letter == '-' ? '_' : change_case(*letter, 'a', 'A');
    return variable;
}

bool settings_program_name(const char *text, size_t length, char name[DOS_NAME_SIZE])
{
    size_t start = length;
    while (start > 0 && !strchr("\\/:", text[start - 1]))
        start--;
    size_t used = 0;
    for (size_t i = start; i < length && text[i] != '.'; i++) {
        if (used == DOS_NAME_SIZE - 1 || text[i] == ' ')
            return false;
        name[used++] = change_case(text[i], 'A', 'a');
    }
    name[used] = '\0';
    return used > 0;
}

static size_t depth_of(const program_stack *programs, const char *name)
{
    size_t depth = 0;
    while (depth < programs->depth && strcmp(programs->names[depth], name) != 0)
        depth++;
    return depth;
}

void settings_enter_program(program_stack *programs, const char *text)
{
    char name[DOS_NAME_SIZE];
    if (!settings_program_name(text, strlen(text), name))
        return;
    size_t depth = depth_of(programs, name);
    if (depth == MOST_NESTED_PROGRAMS)
        depth--;
    memcpy(programs->names[depth], name, sizeof name);
    programs->depth = depth + 1;
}

/* ---- Values --------------------------------------------------------------------------------- */

static void add_choice(char phrase[SETTINGS_PHRASE_SIZE], const char *choice)
{
    const size_t length = strlen(phrase);
    snprintf(&phrase[length], SETTINGS_PHRASE_SIZE - length, "%s%s",
             length ? ", " : "it must be one of ", choice);
}

static bool read_model(const char *text, double *value, char cause[SETTINGS_PHRASE_SIZE])
{
    opl388_model model;
    if (opl388_model_named(text, &model)) {
        *value = model;
        return true;
    }
    for (model = 0; opl388_model_name(model); model++)
        add_choice(cause, opl388_model_name(model));
    return false;
}

static void describe_values(const opl388_option *option, char phrase[SETTINGS_PHRASE_SIZE])
{
    switch (option->type) {
    case OPL388_SWITCH:
        snprintf(phrase, SETTINGS_PHRASE_SIZE, "it must be on or off");
        break;
    case OPL388_NUMBER:
        snprintf(phrase, SETTINGS_PHRASE_SIZE, "it must be a number from %g to %g", option->min,
                 option->max);
        break;
    case OPL388_CHOICE:
        for (const char *const *choice = option->choices; *choice; choice++)
            add_choice(phrase, *choice);
        break;
    }
}

/* Only a card can tell whether this processor allows a choice, such as of vector instructions. */
static opl388_result try_choice(const opl388_option *option, double value)
{
    opl388_card *card;
    opl388_result result = opl388_create(&(opl388_config){.clock_hz = 1}, &card);
    if (result == OPL388_OK)
        result = opl388_set(card, option->name, value);
    opl388_destroy(card);
    return result;
}

static bool read_option(const opl388_option *option, const char *text, double *value,
                        char cause[SETTINGS_PHRASE_SIZE])
{
    if (opl388_parse(option->name, text, value) != OPL388_OK) {
        describe_values(option, cause);
        return false;
    }
    const opl388_result result =
        option->type == OPL388_CHOICE ? try_choice(option, *value) : OPL388_OK;
    snprintf(cause, SETTINGS_PHRASE_SIZE, "%s", opl388_explain(result));
    return result == OPL388_OK;
}

/* Our own switches take the same words as any of the library's. */
static const opl388_option *any_switch(void)
{
    size_t index = 0;
    while (opl388_option_at(index)->type != OPL388_SWITCH)
        index++;
    return opl388_option_at(index);
}

static bool read_value(size_t index, const char *text, double *value,
                       char cause[SETTINGS_PHRASE_SIZE])
{
    switch (index) {
    case CARD:
        return read_model(text, value, cause);
    case TRACE:
    case WAV:
        return true;
    case BANNER:
    case TITLE:
        return read_option(any_switch(), text, value, cause);
    default:
        return read_option(option_at(index), text, value, cause);
    }
}

/* ---- The list ------------------------------------------------------------------------------- */

/* Takes out the setting that `newer` overrides, so that a long file leaves a short list. */
static setting **make_way_for(settings_list *list, const setting *newer)
{
    setting **link = &list->first;
    while (*link) {
        setting *older = *link;
        const bool is_path = older->index == TRACE || older->index == WAV;
        if (older->index == newer->index && !is_path && !strcmp(older->program, newer->program)) {
            *link = older->next;
            free(older);
        } else {
            link = &older->next;
        }
    }
    return link;
}

bool settings_add(settings_list *list, const char *program, const char *name, const char *text,
                  char cause[SETTINGS_PHRASE_SIZE])
{
    size_t index = 0;
    while (name_at(index) && strcmp(name_at(index), name) != 0)
        index++;
    snprintf(cause, SETTINGS_PHRASE_SIZE, "%s", name_at(index) ? "" : "there is no such setting");
    double value = 0;
    if (!name_at(index) || !read_value(index, text, &value, cause))
        return false;

    const size_t text_size = strlen(text) + 1;
    setting *added = malloc(sizeof *added + text_size);
    if (!added) {
        snprintf(cause, SETTINGS_PHRASE_SIZE, "%s", opl388_explain(OPL388_NO_MEMORY));
        return false;
    }
    *added = (setting){.index = index, .value = value};
    snprintf(added->program, sizeof added->program, "%s", program);
    memcpy(added->text, text, text_size);
    *make_way_for(list, added) = added;
    return true;
}

bool settings_add_variables(settings_list *list, const char *(*variable)(const char *name),
                            void (*complain)(const void *context, const char *problem),
                            const void *context)
{
    bool all_good = true;
    for (size_t index = 0; name_at(index); index++) {
        const settings_variable named = settings_variable_for(name_at(index));
        const char *text = variable(named.name);
        char cause[SETTINGS_PHRASE_SIZE];
        if (!text || !*text || settings_add(list, "", name_at(index), text, cause))
            continue;
        char problem[2 * SETTINGS_PHRASE_SIZE];
        snprintf(problem, sizeof problem, "%s cannot be '%.80s': %s", named.name, text, cause);
        complain(context, problem);
        all_good = false;
    }
    return all_good;
}

static void apply(attach_settings *settings, const setting *given)
{
    switch (given->index) {
    case CARD:
        settings->has_model = true;
        settings->model = (opl388_model)given->value;
        break;
    case TRACE:
        settings->trace = *given->text ? given->text : NULL;
        break;
    case WAV:
        settings->wav = *given->text ? given->text : NULL;
        break;
    case BANNER:
        settings->banner = given->value != 0;
        break;
    case TITLE:
        settings->title = given->value != 0;
        break;
    default:
        settings->options[given->index - FIRST_OPTION] = given->value;
    }
}

attach_settings settings_for(const settings_list *list, const program_stack *programs)
{
    attach_settings settings = {.model = OPL388_SB16, .banner = true, .title = true};
    INVARIANT(!opl388_option_at(SETTINGS_MOST_OPTIONS));
    for (size_t i = 0; opl388_option_at(i); i++)
        settings.options[i] = opl388_option_at(i)->initial;
    for (const setting *given = list->first; given; given = given->next)
        if (!*given->program || depth_of(programs, given->program) < programs->depth)
            apply(&settings, given);
    return settings;
}

void settings_free(settings_list *list)
{
    while (list->first) {
        setting *first = list->first;
        list->first = first->next;
        free(first);
    }
}
