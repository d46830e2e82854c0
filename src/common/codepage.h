/* Code page 437, the character set of the IBM PC. */
#ifndef SRC_COMMON_CODEPAGE_H
#define SRC_COMMON_CODEPAGE_H

#include <stdint.h>

/* The Unicode character that the screen shows for a byte. It is never a control character. */
uint16_t cp437_to_unicode(uint8_t character);

#endif
