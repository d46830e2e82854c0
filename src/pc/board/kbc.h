/* The keyboard and its controller: scan codes are queued, and are read from port 60 one by one. */
#ifndef SRC_PC_BOARD_KBC_H
#define SRC_PC_BOARD_KBC_H

#include <stdbool.h>

#include "src/pc/board/clock.h"

enum { KBC_DATA_PORT = 0x60, KBC_STATUS_PORT = 0x64, KBC_QUEUE_SIZE = 128 };
enum { SCAN_RELEASE = 0x80, SCAN_GREY = 0xe0, SCAN_LEFT_SHIFT = 0x2a };

typedef struct kbc_state {
    uint8_t queue[KBC_QUEUE_SIZE];
    uint8_t waiting;
    uint8_t data;
    bool unread;
    uint64_t ready_cycle; /* no byte comes before this */
} kbc_state;

/* As pc_key() and pc_type(). */
void kbc_key(kbc_state *kbc, uint16_t key, bool down);
void kbc_type(kbc_state *kbc, uint16_t key);

/* The cycle at which kbc_deliver() is due, or CLOCK_NEVER. Any other call may change it. */
uint64_t kbc_next_byte(const kbc_state *kbc);

/* Takes the next entry from the queue. Returns whether that raises the keyboard's interrupt. */
bool kbc_deliver(kbc_state *kbc, const cpu_clock *clock);

uint8_t kbc_in(kbc_state *kbc, const cpu_clock *clock, uint16_t port);
void kbc_out(kbc_state *kbc, uint16_t port);

#endif
