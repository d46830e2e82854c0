/* Interrupt 09h turns scan codes into keystrokes in the BIOS's ring; 16h takes them out. */
#ifndef SRC_PC_BIOS_KEYBOARD_H
#define SRC_PC_BIOS_KEYBOARD_H

#include "src/pc/pc.h"

void bios_keyboard_reset(pc_machine *pc);
void bios_keyboard_interrupt(pc_machine *pc);
void bios_keyboard_service(pc_machine *pc);

/* The next keystroke, if one waits: its character in the low byte, or 0, and its scan code. */
bool bios_peek_key(pc_machine *pc, uint16_t *stroke);
bool bios_take_key(pc_machine *pc, uint16_t *stroke);

#endif
