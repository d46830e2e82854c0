/* The checks, which have a file each. observer.c calls them. docs/doctor.md gives their rules. */
#ifndef SRC_CLI_DOCTOR_CHECKS_CHECKS_H
#define SRC_CLI_DOCTOR_CHECKS_CHECKS_H

#include "src/cli/doctor/analysis.h"

void probes_access(analysis *self, const port_access *access);
void probes_finish(analysis *self);

void ports_access(analysis *self, const port_access *access);

void waits_write(analysis *self, const port_access *access);
void waits_finish(analysis *self);

/* These two are called after the write has been stored. */
void notes_write(analysis *self, double seconds, register_write write);
void samples_write(analysis *self, double seconds, register_write write);
void notes_finish(analysis *self);
void samples_finish(analysis *self, double seconds);

/* Called before a register write, and at the end. */
void hanging_pause(analysis *self, uint64_t cycle);
void hanging_finish(analysis *self, uint64_t cycle, bool has_ended);

#endif
