/* Drives libx86emu. It calls before_instruction() ahead of each instruction, and that is where
 * time passes, interrupts arrive, and instructions that it cannot be trusted with are taken away.
 * Its own memory, ports and interrupt entry are all replaced. */
#include "src/pc/memory.h"

enum { FLAGS_OF_A_386 = 0x7fd5, MEMIO_SIZE_BITS = 0xff };

void cpu_set_segment(pc_machine *pc, uint32_t index, uint16_t value)
{
    x86emu_set_seg_register(pc->emu, &pc->cpu->seg[index], value);
}

void cpu_jump(pc_machine *pc, uint16_t segment, uint16_t offset)
{
    cpu_set_segment(pc, R_CS_INDEX, segment);
    pc->cpu->R_EIP = offset;
}

void cpu_set_flag(pc_machine *pc, uint32_t flag, bool on)
{
    pc->cpu->R_FLG = on ? pc->cpu->R_FLG | flag : pc->cpu->R_FLG & ~flag;
}

uint16_t cpu_flags(const pc_machine *pc)
{
    return (pc->cpu->R_FLG & FLAGS_OF_A_386) | F_ALWAYS_ON;
}

void cpu_push(pc_machine *pc, uint32_t size, uint32_t value)
{
    pc->cpu->R_SP = (uint16_t)(pc->cpu->R_SP - size);
    poke(pc, linear(pc->cpu->R_SS, pc->cpu->R_SP), size, value);
}

void cpu_interrupt(pc_machine *pc, uint8_t number)
{
    const uint32_t vector = peek32(pc, number * 4U);
    if (vector == 0) {
        machine_fail(pc, "calls interrupt %02Xh, which has no handler (at %04X:%04X)", number,
                     pc->cpu->saved_cs, pc->cpu->saved_eip);
        return;
    }
    cpu_push(pc, 2, cpu_flags(pc));
    cpu_push(pc, 2, pc->cpu->R_CS);
    cpu_push(pc, 2, pc->cpu->R_IP);
    cpu_set_flag(pc, F_IF | F_TF, false);
    cpu_jump(pc, (uint16_t)(vector >> 16), (uint16_t)vector);
    pc->state.cpu = (cpu_state){.sleep = CPU_AWAKE};
    pc->spin.disturbed = true;
}

void cpu_fault(pc_machine *pc, uint8_t number)
{
    cpu_jump(pc, pc->cpu->saved_cs, (uint16_t)pc->cpu->saved_eip);
    cpu_interrupt(pc, number);
}

static int on_interrupt(x86emu_t *emu, uint8_t number, unsigned type)
{
    if (type & INTR_MODE_RESTART)
        cpu_fault(emu->_private, number);
    else
        cpu_interrupt(emu->_private, number);
    return 1;
}

static unsigned on_access(x86emu_t *emu, uint32_t address, uint32_t *value, unsigned type)
{
    pc_machine *const pc = emu->_private;
    const uint32_t width = type & MEMIO_SIZE_BITS;
    const uint32_t size = width == X86EMU_MEMIO_32 ? 4 : width == X86EMU_MEMIO_16 ? 2 : 1;
    switch (type - width) {
    case X86EMU_MEMIO_W:
        poke(pc, address, size, *value);
        break;
    case X86EMU_MEMIO_I:
        *value = ports_in(pc, (uint16_t)address, size);
        break;
    case X86EMU_MEMIO_O:
        ports_out(pc, (uint16_t)address, size, *value);
        break;
    default:
        *value = peek(pc, address, size);
    }
    return 0;
}

static void take_interrupts(pc_machine *pc)
{
    machine_state *const state = &pc->state;
    if (state->cpu.shielded)
        return;
    if (state->cpu.stepping)
        cpu_interrupt(pc, INT_STEP);
    if (state->pic.requested && (pc->cpu->R_FLG & F_IF)) {
        uint8_t number;
        if (pic_acknowledge(&state->pic, &number))
            cpu_interrupt(pc, number);
    }
}

/* Passes time until there is an instruction to run. Returns false if the run is over first. */
static bool reach_instruction(pc_machine *pc)
{
    machine_state *const state = &pc->state;
    for (;;) {
        if (state->now >= pc->deadline) {
            if (state->now >= pc->until)
                return false;
            machine_catch_up(pc);
        }
        take_interrupts(pc);
        if (state->cpu.sleep != CPU_AWAKE && state->now < pc->deadline)
            state->now = pc->deadline;
        else if (state->now < pc->deadline)
            return true;
    }
}

/* libx86emu overruns a buffer on a long row of prefixes, and lets a repeated one undo itself. So
 * it never sees any: it is told their effect instead. */
static void hand_over(pc_machine *pc, const instruction *code)
{
    if (code->operand_size == 4)
        pc->cpu->mode |= _MODE_DATA32;
    if (code->address_size == 4)
        pc->cpu->mode |= _MODE_ADDR32;
    if (code->segment != NO_SEGMENT)
        pc->cpu->default_seg = &pc->cpu->seg[code->segment];
}

/* Returns 0 to have libx86emu run the instruction at CS:IP, or 1 to end the run. */
static int before_instruction(x86emu_t *emu)
{
    pc_machine *const pc = emu->_private;
    x86emu_regs_t *const cpu = pc->cpu;
    machine_state *const state = &pc->state;
    if (pc->repeat.repeat) {
        mend_repeat(pc, &pc->repeat);
        pc->repeat.repeat = 0;
    }
    while (reach_instruction(pc)) {
        cpu->saved_cs = cpu->R_CS;
        cpu->saved_eip = cpu->R_EIP = cpu->R_IP;
        if (cpu->R_IP == pc->spin.ip || state->now - pc->spin.cycle > SPIN_WATCH_CYCLES)
            spin_check(pc);
        state->now += CYCLES_PER_INSTRUCTION;
        state->cpu.shielded = false;
        state->cpu.stepping = cpu->R_FLG & F_TF;

        instruction code;
        if (!decode_prefixes(pc, &code)) {
            cpu_fault(pc, INT_INVALID);
        } else if (!mend_instruction(pc, &code)) {
            hand_over(pc, &code);
            return 0;
        }
    }
    return 1;
}

void cpu_create(pc_machine *pc)
{
    pc->emu = x86emu_new(0, 0); /* with no leave to use any memory or port of its own */
    pc->emu->_private = pc;
    pc->cpu = &pc->emu->x86;
    x86emu_set_memio_handler(pc->emu, on_access);
    x86emu_set_intr_handler(pc->emu, on_interrupt);
    x86emu_set_code_handler(pc->emu, before_instruction);
    /* Programs written for the 8086 run over the ends of segments, and expect no fault. */
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        pc->cpu->seg[i].limit = UINT32_MAX;
}

void cpu_run(pc_machine *pc)
{
    x86emu_run(pc->emu, 0);
}
