/* UTF-8, UTF-16LE and code page 437. */
#include "src/media/text.h"

#include "src/media/bytes.h"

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

uint32_t text_from_cp437(uint8_t byte)
{
    static const uint16_t upper_half[128] = {
        0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7, 0x00ea, 0x00eb, 0x00e8,
        0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5, 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2,
        0x00fb, 0x00f9, 0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x20a7, 0x0192, 0x00e1,
        0x00ed, 0x00f3, 0x00fa, 0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf, 0x2310, 0x00ac, 0x00bd,
        0x00bc, 0x00a1, 0x00ab, 0x00bb, 0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562,
        0x2556, 0x2555, 0x2563, 0x2551, 0x2557, 0x255d, 0x255c, 0x255b, 0x2510, 0x2514, 0x2534,
        0x252c, 0x251c, 0x2500, 0x253c, 0x255e, 0x255f, 0x255a, 0x2554, 0x2569, 0x2566, 0x2560,
        0x2550, 0x256c, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559, 0x2558, 0x2552, 0x2553, 0x256b,
        0x256a, 0x2518, 0x250c, 0x2588, 0x2584, 0x258c, 0x2590, 0x2580, 0x03b1, 0x00df, 0x0393,
        0x03c0, 0x03a3, 0x03c3, 0x00b5, 0x03c4, 0x03a6, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x03c6,
        0x03b5, 0x2229, 0x2261, 0x00b1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00f7, 0x2248, 0x00b0,
        0x2219, 0x00b7, 0x221a, 0x207f, 0x00b2, 0x25a0, 0x00a0};
    return byte < 0x80 ? byte : upper_half[byte - 0x80];
}
