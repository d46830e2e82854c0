/* The front end's services: its environment calls, log, on-screen messages and file system. */
#ifndef LIBRETRO_COMMON_ENVIRONMENT_H
#define LIBRETRO_COMMON_ENVIRONMENT_H

#include <libretro.h>

void host_set_environment(retro_environment_t environment);

/* Asks for the log and the file system. */
void host_find_services(void);

/* Makes a RETRO_ENVIRONMENT call. */
bool host_ask(unsigned command, void *data);

/* The front end's file system if it has this version or a later one; otherwise NULL. */
const struct retro_vfs_interface *host_vfs(uint32_t version);

/* Each reports "subject: cause" on one line. A problem is also shown on the screen. */
void host_report_warning(const char *subject, const char *cause);
void host_report_problem(const char *subject, const char *cause);

#endif
