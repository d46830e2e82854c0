#include "src/pc/board/pic.h"

enum { LINES = 8, ICW2 = 1 << 2, ICW3 = 1 << 3, ICW4 = 1 << 4 };

void pic_reset(pic_state *pic)
{
    *pic = (pic_state){.masked = 0xf8, .second_masked = 0xff, .first_vector = 8};
}

void pic_raise(pic_state *pic, uint32_t line)
{
    pic->requested |= (uint8_t)(1U << line);
}

bool pic_acknowledge(pic_state *pic, uint8_t *vector)
{
    for (uint32_t line = 0; line < LINES && !(pic->in_service >> line & 1); line++) {
        const uint8_t bit = (uint8_t)(1U << line);
        if (pic->requested & ~pic->masked & bit) {
            pic->requested ^= bit;
            if (!pic->auto_end)
                pic->in_service |= bit;
            *vector = (uint8_t)(pic->first_vector + line);
            return true;
        }
    }
    return false;
}

uint8_t pic_in(const pic_state *pic, uint16_t port)
{
    if (port == PIC_MASK_PORT)
        return pic->masked;
    return pic->reads_in_service ? pic->in_service : pic->requested;
}

static uint8_t without_lowest_bit(uint8_t bits)
{
    return bits & (uint8_t)(bits - 1);
}

static void command(pic_state *pic, uint8_t value)
{
    if (value & 0x10) { /* ICW1 */
        pic->words_due = (uint8_t)(ICW2 | (value & 2 ? 0 : ICW3) | (value & 1 ? ICW4 : 0));
        pic->masked = pic->in_service = 0;
        pic->auto_end = pic->reads_in_service = false;
    } else if (value & 0x08) { /* OCW3 */
        if (value & 2)
            pic->reads_in_service = value & 1;
    } else if ((value & 0x60) == 0x60) { /* the end of a named interrupt */
        pic->in_service &= (uint8_t) ~(1U << value % LINES);
    } else if (value & PIC_END_OF_INTERRUPT) {
        pic->in_service = without_lowest_bit(pic->in_service);
    }
}

void pic_out(pic_state *pic, uint16_t port, uint8_t value)
{
    if (port == PIC_COMMAND_PORT) {
        command(pic, value);
        return;
    }
    if (!pic->words_due)
        pic->masked = value;
    else if (pic->words_due & ICW2)
        pic->first_vector = value & 0xf8;
    else if (pic->words_due == ICW4)
        pic->auto_end = value & 2;
    pic->words_due = without_lowest_bit(pic->words_due);
}
