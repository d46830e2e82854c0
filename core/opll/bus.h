/* Carries a write from the two ports to its register, which takes several slots. Slots count from
 * the start of the present frame. */
#ifndef CORE_OPLL_BUS_H
#define CORE_OPLL_BUS_H

#include "core/opll/state.h"

enum {
    OPLL_RHYTHM_REGISTER = 0x0e,
    OPLL_RHYTHM_MODE = 0x20, /* its bit in that register */
    OPLL_LONGEST_DELAY = 22  /* in slots, from a data write to its register */
};

static inline bool opll_bus_busy(const opll_chip *chip)
{
    return chip->bus.pending.address != OPLL_NO_ADDRESS;
}

/* Whether data for this address reaches a register. */
bool opll_bus_decodes(uint8_t address);

/* Takes a write. If data comes while earlier data is still on its way, the earlier is stored at
 * once.
 */
void opll_bus_write(opll_chip *chip, uint32_t slot, uint8_t port, uint8_t value);

/* Stores the pending write in its register, if it is due by this slot. */
void opll_bus_deliver(opll_chip *chip, uint32_t slot);

/* A bit for each operator that the pending write concerns. */
uint32_t opll_bus_targets(const opll_chip *chip);

/* The rhythm mode bit as it will stand in a slot, going by the writes made so far. */
bool opll_bus_rhythm_at(const opll_chip *chip, uint32_t slot);

#endif
