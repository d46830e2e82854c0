/* The commands of DRO versions 0 and 0.1. Bytes 00 to 04 are commands, so a write to one of those
 * registers needs the escape, 04. Early versions of DOSBox left the escape out, which lets such a
 * log be read in several ways. */
#ifndef SRC_MEDIA_FORMATS_DRO_OLD_COMMANDS_H
#define SRC_MEDIA_FORMATS_DRO_OLD_COMMANDS_H

#include "src/media/formats/log.h"

enum { OLD_DRO_BANKS = 2 };

typedef struct old_dro {
    capture log;
    const struct old_dro_reading *reading;
    struct {
        uint32_t start, end;
    } dumps[OLD_DRO_BANKS]; /* the opening lists of registers, in which every pair is a write */
} old_dro;

/* Sets the log's decoder to the reading whose length best agrees with the header's. */
void old_dro_choose_reading(old_dro *file, uint32_t header_ms);

#endif
