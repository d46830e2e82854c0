/* The twelve opcodes are regular enough to decode by their bits:
 *
 *     e4-e7  port in the next byte      bit 0: a word or double word, not a byte
 *     ec-ef  port in DX                 bit 1: out, not in
 *     6c-6f  port in DX, data in memory
 */
#define _GNU_SOURCE
#include "sdlpatch/hosts/linux/port_instruction.h"

enum {
    IMMEDIATE_FORM = 0xe4,
    DX_FORM = 0xec,
    STRING_FORM = 0x6c,
    WIDE_BIT = 1 << 0,
    OUT_BIT = 1 << 1,

    OPERAND_SIZE_PREFIX = 0x66,
    ADDRESS_SIZE_PREFIX = 0x67,
    REPNE_PREFIX = 0xf2,
    REP_PREFIX = 0xf3,
    REX_PREFIXES = 0x40,     /* to 4f */
    SEGMENT_PREFIXES = 0x26, /* and 2e, 36, 3e: those that 64-bit code ignores */
    LONGEST_INSTRUCTION = 15,

    DIRECTION_FLAG = 1 << 10,
};

typedef struct instruction {
    uint8_t length;
    uint8_t width; /* bytes in one access */
    uint16_t port;
    bool is_out, is_string, repeats;
    uint64_t address_mask;
} instruction;

static uint8_t *memory_at(uint64_t address)
{
    return (uint8_t *)address; /* NOLINT(performance-no-int-to-ptr): registers hold numbers */
}

/* Returns false if the byte is no prefix. */
static bool decode_prefix(uint8_t byte, instruction *decoded)
{
    if (byte == OPERAND_SIZE_PREFIX)
        decoded->width = sizeof(uint16_t);
    else if (byte == ADDRESS_SIZE_PREFIX)
        decoded->address_mask = UINT32_MAX;
    else if (byte == REP_PREFIX || byte == REPNE_PREFIX)
        decoded->repeats = true;
    else
        return (byte & 0xf0) == REX_PREFIXES || (byte & 0xe7) == SEGMENT_PREFIXES;
    return true;
}

static bool decode(const greg_t *registers, instruction *decoded)
{
    const uint8_t *code = memory_at((uint64_t)registers[REG_RIP]);
    *decoded = (instruction){.width = sizeof(uint32_t), .address_mask = UINT64_MAX};
    while (decoded->length < LONGEST_INSTRUCTION && decode_prefix(code[decoded->length], decoded))
        decoded->length++;

    const uint8_t opcode = code[decoded->length++];
    const int32_t form = opcode & ~(WIDE_BIT | OUT_BIT);
    if (form != IMMEDIATE_FORM && form != DX_FORM && form != STRING_FORM)
        return false;
    decoded->port = form == IMMEDIATE_FORM ? code[decoded->length++] : (uint16_t)registers[REG_RDX];
    decoded->is_out = opcode & OUT_BIT;
    decoded->is_string = form == STRING_FORM;
    if (!(opcode & WIDE_BIT))
        decoded->width = 1;
    return decoded->length <= LONGEST_INSTRUCTION;
}

static void transfer(const instruction *decoded, uint8_t *data, const port_bus *bus)
{
    for (uint8_t i = 0; i < decoded->width; i++) {
        const uint16_t port = (uint16_t)(decoded->port + i);
        if (decoded->is_out)
            bus->out(port, data[i]);
        else
            data[i] = bus->in(port);
    }
}

static void run_single(const instruction *decoded, greg_t *registers, const port_bus *bus)
{
    if (!decoded->is_out && decoded->width == sizeof(uint32_t))
        registers[REG_RAX] = 0; /* a write to EAX clears the upper half */
    transfer(decoded, (uint8_t *)&registers[REG_RAX], bus);
}

static void add_to(greg_t *target, int64_t step, uint64_t mask)
{
    *target = (greg_t)(((uint64_t)*target + (uint64_t)step) & mask);
}

static void run_element(const instruction *decoded, greg_t *registers, const port_bus *bus)
{
    greg_t *pointer = &registers[decoded->is_out ? REG_RSI : REG_RDI];
    transfer(decoded, memory_at((uint64_t)*pointer & decoded->address_mask), bus);
    add_to(pointer, registers[REG_EFL] & DIRECTION_FLAG ? -decoded->width : decoded->width,
           decoded->address_mask);
}

bool port_instruction_run(greg_t *registers, const port_bus *bus)
{
    instruction decoded;
    if (!decode(registers, &decoded))
        return false;
    if (!decoded.is_string) {
        run_single(&decoded, registers, bus);
    } else if (!decoded.repeats) {
        run_element(&decoded, registers, bus);
    } else {
        for (greg_t *count = &registers[REG_RCX]; (uint64_t)*count & decoded.address_mask;
             add_to(count, -1, decoded.address_mask))
            run_element(&decoded, registers, bus);
    }
    registers[REG_RIP] += decoded.length;
    return true;
}
