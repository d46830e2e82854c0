/* DOSBox 0.74 as a host. There, all calls come on the emulation thread; in any other program they
 * do nothing. */
#ifndef SRC_ATTACH_DOSBOX_DOSBOX_H
#define SRC_ATTACH_DOSBOX_DOSBOX_H

#include <stdbool.h>

#include "src/attach/stream.h"

/* DOSBox mixes its own FM at twice the chip's level, and games are balanced for that. */
enum { DOSBOX_GAIN = 2 };

/* The window's title has been set. DOSBox does that as it starts, which is when it is recognised,
 * and before it runs each DOS program, which is when the card must be in place. */
void dosbox_title_changed(void);

bool dosbox_is_host(void);

/* Gives the card somewhere to be heard. */
void dosbox_connect(stream *speaker);

/* DOSBox is between two milliseconds: plays the card's sound so far. */
void dosbox_between_ms(void);

#endif
