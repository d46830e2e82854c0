/* Skips idle loops. If the processor comes back to the same place with the same registers, and
 * has changed no memory and asked nothing of a port or the BIOS, it will go round in the same way
 * until the next event. Only whole turns are skipped, so the guest cannot tell. */
#include <string.h>

#include "src/pc/machine.h"

void spin_check(pc_machine *pc)
{
    spin_watch *const watch = &pc->spin;
    const uint64_t turn = pc->state.now - watch->cycle;
    if (watch->disturbed && turn <= SPIN_WATCH_CYCLES)
        return;

    spin_watch now = {.ip = pc->cpu->R_IP};
    for (uint32_t i = 0; i < REG_COUNT; i++)
        now.registers[i] = decode_register(pc, i, 4);
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        now.registers[REG_COUNT + i] = pc->cpu->seg[i].sel;
    now.registers[REG_COUNT + SEGMENT_COUNT] = pc->cpu->R_FLG;

    if (turn > SPIN_WATCH_CYCLES) {
        now.cycle = pc->state.now;
        *watch = now;
        return;
    }
    if (turn > 0 && memcmp(now.registers, watch->registers, sizeof now.registers) == 0)
        pc->state.now += (pc->deadline - 1 - pc->state.now) / turn * turn;
    watch->disturbed = true; /* one look is enough, and a busy loop should not pay for more */
}
