/* As much of a VGA as shows text and keeps time. In a graphics mode its memory is plain memory. */
#ifndef SRC_PC_BOARD_VGA_H
#define SRC_PC_BOARD_VGA_H

#include "src/pc/board/clock.h"
#include "src/pc/pc.h"

enum { VGA_FIRST_PORT = 0x3c0, VGA_LAST_PORT = 0x3df, VGA_CRTC_PORT = 0x3d4 };
enum { VGA_MONOCHROME_MEMORY = 0xb0000 /* not decoded in a colour mode */ };
enum { VGA_TEXT_MEMORY = 0xb8000, VGA_TEXT_SIZE = 0x8000 };

enum {
    CRTC_LAST_COLUMN = 0x01,
    CRTC_TOTAL_LINES = 0x06,
    CRTC_OVERFLOW = 0x07, /* bits 8 and 9 of the line numbers */
    CRTC_CURSOR_TOP = 0x0a,
    CRTC_CURSOR_BOTTOM = 0x0b,
    CRTC_START = 0x0c,  /* two bytes, high first */
    CRTC_CURSOR = 0x0e, /* likewise */
    CRTC_RETRACE_LINE = 0x10,
    CRTC_RETRACE_END = 0x11, /* bit 7 protects registers 0 to 7 */
    CRTC_LAST_LINE = 0x12,
    CRTC_ROW_PAIRS = 0x13,
    CRTC_REGISTERS = 0x19,
    CRTC_SAVED_BYTES = 0x20
};

typedef struct vga_state {
    uint8_t latches[VGA_LAST_PORT - VGA_FIRST_PORT + 1]; /* the last byte written to each port */
    uint8_t crtc[CRTC_SAVED_BYTES];
    uint8_t attribute_index;
    bool attribute_data_next;
    bool graphics, blinks;
} vga_state;

void vga_set_mode(vga_state *vga, bool graphics, uint32_t columns, bool has_480_lines);
void vga_set_address(vga_state *vga, uint32_t index, uint32_t cell);

uint8_t vga_in(vga_state *vga, const cpu_clock *clock, uint16_t port);
void vga_out(vga_state *vga, uint16_t port, uint8_t value);

/* As pc_view_screen(), given the memory from VGA_TEXT_MEMORY on. */
bool vga_view(const vga_state *vga, const uint8_t text[VGA_TEXT_SIZE], pc_screen *screen);

#endif
