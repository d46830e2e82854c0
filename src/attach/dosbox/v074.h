/* DOSBox 0.74 as a host, on any system. The drop-in calls these from the SDL functions that DOSBox
 * calls, all on its emulation thread. In any other program they do nothing. */
#ifndef SRC_ATTACH_DOSBOX_V074_H
#define SRC_ATTACH_DOSBOX_V074_H

#include "src/attach/system.h"

/* Whether this is a title that DOSBox 0.74 gives its window. */
bool v074_is_title(const char *title);

/* SDL_WM_SetCaption(), with such a title. DOSBox sets one as it starts, which is when it is
 * recognised, and as each DOS program starts and ends. `program` is the header of the executable,
 * for image_at(). Returns the title to show. */
const char *v074_title_changed(const attach_system *system, const void *program, const char *title);

/* SDL_PollEvent(), which DOSBox calls after each emulated millisecond. Returns a title to show if
 * the card has changed, or NULL. */
const char *v074_between_ms(void);

/* The process is ending: completes the recordings. */
void v074_finish(void);

#endif
