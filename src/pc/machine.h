/* The inside of the PC, shared by its parts:
 *
 *     cpu, decode, mend, spin      the processor: libx86emu, and what keeps it right and safe
 *     ports, pit, pic, kbc, vga    the chips on the board
 *     bios*, dos*, loader          the system software, reached through traps in ROM
 *     drive, folder                the host's files under DOS names */
#ifndef SRC_PC_MACHINE_H
#define SRC_PC_MACHINE_H

#include "src/pc/cpu/cpu.h"
#include "src/pc/dos/dos.h"
#include "src/pc/dos/drive.h"
#include "src/pc/board/kbc.h"
#include "src/pc/pc.h"
#include "src/pc/board/pic.h"
#include "src/pc/board/pit.h"
#include "src/pc/board/vga.h"

#define PC_NEVER UINT64_MAX

enum { MEMORY_SIZE = 1 << 20, ROM_START = 0xc0000 };

/* With the registers and the memory, this is all that a saved state holds. */
typedef struct machine_state {
    uint64_t now;         /* cycles since the program started */
    uint64_t timer_cycle; /* when the timer next interrupts */
    uint64_t wake_cycle;  /* when the BIOS's timed wait is over, or 0 */
    uint32_t clock_hz;
    uint8_t status; /* a pc_status */
    uint8_t exit_code;
    pc_message failure;
    bool wants_key;    /* its last look at the keyboard found nothing */
    bool used_bus;     /* it has written to an expansion card */
    uint8_t port_61;   /* bit 0 is the gate of the timer's third counter */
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
    x86emu_t *emu;
    x86emu_regs_t *cpu; /* the registers, inside emu */
    uint64_t until;     /* where pc_run() stops */
    uint64_t deadline;  /* the earlier of that and the next event */
    instruction repeat; /* the string instruction in progress, if it has a `repeat` prefix */
    uint16_t repeat_ip; /* where that starts */
    spin_watch spin;
    pc_ports ports;
    drive drive;
    uint8_t memory[MEMORY_SIZE];
};

/* Stops the machine for good, with a cause that completes "the program ...". */
void machine_fail(pc_machine *pc, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Raises the interrupts that are due, and sets the deadline. */
void machine_catch_up(pc_machine *pc);

/* The ticks that a clock of `hz` has made by now. */
uint64_t machine_ticks(const pc_machine *pc, uint32_t hz);

/* The cycles that a clock of `hz` needs for so many ticks, rounded up. */
uint64_t machine_cycles(const pc_machine *pc, uint64_t ticks, uint32_t hz);

/* An access of 1, 2 or 4 bytes to the I/O space, with the time that it takes. */
uint32_t ports_in(pc_machine *pc, uint16_t port, uint32_t size);
void ports_out(pc_machine *pc, uint16_t port, uint32_t size, uint32_t value);

#endif
