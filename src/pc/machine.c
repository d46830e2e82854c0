#include "src/pc/machine.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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

void machine_note_vector(pc_machine *pc, uint8_t number)
{
    enum { EMS_INTERRUPT = 0x67 };
    static const uint8_t empty[4];
    if (number == EMS_INTERRUPT)
        machine_note_need(pc, NEED_EMS);
    else if (memcmp(&pc->memory[number * sizeof empty], empty, sizeof empty) == 0)
        machine_note_need(pc, NEED_DRIVER);
}

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

void machine_catch_up(pc_machine *pc)
{
    machine_state *const state = &pc->state;
    if (state->clock.now >= state->timer_cycle) {
        pic_raise(&state->pic, IRQ_TIMER);
        state->timer_cycle = pit_next_interrupt(&state->pit, &state->clock);
    }
    if (state->clock.now >= kbc_next_byte(&state->kbc) && kbc_deliver(&state->kbc, &state->clock))
        pic_raise(&state->pic, IRQ_KEYBOARD);
    pc->deadline = earlier(pc->until, earlier(state->timer_cycle, kbc_next_byte(&state->kbc)));
    if (state->wake_cycle > state->clock.now)
        pc->deadline = earlier(pc->deadline, state->wake_cycle);
    else if (state->wake_cycle && state->cpu.sleep == CPU_IN_SERVICE)
        state->cpu.sleep = CPU_AWAKE;
    pc->idle.disturbed = true;
}

uint8_t machine_read_kbc(pc_machine *pc, uint16_t port)
{
    machine_reschedule(pc);
    return kbc_in(&pc->state.kbc, &pc->state.clock, port);
}

void pc_pause(pc_machine *pc)
{
    pc->until = pc->deadline = 0;
}

uint64_t pc_now(const pc_machine *pc)
{
    return pc->state.clock.now;
}

uint32_t pc_clock_hz(const pc_machine *pc)
{
    return pc->state.clock.hz;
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

const char *pc_unmet_need(const pc_machine *pc)
{
    static const char *const phrases[] = {
        [NEED_DPMI] = "looked for a DOS extender (DPMI)",
        [NEED_XMS] = "looked for extended memory (XMS)",
        [NEED_EMS] = "looked for expanded memory (EMS)",
        [NEED_DRIVER] = "looked for a resident driver",
        [NEED_CLIENT] = "went resident, like a driver that waits for a second program",
    };
    return pc->state.needs_waived ? NULL : phrases[pc->state.need];
}

void pc_waive_needs(pc_machine *pc)
{
    pc->state.needs_waived = true;
}

bool pc_view_screen(const pc_machine *pc, pc_screen *screen)
{
    return vga_view(&pc->state.vga, &pc->memory[VGA_TEXT_MEMORY], screen);
}

void pc_key(pc_machine *pc, uint16_t key, bool down)
{
    kbc_key(&pc->state.kbc, key, down);
}

void pc_type(pc_machine *pc, uint16_t key)
{
    kbc_type(&pc->state.kbc, key);
}
