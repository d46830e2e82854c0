/* The BIOS. Each interrupt vector leads to a trap in ROM, an opcode that no processor has, followed
 * by IRET. The trap runs the service in C, on the guest's registers. */
#ifndef SRC_PC_BIOS_BIOS_H
#define SRC_PC_BIOS_BIOS_H

#include "src/pc/pc.h"

enum { BIOS_SEGMENT = 0xf000, BIOS_TRAP_OPCODE = 0xff /* after 0f, and before the number */ };

/* Where a resident program leaves the processor, and a far routine that does nothing. */
enum { BIOS_IDLE_LOOP = 0x0420, BIOS_FAR_RETURN = 0x0430 };

/* The BIOS data area, which programs also read and write directly. */
enum {
    BDA_EQUIPMENT = 0x410,
    BDA_KILOBYTES = 0x413,
    BDA_SHIFTS = 0x417,
    BDA_KEYS_HEAD = 0x41a,
    BDA_KEYS_TAIL = 0x41c,
    BDA_VIDEO_MODE = 0x449,
    BDA_COLUMNS = 0x44a,
    BDA_PAGE_SIZE = 0x44c,
    BDA_PAGE_START = 0x44e,
    BDA_CURSORS = 0x450, /* a column and a row for each page */
    BDA_CURSOR_SHAPE = 0x460,
    BDA_PAGE = 0x462,
    BDA_CRTC_PORT = 0x463,
    BDA_TICKS = 0x46c,
    BDA_MIDNIGHT = 0x470,
    BDA_KEYS_START = 0x480,
    BDA_KEYS_END = 0x482,
    BDA_LAST_ROW = 0x484,
    BDA_FONT_HEIGHT = 0x485,
    BDA_EGA_INFO = 0x487,
    BDA_KEYBOARD_STATE = 0x496
};

/* So that every run is the same, each starts at midnight on Sunday 1 January 1995. */
enum { BIOS_YEAR = 1995 };

/* In binary-coded decimal. */
typedef struct bios_time {
    uint8_t hours, minutes, seconds;
} bios_time;

bios_time bios_real_time(const pc_machine *pc);

void bios_install(pc_machine *pc);
void bios_trap(pc_machine *pc, uint8_t number);

/* For a service: sets a flag that its IRET will restore. */
void bios_return_flag(pc_machine *pc, uint16_t flag, bool on);

/* For a service that cannot finish yet: sleeps until an interrupt, then runs it again. */
void bios_block(pc_machine *pc);

/* ---- bios_video.c --------------------------------------------------------------------------- */

void bios_video_reset(pc_machine *pc);
void bios_video_service(pc_machine *pc);

/* Writes at the cursor like a teletype. */
void bios_print(pc_machine *pc, uint8_t character);
void bios_clear_screen(pc_machine *pc);
uint32_t bios_column(const pc_machine *pc);

/* ---- bios_keyboard.c ------------------------------------------------------------------------ */

void bios_keyboard_reset(pc_machine *pc);
void bios_keyboard_interrupt(pc_machine *pc);
void bios_keyboard_service(pc_machine *pc);

/* The next keystroke, if one waits: its character in the low byte, or 0, and its scan code. */
bool bios_peek_key(pc_machine *pc, uint16_t *stroke);
bool bios_take_key(pc_machine *pc, uint16_t *stroke);

#endif
