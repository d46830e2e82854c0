/* Finds the variables of DOSBox-X, whose binary exports none. */
#ifndef SDLPATCH_HOSTS_DOSBOX_X_SURVEY_H
#define SDLPATCH_HOSTS_DOSBOX_X_SURVEY_H

#include "sdlpatch/hosts/dosbox_x/mixer.h"

enum { SURVEY_MOST_CYCLE_WORDS = 64 };

/* The variables that are known by what they hold before DOSBox-X has applied its settings. */
typedef struct first_values {
    const char *const *program; /* RunningProgram: the name of the DOS program */
    const char *no_program;     /* its value until DOS starts */
    intptr_t *cycle_words[SURVEY_MOST_CYCLE_WORDS]; /* two of these are part of the clock */
    size_t cycle_word_count;
} first_values;

/* Returns false if this is not DOSBox-X. It only reads. */
bool survey_first_values(const host_image *image, first_values *first);

typedef struct survey {
    const char *failure; /* the check that failed, or NULL */
    dosbox_clock clock;
    x_mixer *mixer;
} survey;

/* Call it in the machine's first millisecond. It changes nothing in this process. */
survey survey_machine(const host_image *image, const first_values *first,
                      const dosbox_ports *ports);

#endif
