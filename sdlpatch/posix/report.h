/* What the drop-in tells the user, and what it tells `opl388 run`. */
#ifndef SDLPATCH_POSIX_REPORT_H
#define SDLPATCH_POSIX_REPORT_H

#include <stdbool.h>

#include "src/attach/settings.h"

/* Prints "opl388: TEXT" as one line on standard error, with control characters escaped. */
void report_warning(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The game goes on without it. */
dropin_complaint report_bad_setting;

/* Tells `run`, if there is one. Returns true if it has been told the same before. */
bool report_news(dropin_news news);

#endif
