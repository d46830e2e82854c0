/* The 8259 interrupt controller, with fixed priorities. Nothing is wired to the second one. */
#ifndef SRC_PC_BOARD_PIC_H
#define SRC_PC_BOARD_PIC_H

#include <stdbool.h>
#include <stdint.h>

enum { IRQ_TIMER, IRQ_KEYBOARD };
enum { PIC_COMMAND_PORT = 0x20, PIC_MASK_PORT = 0x21, PIC_END_OF_INTERRUPT = 0x20 };

typedef struct pic_state {
    uint8_t requested, in_service, masked; /* a bit for each line */
    uint8_t second_masked;
    uint8_t first_vector;
    uint8_t words_due; /* bit n is set while initialisation word n is still to come */
    bool auto_end, reads_in_service;
} pic_state;

void pic_reset(pic_state *pic);
void pic_raise(pic_state *pic, uint32_t line);

/* Puts the highest-priority request in service and gives its vector, unless one in service blocks
 * it. */
bool pic_acknowledge(pic_state *pic, uint8_t *vector);

uint8_t pic_in(const pic_state *pic, uint16_t port);
void pic_out(pic_state *pic, uint16_t port, uint8_t value);

#endif
