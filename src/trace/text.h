/* The text of a port trace, as people and their editors save it: lines, words and numbers. */
#ifndef SRC_TRACE_TEXT_H
#define SRC_TRACE_TEXT_H

#include "src/common/words.h"

typedef struct trace_text {
    const char *characters; /* one byte each, but for those that are not ASCII */
    size_t size;
} trace_text;

typedef trace_text trace_word;

enum { TRACE_MOST_WORDS = 5 }; /* one more than any line may have */

typedef struct trace_line {
    trace_word words[TRACE_MOST_WORDS];
    size_t count;
    trace_text comment; /* what follows the '#' */
    bool is_whole;      /* a line end follows it */
} trace_line;

/* The bytes in each of a file's characters: 2 for UTF-16, 4 for UTF-32, otherwise 1. */
size_t trace_text_width(const uint8_t *bytes, size_t size);

/* Copies a file whose characters are wider than a byte to `size` / width bytes. */
void trace_text_narrow(const uint8_t *bytes, size_t size, char *narrow);

/* The text without the padding that a killed recorder or a DOS editor leaves after it. */
trace_text trace_text_trim(const char *characters, size_t size);

/* Splits the line that starts at `offset`, and returns the offset of the next. */
size_t trace_text_line(trace_text text, size_t offset, trace_line *line);

static inline bool trace_word_is(trace_word word, const char *lower_case)
{
    return word_equals_part(word.characters, word.size, lower_case);
}

/* Each returns false unless the whole word is a number, and at most `max`. */
bool trace_word_decimal(trace_word word, uint64_t max, uint64_t *number);
bool trace_word_hex(trace_word word, uint16_t max, uint16_t *number); /* 388, 0x388 or 388h */

typedef struct trace_quote {
    char text[100];
} trace_quote;

/* The start of a word as printable ASCII, for a message. */
trace_quote trace_word_quote(trace_word word);

#endif
