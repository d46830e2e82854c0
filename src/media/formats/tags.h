/* Reads a file's tags into its description, as UTF-8. */
#ifndef SRC_MEDIA_FORMATS_TAGS_H
#define SRC_MEDIA_FORMATS_TAGS_H

#include "src/media/media.h"

typedef enum tag_encoding { TAG_CP437, TAG_UTF16LE } tag_encoding;

enum { TAGS_MARK = 0x1a };

/* Takes a string that ends with a 0 or after `size` bytes, and returns the bytes that it fills, the
 * 0 included. An empty one adds no tag. */
size_t tags_add(media_description *description, const char *key, tag_encoding encoding,
                const uint8_t *bytes, size_t size);

/* Takes the footer of an IMF, a RAW or a DRO, if it starts with TAGS_MARK. */
void tags_add_footer(media_description *description, const uint8_t *bytes, size_t size);

/* The text under exactly this key, or NULL. */
const char *tags_find(const media_description *description, const char *key);

void tags_free(media_description *description);

#endif
