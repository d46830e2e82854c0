/* Windows' services to an attached card: the log, opl388.conf, the environment and recordings. */
#ifndef SDLPATCH_WINDOWS_SERVICES_H
#define SDLPATCH_WINDOWS_SERVICES_H

#include "src/attach/system.h"

/* The first call also empties the log. It must not come from DllMain(). */
const attach_system *windows_system(void);

#endif
