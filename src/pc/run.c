/* Puts the PC together, and runs it. */
#include <stdlib.h>

#include "src/pc/bios/bios.h"
#include "src/pc/cpu/cpu.h"
#include "src/pc/dos/dos.h"
#include "src/pc/dos/loader.h"
#include "src/pc/machine.h"

enum { SERVICE_CYCLES = 200 };

static void serve(pc_machine *pc, uint8_t interrupt)
{
    pc->state.clock.now += SERVICE_CYCLES;
    pc->idle.disturbed = true;
    if (!dos_interrupt(pc, interrupt) && !bios_interrupt(pc, interrupt))
        machine_fail(pc, "needs interrupt %02Xh, function %02Xh, which is not provided", interrupt,
                     pc->cpu->R_AH);
}

static bool start(pc_machine *pc, const pc_config *config)
{
    pc->state.clock.hz = config->clock_hz ? config->clock_hz : PC_DEFAULT_HZ;
    pc->serve = serve;
    pc->ports = config->ports;
    pc->drive.files = config->files;
    if (pc->state.clock.hz < PC_SLOWEST_HZ || pc->state.clock.hz > PC_FASTEST_HZ) {
        machine_fail(pc, "cannot run at that speed: the range is 1 to 1000 MHz");
        return false;
    }
    if (!cpu_create(pc))
        return false;
    pic_reset(&pc->state.pic);
    pit_reset(&pc->state.pit);
    pc->state.timer_cycle = pit_next_interrupt(&pc->state.pit, &pc->state.clock);
    bios_install(pc);
    dos_install(pc);
    return dos_load(pc, config);
}

pc_machine *pc_create(const pc_config *config, pc_message *why)
{
    pc_machine *const pc = calloc(1, sizeof *pc);
    if (!pc) {
        *why = (pc_message){"cannot start: the host is out of memory"};
        return NULL;
    }
    if (start(pc, config))
        return pc;
    *why = pc->state.failure;
    pc_destroy(pc);
    return NULL;
}

void pc_destroy(pc_machine *pc)
{
    if (!pc)
        return;
    cpu_destroy(pc);
    drive_forget(&pc->drive);
    free(pc);
}

uint64_t pc_run(pc_machine *pc, uint64_t cycle)
{
    if (pc->state.status <= PC_RESIDENT) {
        pc->until = cycle < PC_LAST_CYCLE ? cycle : PC_LAST_CYCLE;
        machine_reschedule(pc);
        cpu_run(pc);
    }
    return pc->state.clock.now;
}
