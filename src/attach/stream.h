/* Carries the card's sound from emulated time to a sound device that keeps time of its own.
 *
 * One thread writes and another mixes. The stream holds a small reserve, and keeps it steady by
 * playing slightly faster or slower. If the writer stops, the stream waits for a new reserve; if
 * the writer runs far ahead, it skips. Neither clicks. */
#ifndef SRC_ATTACH_STREAM_H
#define SRC_ATTACH_STREAM_H

#include <stdint.h>

typedef struct stream stream;

/* Enough to ride out a late thread, and close to what DOSBox keeps of its own sound. */
enum { STREAM_RESERVE_MS = 45 };

/* The sound is multiplied by `gain`. Returns NULL if there is no memory. */
stream *stream_create(uint32_t device_hz, int32_t gain);
void stream_destroy(stream *sound);

/* Adds stereo frames that were made at rate_hz. */
void stream_write(stream *sound, const int16_t *samples, uint32_t frames, double rate_hz);

/* Adds the next frames to the stereo sound in `samples`. Never locks, waits or allocates. */
void stream_mix(stream *sound, int16_t *samples, uint32_t frames);

#endif
