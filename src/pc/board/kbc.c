#include "src/pc/board/kbc.h"

#include <string.h>

#include "src/common/invariant.h"
#include "src/pc/pc.h"

enum {
    HOLD = 0x00, /* not a scan code: a pause in the queue */
    ACKNOWLEDGE = 0xfa,
    LONGEST_STROKE = 7, /* the bytes that kbc_type() can add */
    BYTE_MS = 1,        /* lets a handler read port 60 and still pass the code on to the BIOS */
    HOLD_MS = 40,       /* long enough for a program that looks at the keys once a frame */
    STATUS_IDLE = 0x1c
};

static void enqueue(kbc_state *kbc, uint32_t byte)
{
    if (kbc->waiting < KBC_QUEUE_SIZE)
        kbc->queue[kbc->waiting++] = (uint8_t)byte;
}

void kbc_key(kbc_state *kbc, uint16_t key, bool down)
{
    const uint32_t code = key % SCAN_RELEASE;
    if (code == 0 || kbc->waiting + 2 > KBC_QUEUE_SIZE)
        return;
    if (key & PC_KEY_GREY)
        enqueue(kbc, SCAN_GREY);
    enqueue(kbc, down ? code : code | SCAN_RELEASE);
}

void kbc_type(kbc_state *kbc, uint16_t key)
{
    if (kbc->waiting + LONGEST_STROKE > KBC_QUEUE_SIZE)
        return;
    if (key & PC_KEY_SHIFTED)
        kbc_key(kbc, SCAN_LEFT_SHIFT, true);
    kbc_key(kbc, key, true);
    enqueue(kbc, HOLD);
    kbc_key(kbc, key, false);
    if (key & PC_KEY_SHIFTED)
        kbc_key(kbc, SCAN_LEFT_SHIFT, false);
}

uint64_t kbc_next_byte(const kbc_state *kbc)
{
    return kbc->waiting && !kbc->unread ? kbc->ready_cycle : CLOCK_NEVER;
}

static void rest(kbc_state *kbc, const cpu_clock *clock, uint32_t ms)
{
    kbc->ready_cycle = clock->now + clock_cycles(clock, ms, 1000);
}

bool kbc_deliver(kbc_state *kbc, const cpu_clock *clock)
{
    INVARIANT(kbc->waiting > 0);
    const uint8_t byte = kbc->queue[0];
    memmove(kbc->queue, kbc->queue + 1, --kbc->waiting);
    if (byte == HOLD) {
        rest(kbc, clock, HOLD_MS);
        return false;
    }
    kbc->data = byte;
    kbc->unread = true;
    return true;
}

uint8_t kbc_in(kbc_state *kbc, const cpu_clock *clock, uint16_t port)
{
    if (port == KBC_STATUS_PORT)
        return (uint8_t)(STATUS_IDLE | kbc->unread);
    if (kbc->unread) {
        kbc->unread = false;
        rest(kbc, clock, BYTE_MS);
    }
    return kbc->data;
}

/* The keyboard acknowledges every command, and obeys none. */
void kbc_out(kbc_state *kbc, uint16_t port)
{
    if (port == KBC_DATA_PORT)
        enqueue(kbc, ACKNOWLEDGE);
}
