/* UTF-8 and UTF-16LE. */
#include "src/common/text.h"

#include "src/common/bytes.h"

enum {
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_BITS = 10,
    SURROGATE_MASK = (1 << SURROGATE_BITS) - 1,
    FIRST_PAIRED = 0x10000,
    LAST_CHARACTER = 0x10ffff
};

/* By length in UTF-8: the least character, and the marks on the first byte. */
static const uint32_t least_character[] = {0, 0, 0x80, 0x800, FIRST_PAIRED};
static const uint8_t first_marks[] = {0, 0x00, 0xc0, 0xe0, 0xf0, 0xf8};

static bool is_surrogate(uint32_t unit, uint32_t half)
{
    return (unit & ~(uint32_t)SURROGATE_MASK) == half;
}

static bool is_character(uint32_t value)
{
    return value <= LAST_CHARACTER && !is_surrogate(value, HIGH_SURROGATE) &&
           !is_surrogate(value, LOW_SURROGATE);
}

size_t text_get_utf8(const char *text, uint32_t *character)
{
    const uint8_t *bytes = (const uint8_t *)text;
    if ((bytes[0] & 0xc0) == 0x80 || bytes[0] >= first_marks[TEXT_LONGEST_CHARACTER + 1])
        return 0;
    size_t length = 1;
    while (bytes[0] >= first_marks[length + 1])
        length++;
    *character = (uint32_t)(bytes[0] - first_marks[length]);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *character = *character << 6 | (bytes[i] & 0x3f);
    }
    return *character >= least_character[length] && is_character(*character) ? length : 0;
}

size_t text_put_utf8(char *text, uint32_t character)
{
    size_t length = TEXT_LONGEST_CHARACTER;
    while (character < least_character[length])
        length--;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3f));
    text[0] = (char)(first_marks[length] | character);
    return length;
}

size_t text_get_utf16(const uint8_t *bytes, size_t size, uint32_t *character)
{
    const uint32_t first = get_u16(bytes);
    const uint32_t second = size >= 4 ? get_u16(bytes + 2) : 0;
    if (is_surrogate(first, HIGH_SURROGATE) && is_surrogate(second, LOW_SURROGATE)) {
        *character =
            FIRST_PAIRED + ((first & SURROGATE_MASK) << SURROGATE_BITS | (second & SURROGATE_MASK));
        return 4;
    }
    *character = is_character(first) ? first : TEXT_REPLACEMENT;
    return 2;
}

size_t text_put_utf16(uint8_t *bytes, uint32_t character)
{
    if (character < FIRST_PAIRED) {
        put_u16(bytes, character);
        return 2;
    }
    put_u16(bytes, HIGH_SURROGATE | (character - FIRST_PAIRED) >> SURROGATE_BITS);
    put_u16(bytes + 2, LOW_SURROGATE | (character & SURROGATE_MASK));
    return 4;
}
