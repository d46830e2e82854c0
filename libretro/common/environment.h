/* The front end's services, which a core reaches through one "environment" callback. */
#ifndef LIBRETRO_COMMON_ENVIRONMENT_H
#define LIBRETRO_COMMON_ENVIRONMENT_H

#include <libretro.h>

void environment_set(retro_environment_t callback);

/* Makes a RETRO_ENVIRONMENT call. Returns false if the front end does not know it. */
bool environment_call(unsigned command, void *data);

/* The value of a core option, or "" if it has none. */
const char *environment_option(const char *key);

#endif
