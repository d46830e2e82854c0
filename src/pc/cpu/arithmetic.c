#include "src/pc/cpu/arithmetic.h"

#include "src/pc/cpu/decode.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/machine.h"

typedef enum shift_kind { ROL, ROR, RCL, RCR, SHL, SHR, SAL, SAR } shift_kind;
typedef enum bit_action { BT, BTS, BTR, BTC } bit_action;

enum { SHIFT_COUNT_BITS = 31 };

static uint32_t sign_bit(uint32_t size)
{
    return 1U << (8 * size - 1);
}

static void set_result_flags(pc_machine *pc, uint32_t value, uint32_t size)
{
    uint32_t parity = value ^ value >> 4;
    parity ^= parity >> 2;
    parity ^= parity >> 1;
    cpu_set_flag(pc, F_PF, !(parity & 1));
    cpu_set_flag(pc, F_ZF, (value & (sign_bit(size) * 2 - 1)) == 0);
    cpu_set_flag(pc, F_SF, value & sign_bit(size));
}

/* Moves a value by one place, with `fill` coming in, and sets the carry and overflow flags. */
static uint32_t shift_once(pc_machine *pc, uint32_t value, uint32_t size, bool right, bool fill)
{
    const uint32_t sign = sign_bit(size);
    const uint32_t result = right ? value >> 1 | (fill ? sign : 0) : (value & ~sign) << 1 | fill;
    cpu_set_flag(pc, F_CF, value & (right ? 1 : sign));
    cpu_set_flag(pc, F_OF, (value ^ result) & sign);
    return result;
}

static bool fill_for(const pc_machine *pc, shift_kind kind, uint32_t value, uint32_t size)
{
    switch (kind) {
    case ROL:
    case SAR:
        return value & sign_bit(size);
    case ROR:
        return value & 1;
    case RCL:
    case RCR:
        return pc->cpu->R_FLG & F_CF;
    default:
        return false;
    }
}

/* A 386 masks shift counts to five bits. libx86emu does not, and takes SAR's modulo the width. */
void arithmetic_shift(pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->opcode & 1 ? code->operand_size : 1;
    const operand place = decode_operand(pc, code);
    const shift_kind kind = (shift_kind)place.reg;
    uint32_t count = code->opcode & 2 ? pc->cpu->R_CL : 1;
    if (code->opcode < 0xd0)
        count = decode_immediate(pc, 1);
    count &= SHIFT_COUNT_BITS;
    if (count == 0)
        return;
    uint32_t value = decode_read(pc, &place, size);
    for (uint32_t i = 0; i < count; i++)
        value = shift_once(pc, value, size, kind % 2, fill_for(pc, kind, value, size));
    if (kind >= SHL)
        set_result_flags(pc, value, size);
    decode_write(pc, &place, size, value);
}

/* libx86emu does not mask the counts of SHLD and SHRD either. */
void arithmetic_double_shift(pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->operand_size, bits = 8 * size;
    const bool right = code->opcode & 8;
    const operand place = decode_operand(pc, code);
    const uint32_t count =
        (code->opcode & 1 ? pc->cpu->R_CL : decode_immediate(pc, 1)) & SHIFT_COUNT_BITS;
    if (count == 0)
        return;
    const uint32_t source = cpu_register(pc, place.reg, size);
    uint32_t value = decode_read(pc, &place, size);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t bit = right ? i % bits : bits - 1 - i % bits;
        value = shift_once(pc, value, size, right, source >> bit & 1);
    }
    set_result_flags(pc, value, size);
    decode_write(pc, &place, size, value);
}

/* libx86emu looks in the wrong place for a bit beyond the first word of a bit string. */
void arithmetic_bit_test(pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->operand_size, bits = 8 * size;
    const bool immediate = code->opcode == 0xba;
    operand place = decode_operand(pc, code);
    if (immediate && place.reg < 4) {
        cpu_fault(pc, INT_INVALID);
        return;
    }
    const uint32_t number =
        immediate ? decode_immediate(pc, 1) % bits : cpu_register(pc, place.reg, size);
    const int64_t signed_number = (int64_t)(number ^ sign_bit(size)) - sign_bit(size);
    place.offset += (uint32_t)((signed_number - number % bits) / 8);
    if (code->address_size == 2)
        place.offset &= UINT16_MAX;

    const uint32_t value = decode_read(pc, &place, size), mask = 1U << number % bits;
    const uint32_t results[] = {
        [BT] = value, [BTS] = value | mask, [BTR] = value & ~mask, [BTC] = value ^ mask};
    cpu_set_flag(pc, F_CF, value & mask);
    decode_write(pc, &place, size, results[(immediate ? place.reg : code->opcode >> 3) & 3]);
}

/* DAA and DAS, where libx86emu judges the upper digit after it has changed the lower. */
void arithmetic_decimal_adjust(pc_machine *pc, const instruction *code)
{
    const bool subtract = code->opcode == 0x2f;
    const uint8_t before = pc->cpu->R_AL;
    const bool low = (before & 0xf) > 9 || (pc->cpu->R_FLG & F_AF);
    const bool high = before > 0x99 || (pc->cpu->R_FLG & F_CF);
    const uint32_t step = (low ? 0x06U : 0) + (high ? 0x60U : 0);
    pc->cpu->R_AL = (uint8_t)(subtract ? before - step : before + step);
    cpu_set_flag(pc, F_AF, low);
    cpu_set_flag(pc, F_CF, high || (subtract && low && before < 6));
    set_result_flags(pc, pc->cpu->R_AL, 1);
}

/* With a base of 0 libx86emu divides by zero on the host. */
void arithmetic_aam(pc_machine *pc, const instruction *code)
{
    (void)code;
    const uint32_t base = decode_immediate(pc, 1);
    if (base == 0) {
        cpu_fault(pc, INT_DIVIDE);
        return;
    }
    pc->cpu->R_AH = (uint8_t)(pc->cpu->R_AL / base);
    pc->cpu->R_AL = (uint8_t)(pc->cpu->R_AL % base);
    set_result_flags(pc, pc->cpu->R_AL, 1);
}
