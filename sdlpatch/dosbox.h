/* DOSBox 0.74 as a host. All calls come on its emulation thread. */
#ifndef SDLPATCH_DOSBOX_H
#define SDLPATCH_DOSBOX_H

#include <stdbool.h>

#include "sdlpatch/stream.h"

/* DOSBox mixes its own FM at twice the chip's level, and games are balanced for that. */
enum { DOSBOX_GAIN = 2 };

/* Whether this process is DOSBox. The first call decides, so make it once the host has begun to set
 * up its sound. Any thread may call this. */
bool dosbox_recognise(void);

/* Gives the card somewhere to be heard. */
void dosbox_connect(stream *speaker);

/* DOSBox is between two milliseconds: fits the card if need be, and plays. Elsewhere, does nothing.
 */
void dosbox_between_ms(void);

/* DOSBox is using its mixer, which may be because the guest has changed the card's settings. */
void dosbox_mixer_in_use(void);

#endif
