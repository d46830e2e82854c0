#include "src/card/bus/queue.h"

#include <string.h>

#include "src/common/invariant.h"
#include "src/common/wide.h"

/* No wait is longer than a YMF262's frame. */
enum { LONGEST_WAIT_TICKS = 288 };

static bool is_data(const chip_write *write)
{
    return write->port & 1;
}

/* Gives the oldest held write its tick, and starts the chip's wait. */
static void apply_oldest(write_queue *queue, chip_write *slots, const write_waits *waits,
                         uint64_t tick)
{
    chip_write *write = &slots[queue->held++];
    const write_wait *wait = is_data(write) ? &waits->after_data : &waits->after_address;
    write->tick = tick;
    queue->address_tick = tick + wait->address;
    queue->data_tick = greater(queue->data_tick, tick + wait->data);
}

void queue_release(write_queue *queue, chip_write *slots, const write_waits *waits, uint64_t tick)
{
    while (queue->held < queue->end) {
        const chip_write *write = &slots[queue->held];
        const uint64_t allowed = is_data(write) ? queue->data_tick : queue->address_tick;
        const uint64_t due = greater(write->tick, allowed);
        if (due > tick)
            return;
        apply_oldest(queue, slots, waits, due);
    }
}

void queue_push(write_queue *queue, chip_write *slots, const write_waits *waits, chip_write write)
{
    INVARIANT(!queue_is_full(queue));
    slots[queue->end++] = write;
    queue_release(queue, slots, waits, write.tick);
    if (queue->end - queue->held > QUEUE_MOST_HELD)
        apply_oldest(queue, slots, waits, write.tick);
}

void queue_push_unpaced(write_queue *queue, chip_write *slots, chip_write write)
{
    INVARIANT(!queue_is_full(queue) && queue->held == queue->end);
    slots[queue->end++] = write;
    queue->held = queue->end;
}

void queue_compact(write_queue *queue, chip_write *slots)
{
    memmove(slots, slots + queue->head, (queue->end - queue->head) * sizeof *slots);
    queue->held -= queue->head;
    queue->end -= queue->head;
    queue->head = 0;
}

void queue_take(write_queue *queue, chip_write *slots, size_t count)
{
    INVARIANT(count <= queue->held - queue->head);
    if (count == 0)
        return;
    queue->head += (uint32_t)count;
    queue->taken_tick = slots[queue->head - 1].tick;
    /* Moving a short queue to the front is cheap, and keeps it in the processor's cache. */
    if (queue->head >= queue->end - queue->head)
        queue_compact(queue, slots);
}

write_gap queue_gap_at(const write_queue *queue, const chip_write *slots, uint64_t tick)
{
    write_gap gap = {.last_tick = queue->taken_tick, .next_tick = UINT64_MAX};
    uint32_t i = queue->head;
    for (; i < queue->held && slots[i].tick < tick; i++)
        gap.last_tick = slots[i].tick;
    if (i < queue->held)
        gap.next_tick = slots[i].tick;
    return gap;
}

void queue_serial(write_queue *queue, chip_write *slots, uint8_t last_port, uint64_t tick,
                  serial *stream)
{
    uint32_t timed = queue->held - queue->head, held = queue->end - queue->held;
    serial_u32(stream, &timed, queue->capacity);
    serial_u32(stream, &held, (uint32_t)lesser(queue->capacity - timed, QUEUE_MOST_HELD));
    serial_u64(stream, &queue->address_tick, tick + LONGEST_WAIT_TICKS);
    serial_u64(stream, &queue->data_tick, tick + LONGEST_WAIT_TICKS);
    serial_u64(stream, &queue->taken_tick, tick);
    if (stream->from) {
        queue->head = 0;
        queue->held = timed;
        queue->end = timed + held;
    }

    uint64_t last_timed_tick = queue->taken_tick;
    for (uint32_t i = queue->head; i < queue->end; i++) {
        chip_write write = slots && !stream->from ? slots[i] : (chip_write){0};
        uint64_t write_tick = write.tick; /* the field is not aligned for a pointer to it */
        serial_u64(stream, &write_tick, tick);
        serial_u8(stream, &write.port, last_port);
        serial_u8(stream, &write.value, UINT8_MAX);
        if (stream->from && slots)
            slots[i] = (chip_write){write_tick, write.port, write.value};
        if (i < queue->held) {
            serial_require(stream, write_tick >= last_timed_tick);
            last_timed_tick = write_tick;
        }
    }
    serial_require(stream, lesser(queue->address_tick, queue->data_tick) >= last_timed_tick);
}
