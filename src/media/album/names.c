#include "src/media/album/names.h"

#include <string.h>

#include "src/common/text.h"
#include "src/media/media.h"
#include "src/media/path.h"

enum { LAST_ASCII = 0x7f, FIRST_COMBINING = 0x300, LAST_COMBINING = 0x36f, LAST_SYMBOL = 0x25ff };

static const char digits[] = "0123456789";

/* Covers the Latin, Greek and Cyrillic letters that the usual code pages have. */
static uint32_t lower_case(uint32_t letter)
{
    if ((letter >= 'A' && letter <= 'Z') || (letter >= 0xc0 && letter <= 0xde && letter != 0xd7) ||
        (letter >= 0x391 && letter <= 0x3ab) || (letter >= 0x410 && letter <= 0x42f))
        return letter + 0x20;
    if (letter >= 0x400 && letter <= 0x40f)
        return letter + 0x50;
    if ((letter >= 0x139 && letter <= 0x148) || (letter >= 0x179 && letter <= 0x17e))
        return letter + (letter & 1);
    return letter >= 0x100 && letter <= 0x177 ? letter | 1 : letter;
}

/* Takes a character and returns it in lower case. At the end it returns 0 and stays there. */
static uint32_t take_letter(const char **text)
{
    uint32_t letter;
    const size_t length = text_get_utf8(*text, &letter);
    if (length == 0)
        letter = (uint8_t) * *text;
    *text += letter == 0 ? 0 : length == 0 ? 1 : length;
    return lower_case(letter);
}

static int compare_numbers(const char **left, const char **right)
{
    *left += strspn(*left, "0");
    *right += strspn(*right, "0");
    const size_t length = strspn(*left, digits), right_length = strspn(*right, digits);
    if (length != right_length)
        return length < right_length ? -1 : 1;
    const int order = memcmp(*left, *right, length);
    *left += length;
    *right += length;
    return order;
}

int names_compare(const char *left, const char *right)
{
    for (const char *a = left, *b = right; *a || *b;) {
        if (*a >= '0' && *a <= '9' && *b >= '0' && *b <= '9') {
            const int order = compare_numbers(&a, &b);
            if (order != 0)
                return order;
            continue;
        }
        /* A dot sorts first, so that "Title.vgm" comes before "Title (long).vgm". */
        const uint32_t first = take_letter(&a), second = take_letter(&b);
        if (first != second)
            return (first == '.' ? 1 : first) < (second == '.' ? 1 : second) ? -1 : 1;
    }
    return strcmp(left, right);
}

static bool are_same_letters(const char *a, const char *a_end, const char *b, const char *b_end)
{
    while (a < a_end && b < b_end)
        if (take_letter(&a) != take_letter(&b))
            return false;
    return a >= a_end && b >= b_end;
}

/* As take_letter(), but every accented letter is TEXT_REPLACEMENT, also one that is spelled as a
 * plain letter and a combining mark. Ideographs stay distinct. */
static uint32_t take_without_accent(const char **text)
{
    const uint32_t letter = take_letter(text);
    const char *rest = *text;
    const uint32_t next = take_letter(&rest);
    const bool has_mark = next >= FIRST_COMBINING && next <= LAST_COMBINING;
    if (has_mark)
        *text = rest;
    return has_mark || (letter > LAST_ASCII && letter <= LAST_SYMBOL) ? TEXT_REPLACEMENT : letter;
}

names_likeness names_match(const char *wanted, const char *name)
{
    const char *wanted_end = wanted + strlen(wanted), *name_end = name + strlen(name);
    if (strcmp(wanted, name) == 0)
        return NAMES_SAME;
    if (are_same_letters(wanted, wanted_end, name, name_end))
        return NAMES_SAME_BUT_CASE;
    const char *wanted_stem_end =
        media_is_playable_name(wanted) ? wanted + path_stem_length(wanted) : wanted_end;
    if (media_is_playable_name(name) &&
        are_same_letters(wanted, wanted_stem_end, name, name + path_stem_length(name)))
        return NAMES_SAME_BUT_EXTENSION;
    while (*wanted || *name)
        if (take_without_accent(&wanted) != take_without_accent(&name))
            return NAMES_DIFFER;
    return NAMES_SAME_BUT_ACCENTS;
}
