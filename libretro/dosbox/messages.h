/* What the attached card has to tell the player. It may speak on Pure's thread, where only the log
 * may be used, so lines for the screen wait for the next frame. */
#ifndef LIBRETRO_DOSBOX_MESSAGES_H
#define LIBRETRO_DOSBOX_MESSAGES_H

#include <libretro.h>

#include "src/attach/system.h"

#define MESSAGES_SUBJECT "opl388"

extern const attach_system messages_system;

/* Asks the front end for its log, and drops any lines that are waiting. */
void messages_start(void);

/* Writes to the front end's log, or to stderr if it has none. */
void messages_log(enum retro_log_level level, const char *prefix, const char *text);

/* Shows the lines that are waiting. Call it on the front end's thread. */
void messages_show(void);

#endif
