/* A stereo WAV on a tape. Its header is right after every flush, so it needs no finishing. */
#ifndef SDLPATCH_WAV_H
#define SDLPATCH_WAV_H

#include "sdlpatch/tape.h"

void wav_begin(tape *reel, uint32_t rate_hz);
void wav_append(tape *reel, const int16_t *samples, size_t frames);
void wav_flush(tape *reel);

#endif
