#include "src/pc/cpu/workarounds.h"

#include "src/pc/board/ports.h"
#include "src/pc/cpu/arithmetic.h"
#include "src/pc/cpu/decode.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/memory.h"

enum { CR0_PROTECTED = 1, MOST_NESTING = 31 };

/* Carries out an instruction, with CS:IP after its opcode. */
typedef void replacement(pc_machine *pc, const instruction *code);

static void invalid(pc_machine *pc, const instruction *code)
{
    (void)code;
    cpu_fault(pc, INT_INVALID);
}

static void divide_fault(pc_machine *pc, const instruction *code)
{
    (void)code;
    cpu_fault(pc, INT_DIVIDE);
}

static void nothing(pc_machine *pc, const instruction *code)
{
    (void)pc;
    (void)code;
}

static void refuse(pc_machine *pc, const char *need)
{
    machine_fail(pc, "needs %s (at %04X:%04X)", need, pc->cpu->saved_cs, pc->cpu->saved_eip);
}

static void halt(pc_machine *pc, const instruction *code)
{
    (void)code;
    if (pc->cpu->R_FLG & F_IF)
        pc->state.cpu.sleep = CPU_HALTED;
    else
        machine_fail(pc, "has halted with interrupts off (at %04X:%04X)", pc->cpu->saved_cs,
                     pc->cpu->saved_eip);
}

/* libx86emu drops bits 12 to 14, by which programs tell a 386 from a 286. */
static void push_flags(pc_machine *pc, const instruction *code)
{
    cpu_push(pc, code->operand_size, cpu_flags(pc));
}

static void bound(pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->operand_size, sign = 1U << (8 * size - 1);
    const operand place = decode_operand(pc, code);
    const uint32_t address = place.base + place.offset;
    const uint32_t index = cpu_register(pc, place.reg, size) ^ sign;
    if (!place.in_memory)
        cpu_fault(pc, INT_INVALID);
    else if (index < (peek(pc, address, size) ^ sign) ||
             index > (peek(pc, address + size, size) ^ sign))
        cpu_fault(pc, INT_BOUND);
}

/* libx86emu pushes two bytes of EBP, and LEAVE then pops four. */
static void enter32(pc_machine *pc, const instruction *code)
{
    (void)code;
    x86emu_regs_t *const cpu = pc->cpu;
    const uint32_t locals = decode_immediate(pc, 2);
    const uint32_t nesting = decode_immediate(pc, 1) & MOST_NESTING;
    cpu_push(pc, 4, cpu->R_EBP);
    const uint16_t frame = cpu->R_SP;
    for (uint32_t i = 1; i < nesting; i++)
        cpu_push(pc, 4, peek32(pc, linear(cpu->R_SS, (uint16_t)(cpu->R_BP - 4 * i))));
    if (nesting > 0)
        cpu_push(pc, 4, frame);
    cpu->R_EBP = frame;
    cpu->R_SP = (uint16_t)(cpu->R_SP - locals);
}

/* INS and OUTS. libx86emu steps by one byte whatever the size, and reads from ES. */
static void port_string(pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->opcode & 1 ? code->operand_size : 1;
    const uint32_t pointer = code->opcode & 2 ? REG_SI : REG_DI;
    const uint32_t offset = cpu_register(pc, pointer, code->address_size);
    if (pointer == REG_SI) {
        const uint32_t segment = code->segment == NO_SEGMENT ? R_DS_INDEX : code->segment;
        ports_out(pc, pc->cpu->R_DX, size, peek(pc, pc->cpu->seg[segment].base + offset, size));
    } else {
        poke(pc, pc->cpu->R_ES_BASE + offset, size, ports_in(pc, pc->cpu->R_DX, size));
    }
    cpu_set_register(pc, pointer, code->address_size,
                     pc->cpu->R_FLG & F_DF ? offset - size : offset + size);
    if (code->repeat)
        workarounds_repeat(pc, code);
}

/* With no FPU in its socket these do nothing, which is how a program finds that out. One that
 * goes on to calculate would get nonsense, so it is stopped. */
static void floating_point(pc_machine *pc, const instruction *code)
{
    const operand place = decode_operand(pc, code);
    const bool state_in_memory =
        place.in_memory && place.reg >= 4 && (code->opcode == 0xd9 || code->opcode == 0xdd);
    const bool init_or_status =
        !place.in_memory && place.reg == 4 && (code->opcode == 0xdb || code->opcode == 0xdf);
    if (!state_in_memory && !init_or_status)
        refuse(pc, "an FPU");
}

static void set_cr0(pc_machine *pc, uint32_t value)
{
    if (value & CR0_PROTECTED)
        refuse(pc, "protected mode, as a DOS extender does");
}

/* SGDT, SIDT, LGDT, LIDT, SMSW and LMSW, for a processor that stays in real mode. */
static void system_table(pc_machine *pc, const instruction *code)
{
    enum { SIDT = 1, SMSW = 4, LMSW = 6 };
    const operand place = decode_operand(pc, code);
    if (place.reg == LMSW) {
        set_cr0(pc, decode_read(pc, &place, 2));
    } else if (place.reg == SMSW) {
        decode_write(pc, &place, 2, 0);
    } else if (!place.in_memory || place.reg > SMSW) {
        cpu_fault(pc, INT_INVALID);
    } else if (place.reg <= SIDT) {
        poke16(pc, place.base + place.offset, 256 * 4 - 1);
        poke32(pc, place.base + place.offset + 2, 0);
    }
}

/* The control and debug registers all read as 0. */
static void move_system_register(pc_machine *pc, const instruction *code)
{
    const uint32_t byte = decode_immediate(pc, 1);
    if (!(code->opcode & 2))
        cpu_set_register(pc, byte & 7, 4, 0);
    else if (code->opcode == 0x22 && (byte >> 3 & 7) == 0)
        set_cr0(pc, cpu_register(pc, byte & 7, 4));
}

/* libx86emu's counter is of instructions, and stands still while the guest sleeps. */
static void read_time_stamp(pc_machine *pc, const instruction *code)
{
    (void)code;
    pc->cpu->R_EAX = (uint32_t)pc->state.clock.now;
    pc->cpu->R_EDX = (uint32_t)(pc->state.clock.now >> 32);
    pc->idle.disturbed = true;
}

static void trap(pc_machine *pc, const instruction *code)
{
    if (linear(pc->cpu->R_CS, pc->cpu->R_IP) % MEMORY_SIZE < ROM_START)
        invalid(pc, code);
    else
        pc->serve(pc, (uint8_t)decode_immediate(pc, 1));
}

/* libx86emu takes [ebp+byte] to be in DS. The ModR/M byte is `distance` bytes ahead. */
static void correct_stack_operand(const pc_machine *pc, instruction *code, uint32_t distance)
{
    if (code->address_size == 4 && code->segment == NO_SEGMENT &&
        (decode_peek(pc, distance) & 0xc7) == 0x45)
        code->segment = R_SS_INDEX;
}

/* Two-byte opcodes. Only those listed reach libx86emu, so its MSR and SSE code is never run. */
static replacement *two_byte_replacement(pc_machine *pc, instruction *code)
{
    const uint8_t opcode = code->opcode = decode_peek(pc, 1);
    correct_stack_operand(pc, code, 2);
    if ((opcode >= 0x80 && opcode <= 0x9f) || (opcode >= 0xc8 && opcode <= 0xcf))
        return NULL; /* jcc, setcc and bswap */
    /* clang-format off */
    switch (opcode) {
    case 0xa0: case 0xa1: case 0xa8: case 0xa9:            /* push and pop fs and gs */
    case 0xb2: case 0xb4: case 0xb5:                       /* lss, lfs, lgs */
    case 0xb6: case 0xb7: case 0xbe: case 0xbf:            /* movzx, movsx */
    case 0xaf: case 0xbc: case 0xbd:                       /* imul, bsf, bsr */
                                                           return NULL;
    case 0xa3: case 0xab: case 0xb3: case 0xba: case 0xbb: return arithmetic_bit_test;
    case 0xa4: case 0xa5: case 0xac: case 0xad:            return arithmetic_double_shift;
    case 0x20: case 0x21: case 0x22: case 0x23:            return move_system_register;
    case 0x06: case 0x08: case 0x09:                       return nothing; /* clts, (wb)invd */
    case 0x01:                                             return system_table;
    case 0x31:                                             return read_time_stamp;
    case CPU_TRAP_OPCODE:                                 return trap;
    default:                                               return invalid;
    }
    /* clang-format on */
}

/* IDIV of the most negative dividend always overflows, and by -1 it would crash the host. */
static bool is_fatal_idiv(const pc_machine *pc, const instruction *code)
{
    const uint32_t size = code->operand_size;
    return (decode_peek(pc, 1) >> 3 & 7) == 7 && cpu_register(pc, REG_AX, size) == 0 &&
           cpu_register(pc, REG_DX, size) == 1U << (8 * size - 1);
}

/* libx86emu would run all of a repeat at once, up to 2^32 rounds with no interrupt between. It
 * is given one round, and workarounds_repeat() comes back for the next. */
static replacement *string_replacement(pc_machine *pc, const instruction *code)
{
    if (code->repeat && cpu_register(pc, REG_CX, code->address_size) == 0)
        return nothing;
    pc->repeat_ip = (uint16_t)pc->cpu->saved_eip;
    if (code->opcode < 0x70)
        return port_string;
    pc->repeat = *code;
    return NULL;
}

void workarounds_repeat(pc_machine *pc, const instruction *code)
{
    const uint32_t count = cpu_register(pc, REG_CX, code->address_size) - 1;
    const bool compares = (code->opcode & 0xf6) == 0xa6, equal = pc->cpu->R_FLG & F_ZF;
    cpu_set_register(pc, REG_CX, code->address_size, count);
    if (count > 0 && (!compares || equal == (code->repeat == PREFIX_REPE)))
        pc->cpu->R_EIP = pc->repeat_ip;
}

static replacement *one_byte_replacement(pc_machine *pc, instruction *code)
{
    /* clang-format off */
    switch (code->opcode) {
    case 0x6c: case 0x6d: case 0x6e: case 0x6f: case 0xa4: case 0xa5: case 0xa6:
    case 0xa7: case 0xaa: case 0xab: case 0xac: case 0xad: case 0xae: case 0xaf:
        return string_replacement(pc, code);
    case 0xc0: case 0xc1: case 0xd0: case 0xd1: case 0xd2: case 0xd3:
        return arithmetic_shift;
    case 0xd8: case 0xd9: case 0xda: case 0xdb: case 0xdc: case 0xdd: case 0xde: case 0xdf:
        return floating_point;
    case 0xd7: case 0xe0: case 0xe1: case 0xe2: case 0xe3:
        /* For XLAT, LOOP and JCXZ, libx86emu uses the operand size where it should use the address size. */
        code->operand_size = code->address_size;
        return NULL;
    case 0xa0: case 0xa1: case 0xa2: case 0xa3: /* mov, with an address in place of ModR/M */
        return NULL;
    case 0x17: /* pop ss */
        pc->state.cpu.inhibits_interrupts = true;
        return NULL;
    case 0xfb: /* sti */
        pc->state.cpu.inhibits_interrupts = !(pc->cpu->R_FLG & F_IF);
        return NULL;
    case 0x8e: /* mov to a segment register */
        pc->state.cpu.inhibits_interrupts = (decode_peek(pc, 1) >> 3 & 7) == R_SS_INDEX;
        break;
    case 0xf7:
        if (is_fatal_idiv(pc, code))
            return divide_fault;
        break;
    case 0x27: case 0x2f: return arithmetic_decimal_adjust;
    case 0x62:            return bound;
    case 0x9c:            return push_flags;
    case 0xc8:            return code->operand_size == 4 ? enter32 : NULL;
    case 0xd4:            return arithmetic_aam;
    case 0xf4:            return halt;
    default:              break;
    }
    /* clang-format on */
    correct_stack_operand(pc, code, 1);
    return NULL;
}

bool workarounds_apply(pc_machine *pc, instruction *code)
{
    const bool two_bytes = code->opcode == 0x0f;
    replacement *const replace =
        two_bytes ? two_byte_replacement(pc, code) : one_byte_replacement(pc, code);
    if (!replace)
        return false;
    pc->cpu->R_IP = (uint16_t)(pc->cpu->R_IP + 1 + two_bytes);
    replace(pc, code);
    return true;
}
