/* A capture as a source. A capture is a log of register writes and waits, with no ports and no time
 * between writes. Its format reads the header and decodes the commands; capture.c does the rest. */
#ifndef SRC_MEDIA_FORMATS_CAPTURE_H
#define SRC_MEDIA_FORMATS_CAPTURE_H

#include "src/media/formats/log.h"
#include "src/media/source.h"

/* Checks a log, whose whole structure has `size` bytes, and makes a source from a copy of that.
 * Sets *end_offset, unless it is NULL, to where decoding stopped. */
media_source *capture_open(const media_input *input, const capture *log, size_t size,
                           uint32_t *end_offset);

/* Refuses a file that lacks its signature or part of a header of `size` bytes. */
bool capture_check_header(const media_input *input, const char *signature, size_t size);

#endif
