/* Knowing DOSBox Staging, and loading the module that calls into it. */
#ifndef SDLPATCH_HOSTS_STAGING_MODULE_H
#define SDLPATCH_HOSTS_STAGING_MODULE_H

#include "sdlpatch/hosts/staging/calls.h"

/* Staging's version, such as "0.82.2", or NULL if this program is not Staging. */
const char *staging_version(void);

/* Loads the module from the drop-in's own folder, and checks it against this Staging. If that fails
 * it returns NULL, and stores why. */
const staging_calls *staging_load_module(char *cause, size_t room);

#endif
