/* A recording as a 16-bit stereo WAV, at the chips' own rate. */
#ifndef SRC_ATTACH_WAV_H
#define SRC_ATTACH_WAV_H

#include "src/attach/recording.h"

extern const attach_format wav_format;

void wav_begin(const recording *wav);

/* The samples are left in the byte order of the file. */
void wav_append(const recording *wav, int16_t *samples, size_t frames);

#endif
