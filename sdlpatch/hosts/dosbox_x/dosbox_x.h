/* DOSBox-X as a host. The drop-in calls these from the SDL functions that DOSBox-X calls, all on
 * its emulation thread. */
#ifndef SDLPATCH_HOSTS_DOSBOX_X_DOSBOX_X_H
#define SDLPATCH_HOSTS_DOSBOX_X_DOSBOX_X_H

#include "src/attach/dosbox/dosbox.h"

/* Call it with each title that the program gives a window, until it returns true. DOSBox-X sets its
 * first before it has built any of its machine. */
bool dosbox_x_recognise(const char *title);

/* DOSBox-X sets its title as each DOS program starts and ends. Both return the host, once the card
 * is attached, or NULL. */
const dosbox *dosbox_x_title_changed(void);
const dosbox *dosbox_x_between_ms(void);

/* The process is ending: completes the recordings. */
void dosbox_x_finish(void);

#endif
