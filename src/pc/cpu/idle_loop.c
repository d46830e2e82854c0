#include "src/pc/cpu/idle_loop.h"

#include <string.h>

#include "src/common/invariant.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/machine.h"

void idle_loop_check(pc_machine *pc)
{
    INVARIANT(pc->state.clock.now < pc->deadline);
    idle_watch *const watch = &pc->idle;
    const uint64_t turn = pc->state.clock.now - watch->cycle;
    if (watch->disturbed && turn <= IDLE_WATCH_CYCLES)
        return;

    idle_watch now = {.ip = pc->cpu->R_IP};
    for (uint32_t i = 0; i < REG_COUNT; i++)
        now.registers[i] = cpu_register(pc, i, 4);
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        now.registers[REG_COUNT + i] = pc->cpu->seg[i].sel;
    now.registers[REG_COUNT + SEGMENT_COUNT] = pc->cpu->R_FLG;

    if (turn > IDLE_WATCH_CYCLES) {
        now.cycle = pc->state.clock.now;
        *watch = now;
        return;
    }
    if (turn > 0 && memcmp(now.registers, watch->registers, sizeof now.registers) == 0)
        pc->state.clock.now += (pc->deadline - 1 - pc->state.clock.now) / turn * turn;
    watch->disturbed = true; /* a loop that is not idle is compared only once */
}
