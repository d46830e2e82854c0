/* Makes the machine, keeps its time, and says how it is doing. */
#include "src/pc/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "src/pc/bios/bios.h"

void machine_fail(pc_machine *pc, const char *format, ...)
{
    if (pc->state.status == PC_FAILED)
        return;
    char *const text = pc->state.failure.text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, PC_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    for (char *c = text; *c; c++) {
        if (*c < ' ' || *c > '~')
            *c = '?';
    }
    pc->state.status = PC_FAILED;
    pc_pause(pc);
}

uint64_t machine_ticks(const pc_machine *pc, uint32_t hz)
{
    const uint64_t now = pc->state.now, clock_hz = pc->state.clock_hz;
    return now / clock_hz * hz + now % clock_hz * hz / clock_hz;
}

uint64_t machine_cycles(const pc_machine *pc, uint64_t ticks, uint32_t hz)
{
    const uint64_t clock_hz = pc->state.clock_hz;
    return ticks / hz * clock_hz + (ticks % hz * clock_hz + hz - 1) / hz;
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

void machine_catch_up(pc_machine *pc)
{
    machine_state *const state = &pc->state;
    if (state->now >= state->timer_cycle) {
        pic_raise(&state->pic, IRQ_TIMER);
        state->timer_cycle = pit_next_interrupt(pc);
    }
    if (state->now >= kbc_next_byte(&state->kbc))
        kbc_deliver(pc);
    pc->deadline = earlier(pc->until, earlier(state->timer_cycle, kbc_next_byte(&state->kbc)));
    if (state->wake_cycle > state->now)
        pc->deadline = earlier(pc->deadline, state->wake_cycle);
    else if (state->wake_cycle && state->cpu.sleep == CPU_IN_SERVICE)
        state->cpu.sleep = CPU_AWAKE;
    pc->spin.disturbed = true;
}

static bool start(pc_machine *pc, const pc_config *config)
{
    pc->state.clock_hz = config->clock_hz ? config->clock_hz : PC_DEFAULT_HZ;
    pc->ports = config->ports;
    pc->drive.files = config->files;
    if (pc->state.clock_hz < PC_SLOWEST_HZ || pc->state.clock_hz > PC_FASTEST_HZ) {
        machine_fail(pc, "cannot run at that speed: the range is 1 to 1000 MHz");
        return false;
    }
    cpu_create(pc);
    pic_reset(&pc->state.pic);
    pit_reset(pc);
    bios_install(pc);
    dos_install(pc);
    return dos_load(pc, config);
}

pc_machine *pc_create(const pc_config *config, pc_message *why)
{
    pc_machine *const pc = calloc(1, sizeof *pc);
    if (!pc) {
        *why = (pc_message){"needs more memory than the host has"};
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
    x86emu_done(pc->emu);
    drive_forget(&pc->drive);
    free(pc);
}

uint64_t pc_run(pc_machine *pc, uint64_t cycle)
{
    if (pc->state.status <= PC_RESIDENT) {
        pc->until = earlier(cycle, PC_LAST_CYCLE);
        pc->deadline = 0;
        cpu_run(pc);
    }
    return pc->state.now;
}

void pc_pause(pc_machine *pc)
{
    pc->until = pc->deadline = 0;
}

uint64_t pc_now(const pc_machine *pc)
{
    return pc->state.now;
}

uint32_t pc_clock_hz(const pc_machine *pc)
{
    return pc->state.clock_hz;
}

pc_status pc_status_of(const pc_machine *pc)
{
    return (pc_status)pc->state.status;
}

bool pc_wants_key(const pc_machine *pc)
{
    return pc->state.wants_key;
}

uint8_t pc_exit_code(const pc_machine *pc)
{
    return pc->state.exit_code;
}

const char *pc_failure(const pc_machine *pc)
{
    return pc->state.failure.text;
}
