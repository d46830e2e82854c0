/* The inside of the PC: the state that its parts share, and its schedule of events. Each folder
 * calls only those before it:
 *
 *     board/   the timer, interrupt controller, keyboard, clock and VGA, and their ports
 *     cpu/     the processor: libx86emu, and the workarounds that keep it right and safe
 *     bios/    the ROM, and the BIOS's services in C
 *     dos/     DOS's services in C, its loader, and the host's files under DOS names
 *
 * run.c puts them together. */
#ifndef SRC_PC_MACHINE_H
#define SRC_PC_MACHINE_H

#include "src/common/attributes.h"
#include "src/pc/board/kbc.h"
#include "src/pc/board/pic.h"
#include "src/pc/board/pit.h"
#include "src/pc/board/vga.h"
#include "src/pc/cpu/library.h"
#include "src/pc/cpu/state.h"
#include "src/pc/dos/state.h"
#include "src/pc/pc.h"

enum { MEMORY_SIZE = 1 << 20, ROM_START = 0xc0000 };

/* What a program can look for and not find. Saved states hold these numbers. */
typedef enum machine_need {
    NEED_NOTHING,
    NEED_DPMI,
    NEED_XMS,
    NEED_EMS,
    NEED_DRIVER,
    NEED_CLIENT /* it has gone resident, as a driver does to serve the next program */
} machine_need;

/* With the registers and the memory, this is all that a saved state holds. */
typedef struct machine_state {
    cpu_clock clock;
    uint64_t timer_cycle; /* when the timer next interrupts */
    uint64_t wake_cycle;  /* when the BIOS's timed wait is over, or 0 */
    uint8_t status;       /* a pc_status */
    uint8_t exit_code;
    pc_message failure;
    bool wants_key;    /* its last look at the keyboard found nothing */
    uint8_t need;      /* a machine_need: the latest */
    bool needs_waived; /* see pc_waive_needs() */
    uint8_t rtc_index; /* as written to port 70 */
    cpu_state cpu;
    pit_state pit;
    pic_state pic;
    kbc_state kbc;
    vga_state vga;
    dos_state dos;
} machine_state;

struct pc_machine {
    machine_state state;
    cpu_library library;
    x86emu_t *emu;
    x86emu_regs_t *cpu; /* the registers, inside emu */
    uint64_t until;     /* where pc_run() stops */
    uint64_t deadline;  /* the earlier of that and the next event */
    instruction repeat; /* the string instruction in progress, if it has a `repeat` prefix */
    uint16_t repeat_ip; /* where that starts */
    idle_watch idle;
    void (*serve)(pc_machine *pc, uint8_t interrupt); /* called by a trap in ROM */
    pc_ports ports;
    drive drive;
    uint8_t memory[MEMORY_SIZE];
};

/* Stops the machine for good, with a cause that completes "the program ...". */
void machine_fail(pc_machine *pc, const char *format, ...) PRINTF_LIKE(2, 3);

static inline void machine_note_need(pc_machine *pc, machine_need need)
{
    pc->state.need = (uint8_t)need;
}

/* Notes what a program is looking for, if anything, when it reads an interrupt's vector. */
void machine_note_vector(pc_machine *pc, uint8_t number);

/* Raises the interrupts that are due, and sets the deadline. */
void machine_catch_up(pc_machine *pc);

/* Has machine_catch_up() called before the next instruction, because an event has moved. */
static inline void machine_reschedule(pc_machine *pc)
{
    pc->deadline = 0;
}

/* Reads a port of the keyboard controller, which can make its next byte due. */
uint8_t machine_read_kbc(pc_machine *pc, uint16_t port);

#endif
