#include "src/pc/cpu/decode.h"

#include "src/pc/cpu/registers.h"
#include "src/pc/memory.h"

enum { MOST_PREFIXES = 14, NO_REGISTER = REG_COUNT };

uint8_t decode_peek(const pc_machine *pc, uint32_t distance)
{
    return peek8(pc, linear(pc->cpu->R_CS, (uint16_t)(pc->cpu->R_IP + distance)));
}

uint32_t decode_immediate(pc_machine *pc, uint32_t size)
{
    const uint32_t value = peek(pc, linear(pc->cpu->R_CS, pc->cpu->R_IP), size);
    pc->cpu->R_IP = (uint16_t)(pc->cpu->R_IP + size);
    return value;
}

bool decode_prefixes(pc_machine *pc, instruction *code)
{
    *code = (instruction){.segment = NO_SEGMENT, .operand_size = 2, .address_size = 2};
    for (uint32_t count = 0; count <= MOST_PREFIXES; count++, pc->cpu->R_IP++) {
        const uint8_t byte = decode_peek(pc, 0);
        switch (byte) {
        case 0x26: /* es */
        case 0x2e: /* cs */
        case 0x36: /* ss */
        case 0x3e: /* ds */
            code->segment = byte >> 3 & 3;
            break;
        case 0x64: /* fs */
        case 0x65: /* gs */
            code->segment = byte & 7;
            break;
        case 0x66:
            code->operand_size = 4;
            break;
        case 0x67:
            code->address_size = 4;
            break;
        case 0xf0: /* lock */
            break;
        case PREFIX_REPNE:
        case PREFIX_REPE:
            code->repeat = byte;
            break;
        default:
            code->opcode = byte;
            return true;
        }
    }
    return false;
}

/* The mode field gives no displacement, a signed byte, or a whole address. */
static uint32_t displacement(pc_machine *pc, uint32_t mode, uint32_t size)
{
    if (mode == 1)
        return (decode_immediate(pc, 1) ^ 0x80) - 0x80;
    return mode == 2 ? decode_immediate(pc, size) : 0;
}

/* Each returns an offset, and stores the register that it is based on. */
static uint32_t offset16(pc_machine *pc, uint32_t mode, uint32_t rm, uint32_t *base)
{
    static const uint8_t bases[] = {REG_BX, REG_BX, REG_BP, REG_BP, REG_SI, REG_DI, REG_BP, REG_BX};
    if (mode == 0 && rm == 6)
        return decode_immediate(pc, 2);
    *base = bases[rm];
    const uint32_t index = rm < 4 ? cpu_register(pc, REG_SI + rm % 2, 2) : 0;
    return (cpu_register(pc, *base, 2) + index + displacement(pc, mode, 2)) & UINT16_MAX;
}

static uint32_t offset32(pc_machine *pc, uint32_t mode, uint32_t rm, uint32_t *base)
{
    uint32_t index = 0;
    if (rm == REG_SP) {
        const uint32_t sib = decode_immediate(pc, 1);
        if ((sib >> 3 & 7) != REG_SP)
            index = cpu_register(pc, sib >> 3 & 7, 4) << (sib >> 6);
        rm = sib & 7;
    }
    if (mode == 0 && rm == REG_BP)
        return index + decode_immediate(pc, 4);
    *base = rm;
    return cpu_register(pc, rm, 4) + index + displacement(pc, mode, 4);
}

operand decode_operand(pc_machine *pc, const instruction *code)
{
    const uint32_t byte = decode_immediate(pc, 1), mode = byte >> 6;
    operand place = {.reg = byte >> 3 & 7, .rm = byte & 7, .in_memory = mode != 3};
    if (!place.in_memory)
        return place;
    uint32_t base = NO_REGISTER, segment = code->segment;
    place.offset = code->address_size == 2 ? offset16(pc, mode, place.rm, &base)
                                           : offset32(pc, mode, place.rm, &base);
    if (segment == NO_SEGMENT)
        segment = base == REG_BP || base == REG_SP ? R_SS_INDEX : R_DS_INDEX;
    place.base = pc->cpu->seg[segment].base;
    return place;
}

uint32_t decode_read(const pc_machine *pc, const operand *place, uint32_t size)
{
    return place->in_memory ? peek(pc, place->base + place->offset, size)
                            : cpu_register(pc, place->rm, size);
}

void decode_write(pc_machine *pc, const operand *place, uint32_t size, uint32_t value)
{
    if (place->in_memory)
        poke(pc, place->base + place->offset, size, value);
    else
        cpu_set_register(pc, place->rm, size, value);
}
