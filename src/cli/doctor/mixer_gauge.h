/* Measures what the program's mixer settings do to the FM sound, by giving them to another card
 * that plays a steady tone. The doctor therefore needs no copy of each mixer's registers. */
#ifndef SRC_CLI_DOCTOR_MIXER_GAUGE_H
#define SRC_CLI_DOCTOR_MIXER_GAUGE_H

#include "opl388.h"

enum { SIDE_LEFT = 1, SIDE_RIGHT = 2, BOTH_SIDES = 3 };

typedef struct mixer_gauge {
    opl388_card *card;
    uint64_t cycle;
    int32_t full_peak;
    uint32_t open_sides;
    bool is_stale; /* the mixer has been written since open_sides was measured */
} mixer_gauge;

/* Returns false if there is no memory. Close it either way. */
bool mixer_gauge_open(mixer_gauge *self, const opl388_config *card, bool has_mixer);
void mixer_gauge_close(mixer_gauge *self);

void mixer_gauge_write(mixer_gauge *self, uint16_t port, uint8_t value);

/* The sides on which the mixer leaves the FM above -40 dB. */
uint32_t mixer_gauge_open_sides(mixer_gauge *self);

#endif
