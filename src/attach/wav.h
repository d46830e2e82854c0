/* A stereo WAV on a tape. Its header is put right after every write, so it needs no finishing. */
#ifndef SRC_ATTACH_WAV_H
#define SRC_ATTACH_WAV_H

#include "sdlpatch/posix/file_writer.h"

extern const tape_format wav_format;

void wav_begin(tape *reel, uint32_t rate_hz);
void wav_append(tape *reel, const int16_t *samples, size_t frames);

#endif
