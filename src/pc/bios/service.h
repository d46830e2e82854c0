/* What the services of the BIOS and DOS share: the BIOS data area, and how a service returns. */
#ifndef SRC_PC_BIOS_SERVICE_H
#define SRC_PC_BIOS_SERVICE_H

#include "src/pc/pc.h"

enum { BIOS_SEGMENT = 0xf000 };

/* ROM addresses: the idle loop that runs after a program goes resident, and a far return. */
enum { BIOS_IDLE_LOOP = 0x0420, BIOS_FAR_RETURN = 0x0430 };

/* The BIOS data area, which programs also read and write directly. */
enum {
    BDA_EQUIPMENT = 0x410,
    BDA_KILOBYTES = 0x413,
    BDA_SHIFTS = 0x417,
    BDA_KEYS_HEAD = 0x41a,
    BDA_KEYS_TAIL = 0x41c,
    BDA_MOTOR_TICKS = 0x440,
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

typedef enum bios_frame_word { FRAME_IP, FRAME_CS, FRAME_FLAGS } bios_frame_word;

/* The address of a word that the caller's INT pushed. */
uint32_t bios_frame_address(const pc_machine *pc, bios_frame_word word);

/* Sets a flag that the service's IRET will restore. */
void bios_return_flag(pc_machine *pc, uint16_t flag, bool on);

/* A real service runs with interrupts on, whatever its caller had. So the clock advances, and keys
 * arrive, for a program that polls them after CLI. */
void bios_allow_interrupts(pc_machine *pc);

/* For a service that cannot finish yet: sleeps until an interrupt, then runs it again. */
void bios_block(pc_machine *pc);

#endif
