/* The cards as a table: each one's chips, ports, mixer and low-pass filter. */
#ifndef SRC_CARD_MODELS_H
#define SRC_CARD_MODELS_H

#include "opl388.h"
#include "src/card/audio/filter.h"
#include "src/card/audio/mixer.h"
#include "src/card/fm.h"

enum { MAX_CHIPS = 2, FIXED_PORTS = 4, BASE_PORTS = 10 };

/* A private addition to opl388_port_flag: the mixer port that carries data, not an index. */
enum { PORT_MIXER_DATA = 1 << 7 };

typedef struct card_model {
    opl388_model_facts facts;
    const fm_type *chip;
    analogue_section low_pass[LOW_PASS_SECTIONS];
    uint16_t port_mask;               /* the address lines that the card sees */
    uint8_t fixed_ports[FIXED_PORTS]; /* the flags of each port from facts.address_port on */
    uint8_t base_ports[BASE_PORTS];   /* and from the Sound Blaster base on */
} card_model;

/* A row of the table, or NULL. */
const card_model *card_model_of(opl388_model model);

#endif
