/* Catches the SIGSEGV that a port instruction raises, and leaves all others to the program. */
#ifndef SDLPATCH_HOSTS_LINUX_FAULTS_H
#define SDLPATCH_HOSTS_LINUX_FAULTS_H

#include "sdlpatch/hosts/linux/port_instruction.h"

/* From now on, port instructions go to `bus`: in this thread, in those that it starts, and in any
 * other that has not blocked SIGSEGV. The bus is called from a signal handler. */
void faults_serve_ports(const port_bus *bus);

#endif
