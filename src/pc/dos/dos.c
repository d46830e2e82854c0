/* DOS's interrupts, and its calls about the program, the vectors, the time and itself. */
#include "src/pc/dos/dos.h"

#include <string.h>

#include "src/pc/bios/service.h"
#include "src/pc/bios/video.h"
#include "src/pc/board/rtc.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/dos/blocks.h"
#include "src/pc/dos/console.h"
#include "src/pc/dos/files.h"
#include "src/pc/dos/folders.h"
#include "src/pc/memory.h"

/* DOS's own data, where programs that ask for it are pointed. */
enum { DATA_SEGMENT = 0x0070, IN_DOS_FLAG = 0x0010, NO_LEAD_BYTES = 0x0020, LISTS = 0x0040 };
enum { RESIDENT_STACK = (DOS_FIRST_BLOCK - DATA_SEGMENT) * 16 };
enum { VERSION = 0x0005, CODE_PAGE = 437, LAST_FUNCTION = 0x6c, SMALLEST_RESIDENT = 6 };

void dos_install(pc_machine *pc)
{
    static const dos_kind standard[] = {DOS_CONSOLE, DOS_CONSOLE, DOS_CONSOLE, DOS_NULL, DOS_NULL};
    for (size_t i = 0; i < sizeof standard / sizeof *standard; i++)
        pc->state.dos.handles[i].kind = (uint8_t)standard[i];
    poke16(pc, linear(DATA_SEGMENT, LISTS - 2), DOS_FIRST_BLOCK);
}

static void terminate(pc_machine *pc, uint8_t exit_code)
{
    pc->state.exit_code = exit_code;
    pc->state.status = PC_ENDED;
    pc_pause(pc);
}

static void stay_resident(pc_machine *pc, uint8_t exit_code, uint16_t size)
{
    if (size < SMALLEST_RESIDENT)
        size = SMALLEST_RESIDENT;
    dos_resize(pc, pc->state.dos.psp, &size);
    pc->state.exit_code = exit_code;
    pc->state.status = PC_RESIDENT;
    machine_note_need(pc, NEED_CLIENT);
    cpu_set_segment(pc, R_SS_INDEX, DATA_SEGMENT);
    pc->cpu->R_ESP = RESIDENT_STACK;
    cpu_jump(pc, BIOS_SEGMENT, BIOS_IDLE_LOOP);
}

/* No second program can run. But system("cls") is too common to refuse, and needs none. */
static void run_child(pc_machine *pc)
{
    enum { BLOCK_TAIL = 2 };
    char name[DOS_TEXT_SIZE], tail[DOS_TEXT_SIZE];
    const uint32_t pointer = linear(pc->cpu->R_ES, pc->cpu->R_BX) + BLOCK_TAIL;
    dos_text_at(pc, linear(pc->cpu->R_DS, pc->cpu->R_DX), name);
    dos_text_at(pc, linear(peek16(pc, pointer + 2), peek16(pc, pointer)) + 1, tail);
    tail[strcspn(tail, "\r")] = '\0';
    const char *const arguments = tail + strspn(tail, " ");
    if (drive_same_name(name, DOS_SHELL) && drive_same_name(arguments, "/c cls")) {
        bios_clear_screen(pc);
        dos_return(pc, DOS_OK);
    } else {
        machine_fail(pc, "needs EXEC (DOS call 4Bh) to run %.48s%s%.40s", name,
                     *arguments ? " " : "", arguments);
    }
}

static void return_pointer(pc_machine *pc, uint32_t pointer)
{
    cpu_set_segment(pc, R_ES_INDEX, (uint16_t)(pointer >> 16));
    pc->cpu->R_BX = (uint16_t)pointer;
}

static void get_vector(pc_machine *pc, uint8_t number)
{
    machine_note_vector(pc, number);
    return_pointer(pc, peek32(pc, number * 4U));
}

/* A program that fills an empty vector had read it to save it, and not to find a driver. */
static void set_vector(pc_machine *pc, uint8_t number, uint32_t pointer)
{
    if (pc->state.need == NEED_DRIVER && peek32(pc, number * 4U) == 0)
        machine_note_need(pc, NEED_NOTHING);
    poke32(pc, number * 4U, pointer);
}

static bool process_call(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    dos_state *const dos = &pc->state.dos;
    const uint32_t ds_dx = (uint32_t)cpu->R_DS << 16 | cpu->R_DX;
    /* clang-format off */
    switch (cpu->R_AH) {
    case 0x00: terminate(pc, 0); break;
    case 0x1a: dos->transfer_area = ds_dx; break;
    case 0x25: set_vector(pc, cpu->R_AL, ds_dx); break;
    case 0x2f: return_pointer(pc, dos->transfer_area); break;
    case 0x31: stay_resident(pc, cpu->R_AL, cpu->R_DX); break;
    case 0x34: return_pointer(pc, DATA_SEGMENT << 16 | IN_DOS_FLAG); break;
    case 0x35: get_vector(pc, cpu->R_AL); break;
    case 0x4b: run_child(pc); break;
    case 0x4c: terminate(pc, cpu->R_AL); break;
    case 0x4d: cpu->R_AX = 0; break; /* a child's exit code */
    case 0x50: dos->psp = cpu->R_BX; break;
    case 0x51:
    case 0x62: cpu->R_BX = dos->psp; break;
    case 0x52: return_pointer(pc, DATA_SEGMENT << 16 | LISTS); break;
    default:   return false;
    }
    /* clang-format on */
    return true;
}

/* The time of day is the BIOS's tick count, so it races when a program speeds up the timer. */
static bool time_call(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    uint64_t hundredths = (uint64_t)peek32(pc, BDA_TICKS) * PIT_FULL_COUNT * 100 / PIT_HZ;
    switch (cpu->R_AH) {
    case 0x2a: /* get the date */
        cpu->R_AL = 0;
        cpu->R_CX = RTC_YEAR;
        cpu->R_DX = 0x0101;
        return true;
    case 0x2b: /* set it, which is also how programs look for DESQview */
        cpu->R_AL = 0xff;
        return true;
    case 0x2c: /* get the time */
        cpu->R_CH = (uint8_t)(hundredths / 360000 % 24);
        cpu->R_CL = (uint8_t)(hundredths / 6000 % 60);
        cpu->R_DH = (uint8_t)(hundredths / 100 % 60);
        cpu->R_DL = (uint8_t)(hundredths % 100);
        return true;
    case 0x2d: /* set it */
        hundredths = ((cpu->R_CH * 60U + cpu->R_CL) * 60 + cpu->R_DH) * 100 + cpu->R_DL;
        poke32(pc, BDA_TICKS, (uint32_t)(hundredths * PIT_HZ / 100 / PIT_FULL_COUNT));
        cpu->R_AL = 0;
        return true;
    default:
        return false;
    }
}

static void get_country(pc_machine *pc)
{
    /* Month first, the currency, the separators, two decimals, and a routine to change case. */
    static const uint8_t usa[] = {0, 0, '$', 0, 0, 0, 0, ',', 0, '.', 0, '-', 0, ':', 0, 0, 2, 0};
    const uint32_t address = linear(pc->cpu->R_DS, pc->cpu->R_DX);
    if (pc->cpu->R_DX != UINT16_MAX) {
        poke_bytes(pc, address, usa, sizeof usa);
        poke32(pc, address + sizeof usa, (uint32_t)BIOS_SEGMENT << 16 | BIOS_FAR_RETURN);
        poke16(pc, address + sizeof usa + 4, ',');
    }
    pc->cpu->R_AX = pc->cpu->R_BX = 1;
    dos_return(pc, DOS_OK);
}

/* The calls that compilers' start-up code makes. */
static bool system_call(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    switch (cpu->R_AH) {
    case 0x0d: /* flush the disk */
    case 0x2e: /* verify writes */
        return true;
    case 0x30:
        cpu->R_AX = VERSION;
        cpu->R_BX = cpu->R_CX = 0;
        return true;
    case 0x33: /* Ctrl-Break checking, the boot drive, the true version */
        if (cpu->R_AL == 0x06)
            cpu->R_BX = VERSION;
        if (cpu->R_AL != 0x01)
            cpu->R_DL = cpu->R_AL == 0x05 ? DOS_DRIVE_C + 1 : 0;
        return true;
    case 0x37: /* the character that starts a switch */
        cpu->R_AL = 0;
        cpu->R_DL = '/';
        return true;
    case 0x38:
        get_country(pc);
        return true;
    case 0x54: /* whether writes are verified */
        cpu->R_AL = 0;
        return true;
    case 0x59: /* more about the last error */
        cpu->R_AX = pc->state.dos.last_error;
        cpu->R_BX = 0x0803;
        cpu->R_CH = 2;
        return true;
    case 0x5d: /* sharing, */
    case 0x5e: /* the network, */
    case 0x5f:
    case 0x65: /* and more about the country */
        dos_return(pc, DOS_BAD_FUNCTION);
        return true;
    case 0x63: /* the lead bytes of two-byte characters */
        cpu_set_segment(pc, R_DS_INDEX, DATA_SEGMENT);
        cpu->R_SI = NO_LEAD_BYTES;
        cpu->R_AL = 0;
        dos_return(pc, DOS_OK);
        return true;
    case 0x66:
        cpu->R_BX = cpu->R_DX = CODE_PAGE;
        dos_return(pc, DOS_OK);
        return true;
    default:
        return false;
    }
}

/* Calls beyond DOS 5's last are probes for something newer, and get its answer: AL = 0. */
static void function_call(pc_machine *pc)
{
    bios_allow_interrupts(pc);
    if (pc->cpu->R_AH > LAST_FUNCTION) {
        pc->cpu->R_AL = 0;
        bios_return_flag(pc, F_CF, true);
    } else if (!dos_console_call(pc) && !dos_file_call(pc) && !dos_folder_call(pc) &&
               !dos_memory_call(pc) && !process_call(pc) && !time_call(pc) && !system_call(pc)) {
        machine_fail(pc, "needs DOS call %02Xh (interrupt 21h), which is not provided",
                     pc->cpu->R_AH);
    }
}

/* Interrupt 2Fh. Nothing is installed, so every call returns as it came. */
static void multiplex(pc_machine *pc)
{
    enum { FIND_DPMI = 0x1687, XMS = 0x43, FIRST_FOR_PROGRAMS = 0x80 };
    if (pc->cpu->R_AX == FIND_DPMI)
        machine_note_need(pc, NEED_DPMI);
    else if (pc->cpu->R_AH == XMS)
        machine_note_need(pc, NEED_XMS);
    else if (pc->cpu->R_AH >= FIRST_FOR_PROGRAMS)
        machine_note_need(pc, NEED_DRIVER);
}

bool dos_interrupt(pc_machine *pc, uint8_t number)
{
    switch (number) {
    case 0x20:
    case 0x22:
        terminate(pc, 0);
        return true;
    case 0x21:
        function_call(pc);
        return true;
    case 0x27:
        stay_resident(pc, 0, (uint16_t)((pc->cpu->R_DX + 15) / 16));
        return true;
    case 0x29:
        bios_print(pc, pc->cpu->R_AL);
        return true;
    case 0x2f:
        multiplex(pc);
        return true;
    default:
        return false;
    }
}
