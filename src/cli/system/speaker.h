/* The sound device, through SDL2: a queue of stereo frames. */
#ifndef SRC_CLI_SYSTEM_SPEAKER_H
#define SRC_CLI_SYSTEM_SPEAKER_H

#include "src/cli/cli.h"

enum { SPEAKER_CHANNELS = 2 };

typedef struct speaker {
    uint32_t device;
    uint32_t rate_hz;
} speaker;

/* Opens the default device, paused. If it cannot, prints why and returns false. */
bool speaker_open(speaker *self);

/* Lets the device's own buffer play out, if `gently`, and closes it. */
void speaker_close(speaker *self, bool gently);

void speaker_queue(const speaker *self, const int16_t *samples, size_t frames);
double speaker_queued_seconds(const speaker *self);
void speaker_clear(const speaker *self);
void speaker_pause(const speaker *self, bool paused);

/* Whether the device has gone, as when it is unplugged. */
bool speaker_is_lost(const speaker *self);

#endif
