/* DOSBox Staging as a host. The drop-in calls these from the SDL functions that Staging calls, all
 * on its emulation thread. */
#ifndef SDLPATCH_HOSTS_STAGING_STAGING_H
#define SDLPATCH_HOSTS_STAGING_STAGING_H

#include "src/attach/dosbox/dosbox.h"

/* Whether this program is Staging. Call it once, before main(): Staging may change folder later,
 * and the drop-in's path may be relative. */
bool staging_recognise(void);

/* Staging sets its title as each DOS program starts and ends, unless the user has taken the name
 * out of it. Both return the host, once the card is attached, or NULL. */
const dosbox *staging_title_changed(void);
const dosbox *staging_between_ms(void);

/* The process is ending: completes the recordings. */
void staging_finish(void);

#endif
