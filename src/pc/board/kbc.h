/* The keyboard and its controller: scan codes wait in line, and come out of port 60 one by one. */
#ifndef SRC_PC_BOARD_KBC_H
#define SRC_PC_BOARD_KBC_H

#include "src/pc/pc.h"

enum { KBC_DATA_PORT = 0x60, KBC_STATUS_PORT = 0x64, KBC_QUEUE_SIZE = 128 };
enum { SCAN_RELEASE = 0x80, SCAN_GREY = 0xe0, SCAN_LEFT_SHIFT = 0x2a };

typedef struct kbc_state {
    uint8_t queue[KBC_QUEUE_SIZE];
    uint8_t waiting;
    uint8_t data;
    bool unread;
    uint64_t ready_cycle; /* no byte comes before this */
} kbc_state;

/* The cycle at which kbc_deliver() is due, or PC_NEVER. */
uint64_t kbc_next_byte(const kbc_state *kbc);
void kbc_deliver(pc_machine *pc);

uint8_t kbc_in(pc_machine *pc, uint16_t port);
void kbc_out(pc_machine *pc, uint16_t port, uint8_t value);

/* keys.c: the character on a key, with or without Shift, or 0. */
uint8_t keys_character(uint8_t code, bool shifted);

#endif
