#include "src/pc/bios/video.h"

#include "src/pc/bios/service.h"
#include "src/pc/cpu/registers.h"
#include "src/pc/memory.h"

enum { PAGES = 8, GREY_ON_BLACK = 0x07, KEEP_COLOURS = 0x100, KEEP_SCREEN = 0x80 };
enum { CYCLES_PER_CELL = 2, USUAL_CURSOR = 0x0607, FONT_HEIGHT = 16 };

typedef struct place {
    uint32_t page, row, column;
} place;

static uint32_t columns(const pc_machine *pc)
{
    return peek8(pc, BDA_COLUMNS) == PC_COLUMNS / 2 ? PC_COLUMNS / 2 : PC_COLUMNS;
}

static uint32_t page_size(const pc_machine *pc)
{
    return columns(pc) == PC_COLUMNS ? 0x1000 : 0x800;
}

static uint32_t cell_number(const pc_machine *pc, place at)
{
    return at.page * page_size(pc) / 2 + at.row * columns(pc) + at.column;
}

static uint32_t cell_address(const pc_machine *pc, place at)
{
    return VGA_TEXT_MEMORY + cell_number(pc, at) * 2 % VGA_TEXT_SIZE;
}

static uint32_t shown_page(const pc_machine *pc)
{
    return peek8(pc, BDA_PAGE) % PAGES;
}

static place cursor_of(const pc_machine *pc, uint32_t page)
{
    const uint32_t address = BDA_CURSORS + page % PAGES * 2;
    return (place){page % PAGES, peek8(pc, address + 1), peek8(pc, address)};
}

static void move_cursor(pc_machine *pc, place to)
{
    poke16(pc, BDA_CURSORS + to.page * 2, to.row << 8 | to.column);
    if (to.page == shown_page(pc))
        vga_set_address(&pc->state.vga, CRTC_CURSOR, cell_number(pc, to));
}

static void put(pc_machine *pc, place at, uint8_t character, uint32_t colours)
{
    pc->state.clock.now += CYCLES_PER_CELL;
    if (pc->state.vga.graphics)
        return;
    const uint32_t address = cell_address(pc, at);
    poke8(pc, address, character);
    if (colours != KEEP_COLOURS)
        poke8(pc, address + 1, colours);
}

/* Moves a window's text up, or down if `rows` is negative. 0 clears it. */
static void scroll(pc_machine *pc, place first, place last, int32_t rows, uint8_t colours)
{
    if (last.row >= PC_ROWS)
        last.row = PC_ROWS - 1;
    if (last.column >= columns(pc))
        last.column = columns(pc) - 1;
    for (uint32_t i = first.row; i <= last.row; i++) {
        place to = {first.page, rows < 0 ? first.row + last.row - i : i, first.column};
        place from = {first.page, to.row + (uint32_t)rows, first.column};
        const bool blank = rows == 0 || from.row < first.row || from.row > last.row;
        for (; to.column <= last.column; to.column++, from.column++) {
            const uint16_t cell = peek16(pc, cell_address(pc, from));
            put(pc, to, blank ? ' ' : (uint8_t)cell, blank ? colours : (uint32_t)cell >> 8);
        }
    }
}

static void teletype(pc_machine *pc, uint32_t page, uint8_t character, uint32_t colours)
{
    place at = cursor_of(pc, page);
    if (character == '\r') {
        at.column = 0;
    } else if (character == '\n') {
        at.row++;
    } else if (character == '\b') {
        at.column -= at.column > 0;
    } else if (character != '\a') {
        put(pc, at, character, colours);
        at.column++;
    }
    if (at.column >= columns(pc)) {
        at.column = 0;
        at.row++;
    }
    if (at.row >= PC_ROWS) {
        at.row = PC_ROWS - 1;
        scroll(pc, (place){at.page, 0, 0}, (place){at.page, PC_ROWS, PC_COLUMNS}, 1,
               peek8(pc, cell_address(pc, at) + 1));
    }
    move_cursor(pc, at);
    pc->state.clock.now += 20 * CYCLES_PER_INSTRUCTION;
}

void bios_print(pc_machine *pc, uint8_t character)
{
    teletype(pc, shown_page(pc), character, KEEP_COLOURS);
}

uint32_t bios_column(const pc_machine *pc)
{
    return cursor_of(pc, shown_page(pc)).column;
}

static void show_page(pc_machine *pc, uint32_t page)
{
    poke8(pc, BDA_PAGE, page);
    poke16(pc, BDA_PAGE_START, page * page_size(pc));
    vga_set_address(&pc->state.vga, CRTC_START, page * page_size(pc) / 2);
    move_cursor(pc, cursor_of(pc, page));
}

/* Modes that a plain VGA lacks, such as the PCjr's and Super VGA's, are ignored. */
static bool is_vga_mode(uint32_t mode)
{
    return mode <= 0x07 || (mode >= 0x0d && mode <= 0x13);
}

static void set_mode(pc_machine *pc, uint32_t mode, bool clear)
{
    const bool narrow =
        mode <= 0x01 || mode == 0x04 || mode == 0x05 || mode == 0x0d || mode == 0x13;
    const bool graphics = mode > 0x03 && mode != 0x07;
    poke8(pc, BDA_VIDEO_MODE, mode == 0x07 ? 0x03 : mode); /* there is no monochrome screen */
    poke16(pc, BDA_COLUMNS, narrow ? PC_COLUMNS / 2 : PC_COLUMNS);
    poke16(pc, BDA_PAGE_SIZE, page_size(pc));
    poke16(pc, BDA_CURSOR_SHAPE, USUAL_CURSOR);
    vga_set_mode(&pc->state.vga, graphics, columns(pc), mode == 0x11 || mode == 0x12);
    for (uint32_t page = 0; page < PAGES; page++)
        poke16(pc, BDA_CURSORS + page * 2, 0);
    show_page(pc, 0);
    for (uint32_t cell = 0; clear && cell < VGA_TEXT_SIZE / 2; cell++)
        put(pc, (place){.column = cell}, ' ', GREY_ON_BLACK);
}

void bios_video_reset(pc_machine *pc)
{
    set_mode(pc, 0x03, true);
    poke16(pc, BDA_CRTC_PORT, VGA_CRTC_PORT);
    poke8(pc, BDA_LAST_ROW, PC_ROWS - 1);
    poke16(pc, BDA_FONT_HEIGHT, FONT_HEIGHT);
    poke16(pc, BDA_EGA_INFO, 0x0960); /* 256 KB, and a colour screen */
}

void bios_clear_screen(pc_machine *pc)
{
    set_mode(pc, peek8(pc, BDA_VIDEO_MODE), true);
}

static void repeat_character(pc_machine *pc, uint32_t colours)
{
    place at = cursor_of(pc, pc->cpu->R_BH);
    for (uint32_t i = 0; i < pc->cpu->R_CX; i++, at.column++)
        put(pc, at, pc->cpu->R_AL, colours);
}

static void write_string(pc_machine *pc)
{
    const x86emu_regs_t *const cpu = pc->cpu;
    const bool moves_cursor = cpu->R_AL & 1, has_colours = cpu->R_AL & 2;
    const place before = cursor_of(pc, cpu->R_BH);
    uint32_t address = linear(cpu->R_ES, cpu->R_BP);
    move_cursor(pc, (place){before.page, cpu->R_DH, cpu->R_DL});
    for (uint32_t i = 0; i < cpu->R_CX; i++, address += has_colours ? 2 : 1)
        teletype(pc, before.page, peek8(pc, address),
                 has_colours ? peek8(pc, address + 1) : cpu->R_BL);
    if (!moves_cursor)
        move_cursor(pc, before);
}

/* The calls by which programs recognise a VGA, and the one that turns blinking off. */
static void adapter_service(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    if (cpu->R_AX == 0x1003) {
        pc->state.vga.blinks = cpu->R_BL & 1;
    } else if (cpu->R_AX == 0x1130) { /* the font, which is blank */
        cpu->R_CX = FONT_HEIGHT;
        cpu->R_DL = PC_ROWS - 1;
        cpu->R_BP = 0x8000;
        cpu_set_segment(pc, R_ES_INDEX, BIOS_SEGMENT);
    } else if (cpu->R_AH == 0x12 && cpu->R_BL == 0x10) {
        cpu->R_BX = 0x0003;
        cpu->R_CX = 0x0009;
    } else if (cpu->R_AX == 0x1a00) {
        cpu->R_AL = 0x1a;
        cpu->R_BX = 0x0008;
    }
}

void bios_video_service(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    switch (cpu->R_AH) {
    case 0x00:
        if (is_vga_mode(cpu->R_AL % KEEP_SCREEN))
            set_mode(pc, cpu->R_AL % KEEP_SCREEN, cpu->R_AL < KEEP_SCREEN);
        break;
    case 0x01: /* the cursor's shape */
        poke16(pc, BDA_CURSOR_SHAPE, cpu->R_CX);
        pc->state.vga.crtc[CRTC_CURSOR_TOP] = cpu->R_CH;
        pc->state.vga.crtc[CRTC_CURSOR_BOTTOM] = cpu->R_CL;
        break;
    case 0x02:
        move_cursor(pc, (place){cpu->R_BH % PAGES, cpu->R_DH, cpu->R_DL});
        break;
    case 0x03: /* get the cursor */
        cpu->R_DX = peek16(pc, BDA_CURSORS + cpu->R_BH % PAGES * 2U);
        cpu->R_CX = peek16(pc, BDA_CURSOR_SHAPE);
        break;
    case 0x05:
        show_page(pc, cpu->R_AL % PAGES);
        break;
    case 0x06:
    case 0x07:
        scroll(pc, (place){shown_page(pc), cpu->R_CH, cpu->R_CL}, (place){0, cpu->R_DH, cpu->R_DL},
               cpu->R_AH == 0x06 ? cpu->R_AL : -cpu->R_AL, cpu->R_BH);
        break;
    case 0x08: /* read the cell at the cursor */
        cpu->R_AX = peek16(pc, cell_address(pc, cursor_of(pc, cpu->R_BH)));
        break;
    case 0x09:
    case 0x0a:
        repeat_character(pc, cpu->R_AH == 0x09 ? cpu->R_BL : KEEP_COLOURS);
        break;
    case 0x0e:
        bios_print(pc, cpu->R_AL);
        break;
    case 0x0f: /* get the mode */
        cpu->R_AL = peek8(pc, BDA_VIDEO_MODE);
        cpu->R_AH = (uint8_t)columns(pc);
        cpu->R_BH = (uint8_t)shown_page(pc);
        break;
    case 0x13:
        write_string(pc);
        break;
    default:
        adapter_service(pc);
    }
}
