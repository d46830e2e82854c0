/* The chips' address latches, as seen from outside the card. */
#include "src/media/registers.h"

static uint16_t latch(const register_decoder *decoder, uint32_t port_flags, uint8_t value)
{
    /* Until NEW is set, the second bank's port reaches only the register that sets it. */
    const uint16_t high = REGISTER_SECOND_BANK | value;
    const bool reachable = decoder->new_mode || high == REGISTER_NEW;
    return (port_flags & OPL388_PORT_SECOND_BANK) && reachable ? high : value;
}

size_t register_decode(register_decoder *decoder, uint32_t port_flags, uint8_t value,
                       register_write writes[REGISTER_MOST_CHIPS])
{
    size_t count = 0;
    if (port_flags & OPL388_PORT_MIXER)
        return 0;
    for (size_t chip = 0; chip < REGISTER_MOST_CHIPS; chip++) {
        if (!(port_flags & (chip == 0 ? OPL388_PORT_FIRST_CHIP : OPL388_PORT_SECOND_CHIP)))
            continue;
        if (port_flags & OPL388_PORT_ADDRESS) {
            decoder->address[chip] = latch(decoder, port_flags, value);
        } else if (port_flags & OPL388_PORT_DATA) {
            writes[count++] = (register_write){decoder->address[chip], value, (uint8_t)chip};
            if (decoder->address[chip] == REGISTER_NEW)
                decoder->new_mode = value & 1;
        }
    }
    return count;
}
