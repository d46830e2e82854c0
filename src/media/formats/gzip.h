/* Unpacks a gzip file, such as a VGZ, in memory. */
#ifndef SRC_MEDIA_FORMATS_GZIP_H
#define SRC_MEDIA_FORMATS_GZIP_H

#include "src/media/source.h"

bool gzip_has_content(const uint8_t *bytes, size_t size);

/* Points the input at its unpacked bytes, and returns them for the caller to free. Returns NULL
 * after media_refuse() if they are damaged or too many. */
uint8_t *gzip_unpack(media_input *input);

#endif
