/* Tells a file's format: by content, then by name. */
#ifndef SRC_MEDIA_FORMATS_IDENTIFY_H
#define SRC_MEDIA_FORMATS_IDENTIFY_H

#include "src/media/source.h"

/* Returns NULL after media_refuse() if there is none. */
const media_format *media_identify(const media_input *input);

#endif
