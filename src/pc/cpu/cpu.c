/* Drives libx86emu. It calls before_instruction() ahead of each instruction, and that is where
 * time passes, interrupts arrive, and the instructions that it gets wrong are intercepted.
 * Its own memory, ports and interrupt entry are all replaced. */
#include "src/pc/cpu/cpu.h"

#include "src/pc/board/ports.h"
#include "src/pc/cpu/decode.h"
#include "src/pc/cpu/idle_loop.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/cpu/workarounds.h"
#include "src/pc/memory.h"

enum { MEMIO_SIZE_BITS = 0xff, VECTORS_SIZE = 256 * 4 };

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
        if (address < VECTORS_SIZE)
            machine_note_vector(pc, (uint8_t)(address / 4));
        *value = peek(pc, address, size);
    }
    return 0;
}

static void take_interrupts(pc_machine *pc)
{
    machine_state *const state = &pc->state;
    if (state->cpu.inhibits_interrupts)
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
        if (state->clock.now >= pc->deadline) {
            if (state->clock.now >= pc->until)
                return false;
            machine_catch_up(pc);
        }
        take_interrupts(pc);
        if (state->cpu.sleep != CPU_AWAKE && state->clock.now < pc->deadline)
            state->clock.now = pc->deadline;
        else if (state->clock.now < pc->deadline)
            return true;
    }
}

/* libx86emu overruns a buffer on a long row of prefixes, and lets a repeated one undo itself. The
 * prefixes are therefore decoded here, and their effect is set in its mode flags. */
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
        workarounds_repeat(pc, &pc->repeat);
        pc->repeat.repeat = 0;
    }
    while (reach_instruction(pc)) {
        cpu->saved_cs = cpu->R_CS;
        cpu->saved_eip = cpu->R_EIP = cpu->R_IP;
        if (cpu->R_IP == pc->idle.ip || state->clock.now - pc->idle.cycle > IDLE_WATCH_CYCLES)
            idle_loop_check(pc);
        state->clock.now += CYCLES_PER_INSTRUCTION;
        state->cpu.inhibits_interrupts = false;
        state->cpu.stepping = cpu->R_FLG & F_TF;

        instruction code;
        if (!decode_prefixes(pc, &code)) {
            cpu_fault(pc, INT_INVALID);
        } else if (!workarounds_apply(pc, &code)) {
            hand_over(pc, &code);
            return 0;
        }
    }
    return 1;
}

bool cpu_create(pc_machine *pc)
{
    if (!cpu_library_open(&pc->library)) {
        machine_fail(pc, "cannot run without " CPU_LIBRARY_FILE ": install the package libx86emu3, "
                         "or put that file beside opl388 or its libretro core");
        return false;
    }
    pc->emu = pc->library.create(0, 0); /* no permission to use memory or ports of its own */
    pc->emu->_private = pc;
    pc->cpu = &pc->emu->x86;
    pc->library.set_memio_handler(pc->emu, on_access);
    pc->library.set_intr_handler(pc->emu, on_interrupt);
    pc->library.set_code_handler(pc->emu, before_instruction);
    /* Programs written for the 8086 run over the ends of segments, and expect no fault. */
    for (uint32_t i = 0; i < SEGMENT_COUNT; i++)
        pc->cpu->seg[i].limit = UINT32_MAX;
    return true;
}

void cpu_destroy(pc_machine *pc)
{
    if (pc->emu)
        pc->library.done(pc->emu);
    cpu_library_close(&pc->library);
}

void cpu_run(pc_machine *pc)
{
    pc->library.run(pc->emu, 0);
}
