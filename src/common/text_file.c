#include "src/common/text_file.h"

#include <stdlib.h>

#include "src/common/text.h"

enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a, MOST_UTF8_FOR_A_BYTE = 3 };

typedef enum text_encoding { BYTES, UTF16_LITTLE, UTF16_BIG } text_encoding;

/* Without a mark, UTF-16 shows in the zero beside a first character that is ASCII. */
static text_encoding encoding_of(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return BYTES;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] != 0 && bytes[1] == 0))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (bytes[0] == 0 && bytes[1] != 0))
        return UTF16_BIG;
    return BYTES;
}

/* Windows-1252 is Latin-1 with these in place of the second set of control characters. */
static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

/* Reads one character from `size` bytes, and returns its length. Each byte that is not part of
 * valid UTF-8 counts as Windows-1252, since a file that two editors have touched can hold both. */
static size_t get_character(const uint8_t *bytes, size_t size, text_encoding encoding,
                            uint32_t *character)
{
    uint8_t next[TEXT_LONGEST_CHARACTER + 1] = {0};
    for (size_t i = 0; i < size && i < TEXT_LONGEST_CHARACTER; i++)
        next[encoding == UTF16_BIG ? i ^ 1 : i] = bytes[i];
    if (encoding != BYTES)
        return text_get_utf16(next, TEXT_LONGEST_CHARACTER, character);
    const size_t length = text_get_utf8((const char *)next, character);
    if (length == 0)
        *character = from_windows_1252(next[0]);
    return length ? length : 1;
}

char *text_file_decode(const uint8_t *bytes, size_t size)
{
    char *text = calloc(size + 1, MOST_UTF8_FOR_A_BYTE);
    const text_encoding encoding = encoding_of(bytes, size);
    size_t length = 0;
    uint32_t character = 0;
    for (size_t at = 0; text && at < size;) {
        const bool follows_return = character == '\r';
        at += get_character(&bytes[at], size - at, encoding, &character);
        if (character == DOS_END_OF_FILE)
            break;
        if (character != 0 && character != BYTE_ORDER_MARK &&
            !(follows_return && character == '\n'))
            length += text_put_utf8(&text[length], character == '\r' ? '\n' : character);
    }
    return text;
}
