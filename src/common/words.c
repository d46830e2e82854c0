#include "src/common/words.h"

#include <math.h>

bool word_equals(const char *text, const char *word)
{
    return word_equals_part(text, SIZE_MAX, word);
}

static bool take(const char **text, char wanted)
{
    const bool found = word_lower_case(**text) == wanted;
    *text += found;
    return found;
}

static double take_sign(const char **text)
{
    if (take(text, '-'))
        return -1;
    take(text, '+');
    return 1;
}

/* Appends digits to a whole number, and returns how many there were. */
static size_t take_digits(const char **text, double *number)
{
    size_t count = 0;
    for (; **text >= '0' && **text <= '9'; ++*text, count++)
        *number = *number * 10 + (**text - '0');
    return count;
}

bool word_to_number(const char *text, double *number)
{
    double digits = 0, exponent = 0;
    const double sign = take_sign(&text);
    const size_t whole_places = take_digits(&text, &digits);
    const size_t decimal_places = take(&text, '.') ? take_digits(&text, &digits) : 0;
    if (take(&text, 'e')) {
        const double exponent_sign = take_sign(&text);
        if (take_digits(&text, &exponent) == 0)
            return false;
        exponent *= exponent_sign;
    }
    if (whole_places + decimal_places == 0 || *text != '\0')
        return false;
    /* Powers of ten are exact and their inverses are not, so this gives the nearest double. */
    exponent -= (double)decimal_places;
    *number = sign * (exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent));
    return true;
}
