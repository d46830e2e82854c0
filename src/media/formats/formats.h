/* The formats, and how a file is matched to one. */
#ifndef SRC_MEDIA_FORMATS_FORMATS_H
#define SRC_MEDIA_FORMATS_FORMATS_H

#include "src/media/source.h"

extern const media_format media_trace, media_dro, media_imf, media_raw, media_vgm, media_program;

/* Returns NULL after media_refuse() if there is none. */
const media_format *media_identify(const media_input *input);

#endif
