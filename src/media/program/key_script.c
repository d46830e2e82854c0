#include "src/media/program/key_script.h"

#include <string.h>

#include "src/media/source.h"
#include "src/pc/pc.h"

enum { FIRST_KEY_MS = 1000, KEY_MS = 250, LONGEST_ITEM = 31, MOST_DIGITS = 6 };

typedef struct parser {
    key_script *script;
    uint64_t ms;
    media_message *why;
} parser;

static bool add(parser *state, uint16_t key, uint64_t times)
{
    key_script *const script = state->script;
    if (times > KEY_SCRIPT_MOST_KEYS - script->count)
        return media_refuse(state->why, "keys: there are more than %d", KEY_SCRIPT_MOST_KEYS);
    for (; times > 0; times--, script->count++, state->ms += KEY_MS) {
        script->strokes[script->count].ms = state->ms;
        script->strokes[script->count].key = key;
    }
    return true;
}

/* Reads a decimal number in thousandths, whatever the locale. */
static bool parse_thousandths(const char *text, uint64_t *value)
{
    const size_t whole = strspn(text, "0123456789");
    const char *const fraction = text + whole + (text[whole] == '.');
    const size_t places = strspn(fraction, "0123456789");
    if (whole + places == 0 || whole > MOST_DIGITS || fraction[places] != '\0')
        return false;
    *value = 0;
    for (size_t i = 0; i < whole + 3; i++) {
        const int digit = i < whole ? text[i] : i - whole < places ? fraction[i - whole] : '0';
        *value = *value * 10 + (uint64_t)(digit - '0');
    }
    return true;
}

/* What stood between braces. */
static bool parse_item(parser *state, char *name)
{
    char *const space = strchr(name, ' ');
    uint64_t thousandths = 1000;
    if (space)
        *space = '\0';
    if (space && !parse_thousandths(space + 1, &thousandths))
        return media_refuse(state->why, "keys: what follows {%s is not a number", name);
    if (strcmp(name, "wait") == 0) {
        state->ms += thousandths;
        return true;
    }
    const uint16_t key = strlen(name) == 1 ? pc_key_for(name[0]) : pc_key_named(name);
    if (!key)
        return media_refuse(state->why, "keys: no key is called {%s}", name);
    if (thousandths % 1000 != 0)
        return media_refuse(state->why, "keys: the count of {%s} is not a whole number", name);
    return add(state, key, thousandths / 1000);
}

bool key_script_parse(const char *text, key_script *script, media_message *why)
{
    parser state = {script, FIRST_KEY_MS, why};
    script->count = 0;
    for (const char *c = text; c && *c; c++) {
        if (!pc_key_for(*c))
            return media_refuse(why, "keys: byte %lu is not on a US keyboard",
                                (unsigned long)(c - text + 1));
    }
    for (; text && *text; text++) {
        if (text[0] != '{' || *++text == '{') {
            if (!add(&state, pc_key_for(*text), 1))
                return false;
            continue;
        }
        char item[LONGEST_ITEM + 1] = "";
        const size_t length = strcspn(text, "}");
        if (text[length] != '}' || length > LONGEST_ITEM)
            return media_refuse(why, "keys: a { is not closed; write {{ to type one");
        memcpy(item, text, length);
        if (!parse_item(&state, item))
            return false;
        text += length;
    }
    return true;
}
