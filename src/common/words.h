/* Words and numbers as users type them, read the same way in every locale. */
#ifndef SRC_COMMON_WORDS_H
#define SRC_COMMON_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline char word_lower_case(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* Whether `length` characters spell the lower-case `word`, in any letter case. A length of
 * SIZE_MAX stands for all of a string. */
static inline bool word_equals_part(const char *text, size_t length, const char *word)
{
    size_t at = 0;
    for (; word[at]; at++)
        if (at == length || word_lower_case(text[at]) != word[at])
            return false;
    return at == length || (length == SIZE_MAX && text[at] == '\0');
}

/* The same for a whole string. */
bool word_equals(const char *text, const char *word);

/* Reads all of a decimal number such as "-6.5" or "1e3". Returns false if `text` is not one. */
bool word_to_number(const char *text, double *number);

#endif
