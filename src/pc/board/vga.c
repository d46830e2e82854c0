#include "src/pc/board/vga.h"

enum { ATTRIBUTE_PORT = 0x3c0, MISC_READ_PORT = 0x3cc, STATUS_PORT = 0x3da };
enum { ATTRIBUTE_MODE = 0x10, ATTRIBUTE_BLINKS = 0x08, CURSOR_OFF = 0x20, MISC_COLOUR = 0x67 };
enum { DOT_HZ = 25175000, DOTS_IN_LINE = 800, DOTS_SHOWN = 640, RETRACE_LINES = 2 };
enum { PROTECT = 0x80, LINE_COMPARE_BIT_8 = 0x10 };
enum { STATUS_BLANK = 0x01, STATUS_RETRACE = 0x08 };

void vga_set_mode(vga_state *vga, bool graphics, uint32_t columns, bool has_480_lines)
{
    *vga = (vga_state){.graphics = graphics, .blinks = true};
    vga->crtc[CRTC_LAST_COLUMN] = (uint8_t)(columns - 1);
    vga->crtc[CRTC_ROW_PAIRS] = (uint8_t)(columns / 2);
    vga->crtc[CRTC_TOTAL_LINES] = has_480_lines ? 0x0b : 0xbf;
    vga->crtc[CRTC_OVERFLOW] = has_480_lines ? 0x3e : 0x1f;
    vga->crtc[CRTC_RETRACE_LINE] = has_480_lines ? 0xea : 0x9c;
    vga->crtc[CRTC_RETRACE_END] = PROTECT | (has_480_lines ? 0x0c : 0x0e);
    vga->crtc[CRTC_LAST_LINE] = has_480_lines ? 0xdf : 0x8f;
    vga->crtc[CRTC_CURSOR_TOP] = 13;
    vga->crtc[CRTC_CURSOR_BOTTOM] = 14;
}

void vga_set_address(vga_state *vga, uint32_t index, uint32_t cell)
{
    vga->crtc[index] = (uint8_t)(cell >> 8);
    vga->crtc[index + 1] = (uint8_t)cell;
}

static uint32_t address_in(const vga_state *vga, uint32_t index)
{
    return (uint32_t)vga->crtc[index] << 8 | vga->crtc[index + 1];
}

static uint32_t line_in(const vga_state *vga, uint32_t index, uint32_t bit_8, uint32_t bit_9)
{
    const uint32_t overflow = vga->crtc[CRTC_OVERFLOW];
    return vga->crtc[index] | (overflow >> bit_8 & 1) << 8 | (overflow >> bit_9 & 1) << 9;
}

/* Works out the position of the beam. Programs pace their music by it, so it follows the registers
 * that they set. */
static uint8_t status(const vga_state *vga, const cpu_clock *clock)
{
    const uint64_t dots = clock_ticks(clock, DOT_HZ);
    const uint32_t lines = line_in(vga, CRTC_TOTAL_LINES, 0, 5) + 2;
    const uint32_t line = (uint32_t)(dots / DOTS_IN_LINE % lines);
    if (line - line_in(vga, CRTC_RETRACE_LINE, 2, 7) % lines < RETRACE_LINES)
        return STATUS_RETRACE | STATUS_BLANK;
    if (line > line_in(vga, CRTC_LAST_LINE, 1, 6) || dots % DOTS_IN_LINE >= DOTS_SHOWN)
        return STATUS_BLANK;
    return 0;
}

static uint8_t crtc_index(const vga_state *vga)
{
    return vga->latches[VGA_CRTC_PORT - VGA_FIRST_PORT];
}

/* Programs write where a VGA has no register to find a Super VGA, and write the protected ones with
 * values meant for a CGA. Neither may change the frame rate. */
static void write_crtc(vga_state *vga, uint8_t index, uint8_t value)
{
    if (index >= CRTC_REGISTERS)
        return;
    uint8_t writable = UINT8_MAX;
    if (index <= CRTC_OVERFLOW && (vga->crtc[CRTC_RETRACE_END] & PROTECT))
        writable = index == CRTC_OVERFLOW ? LINE_COMPARE_BIT_8 : 0;
    vga->crtc[index] = (uint8_t)((vga->crtc[index] & ~writable) | (value & writable));
}

uint8_t vga_in(vga_state *vga, const cpu_clock *clock, uint16_t port)
{
    switch (port) {
    case STATUS_PORT:
        vga->attribute_data_next = false;
        return status(vga, clock);
    case VGA_CRTC_PORT + 1:
        return crtc_index(vga) < CRTC_REGISTERS ? vga->crtc[crtc_index(vga)] : 0;
    case MISC_READ_PORT:
        return MISC_COLOUR;
    default:
        return vga->latches[port - VGA_FIRST_PORT];
    }
}

void vga_out(vga_state *vga, uint16_t port, uint8_t value)
{
    vga->latches[port - VGA_FIRST_PORT] = value;
    if (port == VGA_CRTC_PORT + 1)
        write_crtc(vga, crtc_index(vga), value);
    if (port != ATTRIBUTE_PORT)
        return;
    if (!vga->attribute_data_next)
        vga->attribute_index = value & 0x1f;
    else if (vga->attribute_index == ATTRIBUTE_MODE)
        vga->blinks = value & ATTRIBUTE_BLINKS;
    vga->attribute_data_next = !vga->attribute_data_next;
}

/* A screen of 40 columns is shown in the middle. */
bool vga_view(const vga_state *vga, const uint8_t text[VGA_TEXT_SIZE], pc_screen *screen)
{
    if (vga->graphics)
        return false;
    const uint32_t last_column = vga->crtc[CRTC_LAST_COLUMN];
    const uint32_t columns = last_column < PC_COLUMNS ? last_column + 1 : PC_COLUMNS;
    const uint32_t margin = (PC_COLUMNS - columns) / 2;
    const uint32_t start = address_in(vga, CRTC_START), cursor = address_in(vga, CRTC_CURSOR);
    const uint32_t top = vga->crtc[CRTC_CURSOR_TOP];
    const bool has_cursor = !(top & CURSOR_OFF) && top <= vga->crtc[CRTC_CURSOR_BOTTOM];

    *screen = (pc_screen){.blinks = vga->blinks};
    for (uint32_t row = 0; row < PC_ROWS; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            const uint32_t cell = start + row * 2 * vga->crtc[CRTC_ROW_PAIRS] + column;
            const uint8_t *const bytes = &text[cell * 2 % VGA_TEXT_SIZE];
            screen->cells[row][margin + column] = (pc_cell){bytes[0], bytes[1]};
            if (cell == cursor) {
                screen->cursor_row = (uint8_t)row;
                screen->cursor_column = (uint8_t)(margin + column);
                screen->cursor_shown = has_cursor;
            }
        }
    }
    return true;
}
