/* What the doctor has to say, with repeats counted rather than listed. */
#ifndef SRC_CLI_DOCTOR_FINDINGS_H
#define SRC_CLI_DOCTOR_FINDINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum finding_section {
    FINDING_PROBE,
    FINDING_REMARK,
    FINDING_TROUBLE,
    FINDING_SUSPECT /* a trouble only if no note was played, or most had no instrument */
} finding_section;

/* Findings are repeats if they have the same section, topic and key. */
typedef struct finding_id {
    finding_section section;
    const char *topic;
    uint32_t key;
} finding_id;

enum { FINDING_TEXT_SIZE = 320, MOST_FINDINGS = 96, MOST_ON_A_TOPIC = 4 };

typedef struct finding {
    finding_id id;
    double first_seconds, last_seconds;
    uint64_t count;
    bool has_others; /* it also counts those with keys that there was no room for */
    char text[FINDING_TEXT_SIZE], cure[FINDING_TEXT_SIZE];
} finding;

typedef struct findings {
    finding list[MOST_FINDINGS];
    size_t count;
} findings;

/* Counts a finding. Returns it, for finding_say(), if it is the first of its kind; otherwise NULL.
 */
finding *findings_add(findings *all, finding_id id, double seconds);

#define FINDING_PRINTF __attribute__((format(printf, 2, 3)))

/* Each does nothing if given NULL. */
void finding_say(finding *one, const char *format, ...) FINDING_PRINTF;
void finding_cure(finding *one, const char *format, ...) FINDING_PRINTF;

bool findings_have(const findings *all, finding_section section);

/* Prints each section in order of time. */
void findings_print(findings *all, bool played_notes);

#endif
