/* The mixer of DOSBox-X, and the card as its FM channel. The Sound Blaster's mixer, the MIXER
 * command and DOSBox-X's captures then apply to the card as to DOSBox-X's own FM. */
#ifndef SDLPATCH_HOSTS_DOSBOX_X_MIXER_H
#define SDLPATCH_HOSTS_DOSBOX_X_MIXER_H

#include "src/attach/dosbox/takeover.h"

typedef struct x_mixer x_mixer;

/* Finds a mixer that has been set up, or returns NULL. If a version has changed the layout of its
 * channels, this may read an address that is not mapped. */
x_mixer *x_mixer_find(const host_image *image);

/* The FM channel of that mixer. If DOSBox-X has no FM, it adds a channel of that name. */
const dosbox_channel *x_mixer_channel(x_mixer *mixer);

/* Switches on the channel that was taken, as a loaded state may have it off, and returns it. */
const void *x_mixer_wake_channel(void);

#endif
