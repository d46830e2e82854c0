#include "src/pc/cpu/registers.h"

#include "src/common/invariant.h"
#include "src/pc/memory.h"

enum { FLAGS_OF_A_386 = 0x7fd5 };

static uint32_t *whole_register(const pc_machine *pc, uint32_t index)
{
    INVARIANT(index < REG_COUNT);
    x86emu_regs_t *const cpu = pc->cpu;
    uint32_t *const registers[REG_COUNT] = {&cpu->R_EAX, &cpu->R_ECX, &cpu->R_EDX, &cpu->R_EBX,
                                            &cpu->R_ESP, &cpu->R_EBP, &cpu->R_ESI, &cpu->R_EDI};
    return registers[index];
}

static uint32_t mask_of(uint32_t size)
{
    return size == 4 ? UINT32_MAX : (1U << (8 * size)) - 1;
}

/* Byte registers 4 to 7 are the second bytes of registers 0 to 3. */
uint32_t cpu_register(const pc_machine *pc, uint32_t index, uint32_t size)
{
    const uint32_t shift = size == 1 && index >= 4 ? 8 : 0;
    return *whole_register(pc, shift ? index - 4 : index) >> shift & mask_of(size);
}

void cpu_set_register(pc_machine *pc, uint32_t index, uint32_t size, uint32_t value)
{
    const uint32_t shift = size == 1 && index >= 4 ? 8 : 0;
    const uint32_t mask = mask_of(size) << shift;
    uint32_t *const whole = whole_register(pc, shift ? index - 4 : index);
    *whole = (*whole & ~mask) | (value << shift & mask);
}

void cpu_set_segment(pc_machine *pc, uint32_t index, uint16_t value)
{
    pc->library.set_seg_register(pc->emu, &pc->cpu->seg[index], value);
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
        machine_fail(pc, "needs a resident driver at interrupt %02Xh (at %04X:%04X)", number,
                     pc->cpu->saved_cs, pc->cpu->saved_eip);
        return;
    }
    cpu_push(pc, 2, cpu_flags(pc));
    cpu_push(pc, 2, pc->cpu->R_CS);
    cpu_push(pc, 2, pc->cpu->R_IP);
    cpu_set_flag(pc, F_IF | F_TF, false);
    cpu_jump(pc, (uint16_t)(vector >> 16), (uint16_t)vector);
    pc->state.cpu = (cpu_state){.sleep = CPU_AWAKE};
    pc->idle.disturbed = true;
}

void cpu_fault(pc_machine *pc, uint8_t number)
{
    cpu_jump(pc, pc->cpu->saved_cs, (uint16_t)pc->cpu->saved_eip);
    cpu_interrupt(pc, number);
}
