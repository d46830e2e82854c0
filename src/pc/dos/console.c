#include "src/pc/dos/console.h"

#include "src/pc/bios/keyboard.h"
#include "src/pc/bios/service.h"
#include "src/pc/bios/video.h"
#include "src/pc/memory.h"

enum { TAB_WIDTH = 8, LONGEST_READ_LINE = 127, STRING_END = '$' };

void dos_print(pc_machine *pc, uint8_t character)
{
    const uint32_t count = character == '\t' ? TAB_WIDTH - bios_column(pc) % TAB_WIDTH : 1;
    for (uint32_t i = 0; i < count; i++)
        bios_print(pc, character == '\t' ? ' ' : character);
}

static void print_string(pc_machine *pc)
{
    for (uint32_t i = 0; i <= UINT16_MAX; i++) {
        const uint8_t character = peek8(pc, linear(pc->cpu->R_DS, (uint16_t)(pc->cpu->R_DX + i)));
        if (character == STRING_END)
            break;
        dos_print(pc, character);
    }
}

/* A key without a character comes as 0, then its scan code. */
static bool take_byte(pc_machine *pc, uint8_t *byte)
{
    uint16_t stroke = pc->state.dos.second_byte;
    if (!stroke && !bios_take_key(pc, &stroke))
        return false;
    *byte = (uint8_t)stroke;
    pc->state.dos.second_byte = *byte ? 0 : (uint8_t)(stroke >> 8);
    return true;
}

static void wait_for_byte(pc_machine *pc, bool echo)
{
    if (!take_byte(pc, &pc->cpu->R_AL))
        bios_block(pc);
    else if (echo)
        dos_print(pc, pc->cpu->R_AL);
}

/* Takes what has been typed into the line. Blocks the call unless that ended with Enter. */
static bool edit_line(pc_machine *pc, uint32_t longest)
{
    enum { RING_SIZE = 16 }; /* a guest can corrupt the key buffer so that it never empties */
    dos_line *const line = &pc->state.dos.line;
    uint16_t stroke;
    for (uint32_t i = 0; i < RING_SIZE && !line->complete && bios_take_key(pc, &stroke); i++) {
        const uint8_t character = (uint8_t)stroke;
        if (character == '\r') {
            line->complete = true;
            dos_print(pc, character);
        } else if (character == '\b' && line->length > 0) {
            line->length--;
            for (const char *erase = "\b \b"; *erase; erase++)
                dos_print(pc, (uint8_t)*erase);
        } else if (character >= ' ' && line->length < longest) {
            line->text[line->length++] = character;
            dos_print(pc, character);
        }
    }
    if (!line->complete)
        bios_block(pc);
    return line->complete;
}

/* The buffer holds its size, then the length, then the text and its Enter. */
static void read_line(pc_machine *pc)
{
    dos_line *const line = &pc->state.dos.line;
    const uint32_t buffer = linear(pc->cpu->R_DS, pc->cpu->R_DX), size = peek8(pc, buffer);
    if (size == 0 || !edit_line(pc, size - 1))
        return;
    const uint32_t length = line->length < size ? line->length : size - 1;
    poke8(pc, buffer + 1, length);
    poke_bytes(pc, buffer + 2, line->text, length);
    poke8(pc, buffer + 2 + length, '\r');
    *line = (dos_line){0};
}

bool dos_read_console(pc_machine *pc, uint32_t address, uint16_t *count)
{
    dos_line *const line = &pc->state.dos.line;
    if (*count > 0 && !edit_line(pc, LONGEST_READ_LINE))
        return false;
    for (uint16_t i = 0; i < *count; i++) {
        const uint32_t next = line->taken++;
        if (next > line->length) {
            poke8(pc, address + i, '\n');
            dos_print(pc, '\n');
            *line = (dos_line){0};
            *count = (uint16_t)(i + 1);
        } else {
            poke8(pc, address + i, next < line->length ? line->text[next] : '\r');
        }
    }
    return true;
}

static void direct_console(pc_machine *pc)
{
    if (pc->cpu->R_DL != 0xff) {
        bios_print(pc, pc->cpu->R_AL = pc->cpu->R_DL);
        return;
    }
    pc->cpu->R_AL = 0;
    bios_return_flag(pc, F_ZF, !take_byte(pc, &pc->cpu->R_AL));
}

/* Flushes the key buffer, then turns the call into the input call in AL, so that a retry after
 * waiting does not flush again. Returns false if AL is not one. */
static bool flush(pc_machine *pc)
{
    const uint8_t call = pc->cpu->R_AL;
    poke16(pc, BDA_KEYS_HEAD, peek16(pc, BDA_KEYS_TAIL));
    pc->state.dos.second_byte = 0;
    if (call != 0x01 && call != 0x06 && call != 0x07 && call != 0x08 && call != 0x0a)
        return false;
    pc->cpu->R_AH = call;
    return true;
}

bool dos_console_call(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    uint16_t stroke;
    if (cpu->R_AH == 0x0c && !flush(pc))
        return true;
    switch (cpu->R_AH) {
    case 0x01:
    case 0x07:
    case 0x08:
        wait_for_byte(pc, cpu->R_AH == 0x01);
        return true;
    case 0x02:
        dos_print(pc, cpu->R_AL = cpu->R_DL);
        return true;
    case 0x04: /* to the serial port */
    case 0x05: /* or the printer */
        return true;
    case 0x06:
        direct_console(pc);
        return true;
    case 0x09:
        print_string(pc);
        cpu->R_AL = STRING_END;
        return true;
    case 0x0a:
        read_line(pc);
        return true;
    case 0x0b: /* whether a key waits */
        cpu->R_AL = pc->state.dos.second_byte || bios_peek_key(pc, &stroke) ? 0xff : 0;
        return true;
    default:
        return false;
    }
}
