/* A stereo WAV on a tape. Its header is put right after every write, so it needs no finishing. */
#ifndef SDLPATCH_WAV_H
#define SDLPATCH_WAV_H

#include "sdlpatch/tape.h"

extern const tape_format wav_format;

void wav_begin(tape *reel, uint32_t rate_hz);
void wav_append(tape *reel, const int16_t *samples, size_t frames);

#endif
