/* Reads the user's settings: each opl388.conf, and then the environment. */
#ifndef SRC_ATTACH_CONF_H
#define SRC_ATTACH_CONF_H

#include "src/attach/settings.h"
#include "src/attach/system.h"

/* Adds them to `list`. A bad line or variable gets a warning, and the rest apply. */
void conf_read(settings_list *list, const attach_system *system);

#endif
