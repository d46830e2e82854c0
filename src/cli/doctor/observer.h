/* Stores each port access in an analysis, and shows it to the checks. */
#ifndef SRC_CLI_DOCTOR_OBSERVER_H
#define SRC_CLI_DOCTOR_OBSERVER_H

#include "src/cli/doctor/analysis.h"

/* A media_observer, whose context is the analysis. */
void observer_take_access(void *context, const media_access *access);

/* `has_ended` says that nothing more would ever have been written, as when a program has exited. */
void observer_finish(analysis *self, uint64_t end_cycle, bool has_ended);

#endif
