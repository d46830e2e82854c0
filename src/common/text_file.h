/* Text files as people save them. */
#ifndef SRC_COMMON_TEXT_FILE_H
#define SRC_COMMON_TEXT_FILE_H

#include <stddef.h>
#include <stdint.h>

/* Returns a file's text as a UTF-8 string for free(), or NULL if there is no memory. The file may
 * be UTF-16 in either byte order, UTF-8 or Windows-1252. Every kind of line end becomes "\n", byte
 * order marks and zeros are dropped, and the text stops at DOS's end-of-file mark. */
char *text_file_decode(const uint8_t *bytes, size_t size);

#endif
