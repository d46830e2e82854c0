/* Characters and their encodings, whatever the locale. */
#ifndef SRC_COMMON_TEXT_H
#define SRC_COMMON_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TEXT_LONGEST_CHARACTER = 4, TEXT_REPLACEMENT = 0xfffd };

/* Reads one character of UTF-8 from a string, and returns its length, or 0 if it is not valid. */
size_t text_get_utf8(const char *text, uint32_t *character);

/* Reads one character from `size` bytes of UTF-16LE, two or more, and returns its length. Half a
 * surrogate pair gives TEXT_REPLACEMENT. */
size_t text_get_utf16(const uint8_t *bytes, size_t size, uint32_t *character);

/* Each stores one character, and returns its length in bytes. */
size_t text_put_utf8(char *text, uint32_t character);
size_t text_put_utf16(uint8_t *bytes, uint32_t character);

#endif
