/* Which card DOSBox is set up with. Its settings come from several files and from the guest, so
 * this asks the machine that they made. */
#ifndef SRC_ATTACH_DOSBOX_IDENTIFY_H
#define SRC_ATTACH_DOSBOX_IDENTIFY_H

#include "opl388.h"
#include "src/attach/dosbox/ports.h"

enum { ADLIB_PORT = 0x388 };

typedef struct dosbox_card {
    bool has_fm;
    bool has_mixer;
    bool has_dsp;       /* a Sound Blaster's sampled sound */
    opl388_model model; /* the nearest one, if it has FM */
    uint16_t base;
} dosbox_card;

/* The tables must hold DOSBox's own handlers. */
dosbox_card dosbox_identify(const dosbox_ports *ports);

#endif
