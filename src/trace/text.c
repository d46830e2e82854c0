/* Encodings, line ends, spaces and spellings of numbers are all dealt with here. */
#include "src/trace/text.h"

#include <stdio.h>

#include "src/common/bytes.h"

enum { BYTE_ORDER_MARK = 0xfeff, NO_BREAK_SPACE = 0xa0, DOS_END_OF_FILE = 0x1a };

/* ---- Encodings ------------------------------------------------------------------------------ */

/* A trace starts with a byte-order mark or with ASCII, so its first bytes tell the encoding. */
static bool is_big_endian(const uint8_t *bytes)
{
    return bytes[0] == 0 || bytes[0] == 0xfe;
}

size_t trace_text_width(const uint8_t *bytes, size_t size)
{
    if (size < 4)
        return 1;
    const uint16_t first = get_u16(bytes);
    if (first == 0 || get_u16(bytes + 2) == 0)
        return 4;
    return bytes[0] == 0 || bytes[1] == 0 || first == 0xfeff || first == 0xfffe ? 2 : 1;
}

void trace_text_narrow(const uint8_t *bytes, size_t size, char *narrow)
{
    const size_t width = trace_text_width(bytes, size);
    const bool big_endian = is_big_endian(bytes);
    for (size_t at = 0; at + width <= size; at += width) {
        uint32_t character = 0;
        for (size_t i = 0; i < width; i++)
            character = character << 8 | bytes[at + (big_endian ? i : width - 1 - i)];
        if (character == BYTE_ORDER_MARK || character == NO_BREAK_SPACE)
            character = ' ';
        *narrow++ = (char)(character < 0x80 ? character : '?');
    }
}

trace_text trace_text_trim(const char *characters, size_t size)
{
    while (size > 0 && (characters[size - 1] == '\0' || characters[size - 1] == DOS_END_OF_FILE))
        size--;
    return (trace_text){characters, size};
}

/* ---- Lines ---------------------------------------------------------------------------------- */

static bool ends_line(char character)
{
    return character == '\n' || character == '\r';
}

/* The bytes in the space that comes next, or 0. A byte-order mark counts as one. */
static inline size_t space_size(const char *at, const char *end)
{
    const uint8_t *bytes = (const uint8_t *)at;
    const size_t size = (size_t)(end - at);
    if (*bytes < 0x80)
        return *at == ' ' || *at == '\t' || *at == '\f';
    if (starts_with(bytes, size, "\xef\xbb\xbf"))
        return 3;
    return starts_with(bytes, size, "\xc2\xa0") ? 2 : *bytes == NO_BREAK_SPACE;
}

static const char *skip_word(const char *at, const char *end)
{
    for (; at < end; at++) {
        const bool is_plain = *at > '#' && *at <= '~';
        if (!is_plain && (*at == '#' || ends_line(*at) || space_size(at, end) > 0))
            break;
    }
    return at;
}

size_t trace_text_line(trace_text text, size_t offset, trace_line *line)
{
    const char *at = text.characters + offset;
    const char *const end = text.characters + text.size;
    line->count = 0;
    while (at < end && *at != '#' && !ends_line(*at)) {
        const char *start = at;
        at += space_size(at, end);
        if (at > start)
            continue;
        at = skip_word(at, end);
        if (line->count < TRACE_MOST_WORDS)
            line->words[line->count++] = (trace_word){start, (size_t)(at - start)};
    }

    const char *comment = at < end && *at == '#' ? at + 1 : at;
    while (at < end && !ends_line(*at))
        at++;
    line->comment = (trace_text){comment, (size_t)(at - comment)};
    line->is_whole = at < end;
    if (at < end)
        at += end - at >= 2 && at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    return (size_t)(at - text.characters);
}

/* ---- Words ---------------------------------------------------------------------------------- */

bool trace_word_decimal(trace_word word, uint64_t max, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < word.size; i++) {
        const uint32_t digit = (uint32_t)(word.characters[i] - '0');
        if (digit > 9 || value > UINT64_MAX / 10 || value * 10 > UINT64_MAX - digit)
            return false;
        value = value * 10 + digit;
    }
    *number = value;
    return word.size > 0 && value <= max;
}

static int32_t hex_digit(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    const int32_t lower = character | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

bool trace_word_hex(trace_word word, uint16_t max, uint16_t *number)
{
    if (word.size > 2 && word_equals_part(word.characters, 2, "0x"))
        word = (trace_word){word.characters + 2, word.size - 2};
    else if (word.size > 1 && word_equals_part(word.characters + word.size - 1, 1, "h"))
        word.size--;

    int32_t value = 0;
    for (size_t i = 0; i < word.size; i++) {
        const int32_t digit = hex_digit(word.characters[i]);
        value = value * 16 + digit;
        if (digit < 0 || value > max)
            return false;
    }
    *number = (uint16_t)value;
    return true;
}

trace_quote trace_word_quote(trace_word word)
{
    enum { MOST_SHOWN = 24 };
    trace_quote quote = {""};
    size_t used = 0;
    for (size_t i = 0; i < word.size && i < MOST_SHOWN; i++) {
        const uint8_t byte = (uint8_t)word.characters[i];
        if (byte >= ' ' && byte <= '~')
            quote.text[used++] = (char)byte;
        else
            used += (size_t)snprintf(quote.text + used, sizeof quote.text - used, "\\x%02x", byte);
    }
    if (word.size > MOST_SHOWN)
        memcpy(quote.text + used, "...", sizeof "...");
    return quote;
}
