#include "src/pc/bios/keyboard.h"

#include "src/pc/bios/service.h"
#include "src/pc/board/layout.h"
#include "src/pc/memory.h"

enum { BDA_SEGMENT = 0x40, RING_START = 0x1e, RING_END = 0x3e };
enum { RIGHT_SHIFT = 1, LEFT_SHIFT = 2, CTRL = 4, ALT = 8, NUM_LOCK = 0x20, CAPS_LOCK = 0x40 };
enum { AFTER_GREY = 0x02, HAS_101_KEYS = 0x10 };
enum { SCAN_F1 = 0x3b, SCAN_F10 = 0x44, SCAN_F11 = 0x57, SCAN_F12 = 0x58, BIOS_F11 = 0x85 };
enum { SCAN_PAD_FIRST = 0x47, SCAN_PAD_LAST = 0x53 };

void bios_keyboard_reset(pc_machine *pc)
{
    poke16(pc, BDA_KEYS_HEAD, RING_START);
    poke16(pc, BDA_KEYS_TAIL, RING_START);
    poke16(pc, BDA_KEYS_START, RING_START);
    poke16(pc, BDA_KEYS_END, RING_END);
    poke8(pc, BDA_KEYBOARD_STATE, HAS_101_KEYS);
    poke8(pc, BDA_SHIFTS, NUM_LOCK);
}

static uint16_t slot_after(const pc_machine *pc, uint16_t slot)
{
    return slot + 2 >= peek16(pc, BDA_KEYS_END) ? peek16(pc, BDA_KEYS_START) : (uint16_t)(slot + 2);
}

static bool store_key(pc_machine *pc, uint32_t stroke)
{
    const uint16_t tail = peek16(pc, BDA_KEYS_TAIL);
    if (slot_after(pc, tail) == peek16(pc, BDA_KEYS_HEAD))
        return false;
    poke16(pc, linear(BDA_SEGMENT, tail), stroke);
    poke16(pc, BDA_KEYS_TAIL, slot_after(pc, tail));
    return true;
}

bool bios_peek_key(pc_machine *pc, uint16_t *stroke)
{
    const uint16_t head = peek16(pc, BDA_KEYS_HEAD);
    pc->state.wants_key = head == peek16(pc, BDA_KEYS_TAIL);
    if (pc->state.wants_key)
        return false;
    *stroke = peek16(pc, linear(BDA_SEGMENT, head));
    return true;
}

bool bios_take_key(pc_machine *pc, uint16_t *stroke)
{
    if (!bios_peek_key(pc, stroke))
        return false;
    poke16(pc, BDA_KEYS_HEAD, slot_after(pc, peek16(pc, BDA_KEYS_HEAD)));
    return true;
}

/* The bit of BDA_SHIFTS that a key holds or toggles, or 0. */
static uint32_t shift_bit(uint8_t code)
{
    static const uint8_t codes[] = {0x36, SCAN_LEFT_SHIFT, 0x1d, 0x38, 0x46, 0x45, 0x3a};
    for (uint32_t i = 0; i < sizeof codes; i++) {
        if (codes[i] == code)
            return 1U << i;
    }
    return 0;
}

/* Shift, Ctrl and Alt each move the function keys to scan codes of their own. */
static uint32_t function_key(uint8_t code, uint32_t shifts)
{
    const uint32_t layer = shifts & ALT                          ? 3
                           : shifts & CTRL                       ? 2
                           : shifts & (LEFT_SHIFT | RIGHT_SHIFT) ? 1
                                                                 : 0;
    if (code >= SCAN_F11)
        return BIOS_F11 + 2 * layer + code - SCAN_F11;
    return layer ? code + 15 + 10 * layer : code;
}

static uint32_t character_for(uint8_t code, bool grey, uint32_t shifts)
{
    static const char pad[] = "789-456+1230.";
    const bool shifted = shifts & (LEFT_SHIFT | RIGHT_SHIFT);
    if (shifts & ALT)
        return 0;
    if (code >= SCAN_PAD_FIRST && code <= SCAN_PAD_LAST) {
        const char digit = pad[code - SCAN_PAD_FIRST];
        const bool numeric = !grey && shifted != ((shifts & NUM_LOCK) != 0);
        return numeric || digit == '-' || digit == '+' ? (uint8_t)digit : 0;
    }
    const uint8_t plain = layout_character(code, false);
    const bool letter = plain >= 'a' && plain <= 'z';
    if (letter && (shifts & CTRL))
        return plain - 'a' + 1U;
    return layout_character(code, shifted != (letter && (shifts & CAPS_LOCK)));
}

static void take_scan_code(pc_machine *pc, uint8_t code, bool down, bool grey)
{
    const uint32_t shifts = peek8(pc, BDA_SHIFTS), bit = shift_bit(code);
    if (bit > ALT)
        poke8(pc, BDA_SHIFTS, down ? shifts ^ bit : shifts);
    else if (bit)
        poke8(pc, BDA_SHIFTS, down ? shifts | bit : shifts & ~bit);
    else if (!down || code > SCAN_F12)
        return;
    else if ((code >= SCAN_F1 && code <= SCAN_F10) || code >= SCAN_F11)
        store_key(pc, function_key(code, shifts) << 8);
    else
        store_key(pc, (uint32_t)code << 8 | character_for(code, grey, shifts));
}

void bios_keyboard_interrupt(pc_machine *pc)
{
    const uint8_t byte = machine_read_kbc(pc, KBC_DATA_PORT);
    const bool grey = peek8(pc, BDA_KEYBOARD_STATE) & AFTER_GREY;
    poke8(pc, BDA_KEYBOARD_STATE, HAS_101_KEYS | (byte == SCAN_GREY ? AFTER_GREY : 0));
    take_scan_code(pc, byte % SCAN_RELEASE, byte < SCAN_RELEASE, grey);
    pic_out(&pc->state.pic, PIC_COMMAND_PORT, PIC_END_OF_INTERRUPT);
}

void bios_keyboard_service(pc_machine *pc)
{
    x86emu_regs_t *const cpu = pc->cpu;
    switch (cpu->R_AH) {
    case 0x00: /* wait for a key */
    case 0x10:
        if (!bios_take_key(pc, &cpu->R_AX))
            bios_block(pc);
        break;
    case 0x01: /* look for one */
    case 0x11:
        bios_return_flag(pc, F_ZF, !bios_peek_key(pc, &cpu->R_AX));
        bios_return_flag(pc, F_IF, true);
        break;
    case 0x02:
        cpu->R_AL = peek8(pc, BDA_SHIFTS);
        break;
    case 0x12:
        cpu->R_AX = peek8(pc, BDA_SHIFTS);
        break;
    case 0x05:
        cpu->R_AL = !store_key(pc, cpu->R_CX);
        break;
    default: /* a BIOS ignores what it does not know */
        break;
    }
}
