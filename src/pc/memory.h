/* The guest's megabyte. Every address wraps into it, as on a PC whose A20 line is off, so no
 * address that a guest can form reaches anything else. */
#ifndef SRC_PC_MEMORY_H
#define SRC_PC_MEMORY_H

#include "src/pc/machine.h"

static inline uint32_t linear(uint16_t segment, uint16_t offset)
{
    return (uint32_t)segment * 16 + offset;
}

static inline uint8_t peek8(const pc_machine *pc, uint32_t address)
{
    return pc->memory[address % MEMORY_SIZE];
}

static inline uint16_t peek16(const pc_machine *pc, uint32_t address)
{
    return (uint16_t)(peek8(pc, address) | peek8(pc, address + 1) << 8);
}

static inline uint32_t peek32(const pc_machine *pc, uint32_t address)
{
    return peek16(pc, address) | (uint32_t)peek16(pc, address + 2) << 16;
}

static inline bool is_ram(uint32_t address)
{
    return address < VGA_MONOCHROME_MEMORY || (address >= VGA_TEXT_MEMORY && address < ROM_START);
}

/* Each write stores the low bits of `value`. */
static inline void poke8(pc_machine *pc, uint32_t address, uint32_t value)
{
    address %= MEMORY_SIZE;
    if (is_ram(address) && pc->memory[address] != (uint8_t)value) {
        pc->memory[address] = (uint8_t)value;
        pc->idle.disturbed = true;
    }
}

static inline void poke16(pc_machine *pc, uint32_t address, uint32_t value)
{
    poke8(pc, address, value);
    poke8(pc, address + 1, value >> 8);
}

static inline void poke32(pc_machine *pc, uint32_t address, uint32_t value)
{
    poke16(pc, address, value);
    poke16(pc, address + 2, value >> 16);
}

/* For an operand of 1, 2 or 4 bytes. */
static inline uint32_t peek(const pc_machine *pc, uint32_t address, uint32_t size)
{
    if (size == 1)
        return peek8(pc, address);
    return size == 2 ? peek16(pc, address) : peek32(pc, address);
}

static inline void poke(pc_machine *pc, uint32_t address, uint32_t size, uint32_t value)
{
    for (uint32_t i = 0; i < size; i++)
        poke8(pc, address + i, value >> (8 * i));
}

static inline void poke_bytes(pc_machine *pc, uint32_t address, const void *bytes, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        poke8(pc, address + i, ((const uint8_t *)bytes)[i]);
}

#endif
