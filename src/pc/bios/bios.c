/* The ROM, the dispatch of each interrupt to its service, and the equipment and clock services. */
#include "src/pc/bios/bios.h"

#include <string.h>

#include "src/pc/bios/keyboard.h"
#include "src/pc/bios/service.h"
#include "src/pc/bios/video.h"
#include "src/pc/board/rtc.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/memory.h"

#define TRAP(number) 0x0f, CPU_TRAP_OPCODE, (number)

enum { STUB_SIZE = 4, TIMER_HANDLER = 0x0400, RESET_ENTRY = 0xfff0, IRET = 0xcf };
enum { TICKS_IN_DAY = 0x1800b0 };
enum { EQUIPMENT = 0x0020 /* 80-column colour, and no FPU */, KILOBYTES = 640 };
enum { UNSUPPORTED = 0x86, EMS_UNDEFINED = 0x84, DEVICE_TIMED_OUT = 0x81 };

static void write_rom(pc_machine *pc, uint16_t offset, const uint8_t *bytes, size_t count)
{
    memcpy(&pc->memory[linear(BIOS_SEGMENT, offset)], bytes, count);
}

static void set_vector(pc_machine *pc, uint32_t number, uint32_t offset)
{
    poke32(pc, number * 4, (uint32_t)BIOS_SEGMENT << 16 | offset);
}

/* Programs look for an empty vector to install themselves in, and to see that no driver is there.
 */
static bool is_left_empty(uint32_t number)
{
    return (number >= 0x60 && number <= 0x66) || number >= 0x78;
}

void bios_install(pc_machine *pc)
{
    /* IBM's BIOS saves DS, AX and DX round interrupt 1Ch, so hooks change them freely. */
    static const uint8_t timer[] = {
        TRAP(8),             /* count_tick() */
        0x1e,    0x50, 0x52, /* push ds; push ax; push dx */
        0xcd,    0x1c, 0xfa, /* int 1ch; cli */
        0xb0,    0x20,       /* mov al, 20h */
        0xe6,    0x20,       /* out 20h, al */
        0x5a,    0x58, 0x1f, /* pop dx; pop ax; pop ds */
        IRET,
    };
    /* again: sti; hlt; int 28h; jmp again */
    static const uint8_t idle[] = {0xfb, 0xf4, 0xcd, 0x28, 0xeb, 0xfa};
    static const uint8_t far_return[] = {0xcb};
    /* The reset entry, the ROM's date, and the model byte of an AT. */
    static const uint8_t end[] = {TRAP(0x19), 0,   0,   '0', '1', '/', '0',
                                  '1',        '/', '9', '5', 0,   0xfc};

    memset(&pc->memory[VGA_MONOCHROME_MEMORY], 0xff, VGA_TEXT_MEMORY - VGA_MONOCHROME_MEMORY);
    memset(&pc->memory[ROM_START], 0xff, linear(BIOS_SEGMENT, 0) - ROM_START);
    for (uint32_t number = 0; number <= UINT8_MAX; number++) {
        if (is_left_empty(number))
            continue;
        const uint8_t stub[STUB_SIZE] = {TRAP((uint8_t)number), IRET};
        write_rom(pc, (uint16_t)(number * STUB_SIZE), stub, sizeof stub);
        set_vector(pc, number, number * STUB_SIZE);
    }
    write_rom(pc, TIMER_HANDLER, timer, sizeof timer);
    write_rom(pc, BIOS_IDLE_LOOP, idle, sizeof idle);
    write_rom(pc, BIOS_FAR_RETURN, far_return, sizeof far_return);
    write_rom(pc, RESET_ENTRY, end, sizeof end);
    set_vector(pc, 8, TIMER_HANDLER);

    poke16(pc, BDA_EQUIPMENT, EQUIPMENT);
    poke16(pc, BDA_KILOBYTES, KILOBYTES);
    bios_video_reset(pc);
    bios_keyboard_reset(pc);
}

/* The diskette motor's time-out counts down too, and programs borrow it as a timer. */
static void count_tick(pc_machine *pc)
{
    poke8(pc, BDA_MOTOR_TICKS, peek8(pc, BDA_MOTOR_TICKS) - 1U);
    const uint32_t ticks = peek32(pc, BDA_TICKS) + 1;
    poke32(pc, BDA_TICKS, ticks == TICKS_IN_DAY ? 0 : ticks);
    if (ticks == TICKS_IN_DAY)
        poke8(pc, BDA_MIDNIGHT, 1);
}

static void clock_service(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    const rtc_time time = rtc_now(&pc->state.clock);
    bios_return_flag(pc, F_CF, false);
    switch (cpu->R_AH) {
    case 0x00: /* get the ticks */
        cpu->R_DX = peek16(pc, BDA_TICKS);
        cpu->R_CX = peek16(pc, BDA_TICKS + 2);
        cpu->R_AL = peek8(pc, BDA_MIDNIGHT);
        poke8(pc, BDA_MIDNIGHT, 0);
        break;
    case 0x01: /* set them */
        poke32(pc, BDA_TICKS, (uint32_t)cpu->R_CX << 16 | cpu->R_DX);
        poke8(pc, BDA_MIDNIGHT, 0);
        break;
    case 0x02: /* get the time */
        cpu->R_CX = (uint16_t)(time.hours << 8 | time.minutes);
        cpu->R_DX = (uint16_t)(time.seconds << 8);
        break;
    case 0x04: /* get the date */
        cpu->R_CX = (uint16_t)(to_bcd(RTC_YEAR / 100) << 8 | to_bcd(RTC_YEAR % 100));
        cpu->R_DX = 0x0101;
        break;
    default:
        bios_return_flag(pc, F_CF, true);
    }
}

static void wait_microseconds(pc_machine *pc, uint32_t microseconds)
{
    machine_state *const state = &pc->state;
    if (!state->wake_cycle)
        state->wake_cycle =
            state->clock.now + clock_cycles(&pc->state.clock, microseconds, 1000000);
    if (state->clock.now < state->wake_cycle)
        bios_block(pc);
    else
        state->wake_cycle = 0;
}

static void system_service(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    bios_return_flag(pc, F_CF, false);
    switch (cpu->R_AH) {
    case 0x86:
        wait_microseconds(pc, (uint32_t)cpu->R_CX << 16 | cpu->R_DX);
        break;
    case 0x88: /* the kilobytes of extended memory */
        cpu->R_AX = 0;
        machine_note_need(pc, NEED_XMS);
        break;
    case 0x89:
        machine_fail(pc, "needs protected mode, as a DOS extender does");
        break;
    default:
        cpu->R_AH = UNSUPPORTED;
        bios_return_flag(pc, F_CF, true);
    }
}

static void expanded_memory_service(pc_machine *pc)
{
    pc->cpu->R_AH = EMS_UNDEFINED;
    machine_note_need(pc, NEED_EMS);
}

static void crash(pc_machine *pc, const char *cause)
{
    const uint16_t ip = peek16(pc, bios_frame_address(pc, FRAME_IP));
    const uint16_t cs = peek16(pc, bios_frame_address(pc, FRAME_CS));
    const uint32_t at = linear(cs, ip);
    machine_fail(pc, "%s (%02X %02X %02X at %04X:%04X)", cause, peek8(pc, at), peek8(pc, at + 1),
                 peek8(pc, at + 2), cs, ip);
}

/* Interrupts that return with nothing changed: hooks for programs to fill, and the entries of the
 * mouse driver, debuggers and the like, where that answer means that none is installed. */
static bool is_quiet(uint8_t number)
{
    static const uint8_t quiet[] = {0x01, 0x02, 0x03, 0x04, 0x1b, 0x1c, 0x23, 0x24,
                                    0x28, 0x2a, 0x33, 0x41, 0x4b, 0x5c, 0x68};
    return memchr(quiet, number, sizeof quiet) || (number >= 0x70 && number <= 0x77);
}

/* A BIOS points its spare vectors at an IRET. Drivers take them over, or share 2Dh. */
static bool is_spare(uint8_t number)
{
    return number == 0x2d || (number >= 0x42 && number <= 0x6f);
}

static bool other_interrupt(pc_machine *pc, uint8_t number)
{
    if (number >= 0x0a && number <= 0x0f)
        pic_out(&pc->state.pic, PIC_COMMAND_PORT, PIC_END_OF_INTERRUPT);
    else if (number >= 0x34 && number <= 0x3e)
        machine_fail(pc, "needs an FPU, or an emulator of one at interrupt %02Xh", number);
    else if (is_spare(number) && !is_quiet(number))
        machine_note_need(pc, NEED_DRIVER);
    else
        return is_quiet(number);
    return true;
}

bool bios_interrupt(pc_machine *pc, uint8_t number)
{
    if (number == 0x10 || number == 0x15 || number == 0x16 || number == 0x1a)
        bios_allow_interrupts(pc);
    /* clang-format off */
    switch (number) {
    case INT_DIVIDE:  crash(pc, "has crashed with a divide error"); break;
    case INT_BOUND:   crash(pc, "has crashed with an index out of bounds"); break;
    case INT_INVALID: crash(pc, "has met an instruction that a 386 in real mode lacks"); break;
    case 0x08:        count_tick(pc); break;
    case 0x09:        bios_keyboard_interrupt(pc); break;
    case 0x10:        bios_video_service(pc); break;
    case 0x11:        pc->cpu->R_AX = peek16(pc, BDA_EQUIPMENT); break;
    case 0x12:        pc->cpu->R_AX = peek16(pc, BDA_KILOBYTES); break;
    case 0x14:        /* serial ports, and */
    case 0x17:        pc->cpu->R_AH = DEVICE_TIMED_OUT; break; /* printers */
    case 0x15:        system_service(pc); break;
    case 0x16:        bios_keyboard_service(pc); break;
    case 0x19:        machine_fail(pc, "has restarted the PC"); break;
    case 0x1a:        clock_service(pc); break;
    case 0x31:        machine_fail(pc, "needs a DOS extender (DPMI)"); break;
    case 0x67:        expanded_memory_service(pc); break;
    default:          return other_interrupt(pc, number);
    }
    /* clang-format on */
    return true;
}
