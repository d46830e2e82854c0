#include "src/pc/bios/service.h"

#include "src/pc/cpu/registers.h"
#include "src/pc/memory.h"

uint32_t bios_frame_address(const pc_machine *pc, bios_frame_word word)
{
    return linear(pc->cpu->R_SS, (uint16_t)(pc->cpu->R_SP + 2 * word));
}

void bios_return_flag(pc_machine *pc, uint16_t flag, bool on)
{
    const uint32_t flags = peek16(pc, bios_frame_address(pc, FRAME_FLAGS));
    poke16(pc, bios_frame_address(pc, FRAME_FLAGS), on ? flags | flag : flags & ~(uint32_t)flag);
}

void bios_allow_interrupts(pc_machine *pc)
{
    cpu_set_flag(pc, F_IF, true);
}

void bios_block(pc_machine *pc)
{
    pc->cpu->R_EIP = pc->cpu->saved_eip;
    bios_allow_interrupts(pc);
    pc->state.cpu.sleep = CPU_IN_SERVICE;
    machine_reschedule(pc);
}
