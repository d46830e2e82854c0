/* Follows the writes to a card's ports, and tells which chip register each one reaches. */
#ifndef SRC_MEDIA_REGISTERS_H
#define SRC_MEDIA_REGISTERS_H

#include "opl388.h"

enum {
    REGISTER_SECOND_BANK = 0x100, /* of a YMF262 */
    REGISTER_NEW = 0x105,         /* bit 0 turns a YMF262's own features on */
    REGISTER_MOST_CHIPS = 2
};

typedef struct register_write {
    uint16_t address; /* with REGISTER_SECOND_BANK, if that is where it lands */
    uint8_t value;
    uint8_t chip; /* 1 for the right of two, otherwise 0 */
} register_write;

/* Plain data. All zero is a card at power-on. */
typedef struct register_decoder {
    uint16_t address[REGISTER_MOST_CHIPS]; /* each chip's latch */
    bool new_mode;
} register_decoder;

/* Whether a write to a port with these opl388_port() flags goes to a chip's register. */
static inline bool register_is_data_port(uint32_t port_flags)
{
    return (port_flags & OPL388_PORT_DATA) && !(port_flags & OPL388_PORT_MIXER);
}

/* Takes a write to a port with these opl388_port() flags. Stores the register writes that it makes
 * and returns their number: 0 for an address or another port, and 2 if it reaches two chips. */
size_t register_decode(register_decoder *decoder, uint32_t port_flags, uint8_t value,
                       register_write writes[REGISTER_MOST_CHIPS]);

#endif
