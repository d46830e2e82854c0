/* The US keyboard layout: characters and names, to and from scan codes. */
#ifndef SRC_PC_BOARD_LAYOUT_H
#define SRC_PC_BOARD_LAYOUT_H

#include "src/pc/pc.h"

/* The character on a key, with or without Shift, or 0. */
uint8_t layout_character(uint8_t code, bool shifted);

#endif
