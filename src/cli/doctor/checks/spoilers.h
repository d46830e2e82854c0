/* States of the chip or the mixer that spoil a note: it is played, but is inaudible or wrong. */
#ifndef SRC_CLI_DOCTOR_CHECKS_SPOILERS_H
#define SRC_CLI_DOCTOR_CHECKS_SPOILERS_H

#include "src/cli/doctor/analysis.h"

/* Called after a register write has been stored, and before its keys are followed. */
void spoilers_write(analysis *self, register_write write);

/* Called after any write to the chip or mixer. A state counts only if it lasts for a whole note. */
void spoilers_review(analysis *self);

void spoilers_start_note(analysis *self, uint32_t voice);
void spoilers_end_note(analysis *self, uint32_t voice);
void spoilers_finish(analysis *self);

#endif
