/* An IMF does not say how long its ticks are, so the rate is guessed from its name and tags. */
#ifndef SRC_MEDIA_FORMATS_IMF_RATE_H
#define SRC_MEDIA_FORMATS_IMF_RATE_H

#include "src/media/media.h"

uint32_t imf_guess_rate(const char *name, const media_description *description);

#endif
