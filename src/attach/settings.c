/* Nothing here names an option: they all come from the library's table. */
#define _GNU_SOURCE
#include "src/attach/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PHRASE_SIZE = 256 };

dropin_variable dropin_variable_for(const char *option)
{
    dropin_variable variable;
    snprintf(variable.name, sizeof variable.name, "OPL388_%s", option);
    for (char *letter = variable.name; *letter; letter++) {
        if (*letter == '-')
            *letter = '_';
        else if (*letter >= 'a' && *letter <= 'z') /* toupper() would follow the host's locale */
            *letter = (char)(*letter - 'a' + 'A');
    }
    return variable;
}

const char *dropin_setting(const char *variable)
{
    const char *text = getenv(variable);
    return text && *text ? text : NULL;
}

static void add_choice(char phrase[PHRASE_SIZE], const char *choice)
{
    const size_t length = strlen(phrase);
    snprintf(&phrase[length], PHRASE_SIZE - length, "%s%s", length ? ", " : "it must be one of ",
             choice);
}

static bool refuse(const char *variable, const char *cause, dropin_complaint *complain)
{
    char problem[2 * PHRASE_SIZE];
    snprintf(problem, sizeof problem, "%s cannot be '%.80s': %s", variable, getenv(variable),
             cause);
    complain(problem);
    return false;
}

bool dropin_read_model(opl388_model *model, dropin_complaint *complain)
{
    const char *text = dropin_setting(DROPIN_CARD);
    if (!text)
        return false;
    if (opl388_model_named(text, model))
        return true;
    char cause[PHRASE_SIZE] = "";
    for (opl388_model each = 0; opl388_model_name(each); each++)
        add_choice(cause, opl388_model_name(each));
    return refuse(DROPIN_CARD, cause, complain);
}

static void describe_values(const opl388_option *option, char phrase[PHRASE_SIZE])
{
    switch (option->type) {
    case OPL388_SWITCH:
        snprintf(phrase, PHRASE_SIZE, "it must be on or off");
        break;
    case OPL388_NUMBER:
        snprintf(phrase, PHRASE_SIZE, "it must be a number from %g to %g", option->min,
                 option->max);
        break;
    case OPL388_CHOICE:
        for (const char *const *choice = option->choices; *choice; choice++)
            add_choice(phrase, *choice);
        break;
    }
}

static bool apply(opl388_card *card, const opl388_option *option, dropin_complaint *complain)
{
    const dropin_variable variable = dropin_variable_for(option->name);
    const char *text = dropin_setting(variable.name);
    if (!text)
        return true;
    double value;
    if (opl388_parse(option->name, text, &value) != OPL388_OK) {
        char cause[PHRASE_SIZE] = "";
        describe_values(option, cause);
        return refuse(variable.name, cause, complain);
    }
    const opl388_result result = opl388_set(card, option->name, value);
    return result == OPL388_OK || refuse(variable.name, opl388_explain(result), complain);
}

bool dropin_apply_options(opl388_card *card, dropin_complaint *complain)
{
    bool all_good = true;
    for (size_t i = 0; opl388_option_at(i); i++)
        all_good = apply(card, opl388_option_at(i), complain) && all_good;
    return all_good;
}

bool dropin_was_told(int report, dropin_news news)
{
    char letter;
    for (off_t at = 0; pread(report, &letter, 1, at) == 1; at++)
        if (letter == (char)news)
            return true;
    return false;
}
