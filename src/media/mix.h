/* What a player does to a card's stereo sound: the file's gain and panning, and the closing fade.
 * Each sample depends only on its place in the run, so there is no state to save. */
#ifndef SRC_MEDIA_MIX_H
#define SRC_MEDIA_MIX_H

#include <stddef.h>

#include "src/trace/mix.h"

enum { MIX_CHANNELS = 2 };

typedef struct mix_fade {
    int64_t frames;      /* the length of the fade, or 0 for none */
    int64_t frames_left; /* in the run, counted from the first frame that is being mixed */
} mix_fade;

void mix_apply(trace_mix mix, mix_fade fade, int16_t *samples, size_t frames);

/* Adds another card's sound, and clips the sum. */
void mix_add(int16_t *samples, const int16_t *other, size_t frames);

/* The largest magnitude among `count` samples. */
int32_t mix_peak(const int16_t *samples, size_t count);

#endif
