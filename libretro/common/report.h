/* Messages for the user. Each goes to the screen and to the log, as one line: "subject: cause". */
#ifndef LIBRETRO_COMMON_REPORT_H
#define LIBRETRO_COMMON_REPORT_H

/* Something does not play as the user may expect. */
void report_warning(const char *subject, const char *cause);

/* Something has failed. */
void report_problem(const char *subject, const char *cause);

#endif
