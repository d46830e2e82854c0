/* Which card DOSBox Staging is set up with. */
#ifndef SDLPATCH_HOSTS_STAGING_IDENTIFY_H
#define SDLPATCH_HOSTS_STAGING_IDENTIFY_H

#include "sdlpatch/hosts/staging/calls.h"
#include "src/attach/dosbox/dosbox.h"

/* Fills in what the ports show, and leaves the fields about the mixer's channel 0. */
dosbox_setup staging_identify(const staging_calls *calls);

#endif
