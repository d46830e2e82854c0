/* Reads the lines of a port trace, and says what is wrong with a bad one. */
#include "src/trace/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "src/common/attributes.h"

typedef enum header_key { KEY_CARD, KEY_CLOCK, KEY_BASE, KEY_CHIP, KEY_COUNT } header_key;

static const char *const key_names[KEY_COUNT] = {"card", "clock", "base", "chip"};

/* Returns false. */
PRINTF_LIKE(2, 3) static bool refuse(trace_reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->fault, sizeof reader->fault, format, arguments);
    va_end(arguments);
    return false;
}

static bool refuse_word(trace_reader *reader, size_t index, const char *expected)
{
    if (index >= reader->line.count)
        return refuse(reader, "expected %s, but the line ends", expected);
    const trace_quote found = trace_word_quote(reader->line.words[index]);
    return refuse(reader, "expected %s, not '%s'", expected, found.text);
}

static bool expect_end(trace_reader *reader, size_t count)
{
    return reader->line.count <= count || refuse_word(reader, count, "the end of the line");
}

static bool next_line(trace_reader *reader)
{
    if (reader->offset >= reader->text.size)
        return false;
    reader->offset = trace_text_line(reader->text, reader->offset, &reader->line);
    reader->line_number++;
    return true;
}

static bool next_words(trace_reader *reader)
{
    while (next_line(reader))
        if (reader->line.count > 0)
            return true;
    return false;
}

static header_key key_of(trace_word word)
{
    header_key key = KEY_CARD;
    while (key < KEY_COUNT && !trace_word_is(word, key_names[key]))
        key++;
    return key;
}

/* ---- The header ----------------------------------------------------------------------------- */

bool trace_read_signature(trace_reader *reader)
{
    return next_words(reader) && trace_word_is(reader->line.words[0], "opl388-trace");
}

static bool read_version(trace_reader *reader)
{
    if (!trace_read_signature(reader)) {
        reader->line_number += reader->line_number == 0;
        return refuse_word(reader, 0, "'opl388-trace 1'");
    }
    if (reader->line.count < 2 || !trace_word_is(reader->line.words[1], "1"))
        return refuse_word(reader, 1, "version 1");
    return expect_end(reader, 2);
}

/* A capture's mix travels in comments, which other readers pass over. */
static void read_mix(trace_text comment, trace_mix *mix)
{
    trace_line line;
    trace_text_line(comment, 0, &line);
    if (line.count < 2 || !trace_word_is(line.words[0], "mix"))
        return;
    if (line.count == 2 && trace_word_is(line.words[1], "centred"))
        mix->centred = true;
    if (line.count == 3 && trace_word_is(line.words[1], "gain")) {
        const bool minus = line.words[2].characters[0] == '-';
        const trace_word digits = {line.words[2].characters + minus, line.words[2].size - minus};
        uint64_t steps;
        if (trace_word_decimal(digits, minus ? -TRACE_LEAST_GAIN : TRACE_MOST_GAIN, &steps))
            mix->gain = minus ? -(int32_t)steps : (int32_t)steps;
    }
}

static bool read_model(trace_word word, opl388_model *model)
{
    for (*model = OPL388_SB16; opl388_model_name(*model); ++*model)
        if (trace_word_is(word, opl388_model_name(*model)))
            return true;
    return false;
}

static bool read_setting(trace_reader *reader, header_key key, opl388_config *card)
{
    const trace_word word = reader->line.count > 1 ? reader->line.words[1] : (trace_word){"", 0};
    uint64_t hz = 0;
    switch (key) {
    case KEY_CARD:
        return read_model(word, &card->model) ||
               refuse_word(reader, 1, "a card: adlib, sb, sbpro1, sbpro2, sb16, msx or sms");
    case KEY_BASE:
        return (trace_word_hex(word, UINT16_MAX, &card->base) && card->base != 0) ||
               refuse_word(reader, 1, "a base port in hexadecimal, such as 220");
    case KEY_CLOCK:
        return (trace_word_decimal(word, UINT64_MAX, &card->clock_hz) && card->clock_hz != 0) ||
               refuse_word(reader, 1, "a clock of 1 or more whole cycles a second");
    default:
        if (!trace_word_decimal(word, UINT32_MAX, &hz) || hz == 0)
            return refuse_word(reader, 1, "the chip's clock in whole Hz, such as 3579545");
        card->chip_hz = (uint32_t)hz;
        return true;
    }
}

/* Notes the line of each setting, and stops before the first line that is not one. */
static bool read_settings(trace_reader *reader, trace_header *header, uint32_t lines[KEY_COUNT])
{
    for (trace_reader before = *reader; next_line(reader); before = *reader) {
        if (reader->line.count == 0) {
            read_mix(reader->line.comment, &header->mix);
            continue;
        }
        const header_key key = key_of(reader->line.words[0]);
        const char first = reader->line.words[0].characters[0];
        if (key == KEY_COUNT && (first < '0' || first > '9'))
            return refuse_word(reader, 0, "card, clock, base, chip or a cycle in decimal");
        if (key == KEY_COUNT) {
            *reader = before;
            break;
        }
        if (lines[key] != 0)
            return refuse(reader, "a second '%s' line", key_names[key]);
        lines[key] = reader->line_number;
        if (!read_setting(reader, key, &header->card) || !expect_end(reader, 2))
            return false;
    }
    return true;
}

bool trace_read_header(trace_reader *reader, trace_header *header)
{
    *header = (trace_header){0};
    uint32_t lines[KEY_COUNT] = {0};
    if (!read_version(reader) || !read_settings(reader, header, lines))
        return false;
    for (size_t key = KEY_CARD; key <= KEY_CLOCK; key++) {
        if (lines[key] == 0) {
            next_line(reader);
            return refuse(reader, "the header has no '%s' line", key_names[key]);
        }
    }
    header->base_line = lines[KEY_BASE];
    header->chip_line = lines[KEY_CHIP];
    return true;
}

/* ---- Timed lines ---------------------------------------------------------------------------- */

static bool read_cycle(trace_reader *reader, uint64_t *cycle)
{
    if (trace_word_decimal(reader->line.words[0], UINT64_MAX, cycle))
        return true;
    const header_key key = key_of(reader->line.words[0]);
    if (key != KEY_COUNT)
        return refuse(reader, "'%s' must come before the first access", key_names[key]);
    return refuse_word(reader, 0, "a cycle in decimal, of at most 64 bits");
}

static bool read_port_and_value(trace_reader *reader, trace_access *access)
{
    const trace_line *line = &reader->line;
    if (line->count < 3 || !trace_word_hex(line->words[2], UINT16_MAX, &access->port))
        return refuse_word(reader, 2, "a port in hexadecimal, up to ffff");
    if (access->is_read && line->count == 3)
        return true;
    uint16_t value;
    if (line->count < 4 || !trace_word_hex(line->words[3], UINT8_MAX, &value))
        return refuse_word(reader, 3, "a value in hexadecimal, up to ff");
    access->value = (uint8_t)value;
    access->has_value = true;
    return expect_end(reader, 4);
}

static trace_step read_timed_line(trace_reader *reader, trace_access *access)
{
    const trace_line *line = &reader->line;
    *access = (trace_access){0};
    if (!read_cycle(reader, &access->cycle))
        return TRACE_BAD;
    const trace_word verb = line->count > 1 ? line->words[1] : (trace_word){"", 0};
    access->is_read = trace_word_is(verb, "in");
    if (access->is_read || trace_word_is(verb, "out"))
        return read_port_and_value(reader, access) ? TRACE_ACCESS : TRACE_BAD;
    if (trace_word_is(verb, "end"))
        return expect_end(reader, 2) ? TRACE_END : TRACE_BAD;
    refuse_word(reader, 1, "in, out or end");
    return TRACE_BAD;
}

static bool is_start_of(trace_word word, const char *whole)
{
    return word.size <= strlen(whole) && memcmp(word.characters, whole, word.size) == 0;
}

/* Whether a last line is the start of one that a recorder wrote. Some such lines are valid, but
 * wrong: "out 389 2" is what is left of "out 389 21". */
static bool is_cut(const trace_line *line)
{
    const trace_word *words = line->words;
    uint64_t cycle;
    uint16_t number;
    if (line->is_whole || line->comment.size > 0 ||
        !trace_word_decimal(words[0], UINT64_MAX, &cycle))
        return false;
    if (line->count == 1)
        return true;
    const bool is_access = is_start_of(words[1], "in") || is_start_of(words[1], "out");
    if (line->count == 2)
        return is_access || (words[1].size < strlen("end") && is_start_of(words[1], "end"));
    return is_access && trace_word_hex(words[2], UINT16_MAX, &number) &&
           (line->count == 3 || (line->count == 4 && words[3].size == 1 &&
                                 trace_word_hex(words[3], UINT8_MAX, &number)));
}

trace_step trace_read_access(trace_reader *reader, trace_access *access)
{
    if (!next_words(reader))
        return TRACE_NO_MORE;
    return is_cut(&reader->line) ? TRACE_CUT : read_timed_line(reader, access);
}
