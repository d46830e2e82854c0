/* Words and numbers as users type them, read the same way in every locale. */
#ifndef SRC_COMMON_WORDS_H
#define SRC_COMMON_WORDS_H

#include <stdbool.h>

/* Whether `text` is the lower-case `word`, in any letter case. */
bool word_equals(const char *text, const char *word);

/* Reads all of a decimal number such as "-6.5" or "1e3". Returns false if `text` is not one. */
bool word_to_number(const char *text, double *number);

#endif
