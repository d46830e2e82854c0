/* The formats. identify.c matches a file to one. */
#ifndef SRC_MEDIA_FORMATS_FORMATS_H
#define SRC_MEDIA_FORMATS_FORMATS_H

#include "src/media/source.h"

extern const media_format media_trace, media_dro, media_imf, media_raw, media_vgm, media_program;

#endif
