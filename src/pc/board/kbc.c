#include <string.h>

#include "src/pc/machine.h"

enum {
    HOLD = 0x00, /* not a scan code: a pause in the queue */
    ACKNOWLEDGE = 0xfa,
    LONGEST_STROKE = 7, /* the bytes that pc_type() can add */
    BYTE_MS = 1,        /* lets a handler read port 60 and still pass the code on to the BIOS */
    HOLD_MS = 40,       /* long enough for a program that looks at the keys once a frame */
    STATUS_IDLE = 0x1c
};

static void enqueue(kbc_state *kbc, uint32_t byte)
{
    if (kbc->waiting < KBC_QUEUE_SIZE)
        kbc->queue[kbc->waiting++] = (uint8_t)byte;
}

void pc_key(pc_machine *pc, uint16_t key, bool down)
{
    kbc_state *const kbc = &pc->state.kbc;
    const uint32_t code = key % SCAN_RELEASE;
    if (code == 0 || kbc->waiting + 2 > KBC_QUEUE_SIZE)
        return;
    if (key & PC_KEY_GREY)
        enqueue(kbc, SCAN_GREY);
    enqueue(kbc, down ? code : code | SCAN_RELEASE);
}

void pc_type(pc_machine *pc, uint16_t key)
{
    if (pc->state.kbc.waiting + LONGEST_STROKE > KBC_QUEUE_SIZE)
        return;
    if (key & PC_KEY_SHIFTED)
        pc_key(pc, SCAN_LEFT_SHIFT, true);
    pc_key(pc, key, true);
    enqueue(&pc->state.kbc, HOLD);
    pc_key(pc, key, false);
    if (key & PC_KEY_SHIFTED)
        pc_key(pc, SCAN_LEFT_SHIFT, false);
}

uint64_t kbc_next_byte(const kbc_state *kbc)
{
    return kbc->waiting && !kbc->unread ? kbc->ready_cycle : PC_NEVER;
}

static void rest(pc_machine *pc, uint32_t ms)
{
    pc->state.kbc.ready_cycle = pc->state.now + machine_cycles(pc, ms, 1000);
}

void kbc_deliver(pc_machine *pc)
{
    kbc_state *const kbc = &pc->state.kbc;
    const uint8_t byte = kbc->queue[0];
    memmove(kbc->queue, kbc->queue + 1, --kbc->waiting);
    if (byte == HOLD) {
        rest(pc, HOLD_MS);
        return;
    }
    kbc->data = byte;
    kbc->unread = true;
    pic_raise(&pc->state.pic, IRQ_KEYBOARD);
}

uint8_t kbc_in(pc_machine *pc, uint16_t port)
{
    kbc_state *const kbc = &pc->state.kbc;
    if (port == KBC_STATUS_PORT)
        return (uint8_t)(STATUS_IDLE | kbc->unread);
    if (kbc->unread) {
        kbc->unread = false;
        rest(pc, BYTE_MS);
        pc->deadline = 0;
    }
    return kbc->data;
}

/* The keyboard agrees to every command, and obeys none. */
void kbc_out(pc_machine *pc, uint16_t port, uint8_t value)
{
    (void)value;
    if (port == KBC_DATA_PORT) {
        enqueue(&pc->state.kbc, ACKNOWLEDGE);
        pc->deadline = 0;
    }
}
