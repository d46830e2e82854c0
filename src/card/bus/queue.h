/* The writes that a chip has yet to take, paced to keep the waits that it needs between them.
 *
 *     slots:  | taken | timed: each has its final tick | held: too soon for the chip | free |
 *                     ^ head                           ^ held                        ^ end
 *
 * A held write gets its tick only once that tick has come. So the number of held writes is always
 * known, and no tick depends on when the host renders. The slots are kept by the caller, who shares
 * one array out between the chips. */
#ifndef SRC_CARD_BUS_QUEUE_H
#define SRC_CARD_BUS_QUEUE_H

#include "core/chip.h"
#include "src/common/serial.h"

enum { QUEUE_MOST_HELD = 4096 };

/* Ticks from one write until the next of each kind. */
typedef struct write_wait {
    uint32_t address, data;
} write_wait;

typedef struct write_waits {
    write_wait after_address, after_data;
} write_waits;

typedef struct write_queue {
    uint32_t capacity;
    uint32_t head, held, end;
    uint64_t address_tick, data_tick; /* the earliest that the chip allows for each kind */
    uint64_t taken_tick;              /* of the last write taken */
} write_queue;

static inline bool queue_is_full(const write_queue *queue)
{
    return queue->end == queue->capacity;
}

/* Adds a write that arrives at write.tick. The queue must not be full. */
void queue_push(write_queue *queue, chip_write *slots, const write_waits *waits, chip_write write);

/* Adds a write that neither waits nor makes the next one wait. No write may be held. */
void queue_push_unpaced(write_queue *queue, chip_write *slots, chip_write write);

/* Gives a final tick to each held write that the chip can accept by `tick`. */
void queue_release(write_queue *queue, chip_write *slots, const write_waits *waits, uint64_t tick);

/* Forgets timed writes that the chip has taken. */
void queue_take(write_queue *queue, chip_write *slots, size_t count);

/* Frees the slots of taken writes. */
void queue_compact(write_queue *queue, chip_write *slots);

/* The ticks of the last write before some tick (or 0), and of the next timed one (or UINT64_MAX).
 */
typedef struct write_gap {
    uint64_t last_tick, next_tick;
} write_gap;

write_gap queue_gap_at(const write_queue *queue, const chip_write *slots, uint64_t tick);

/* Saves or loads a queue whose writes have a port up to `last_port` and came no later than `tick`.
 * With `slots` NULL, a load checks the writes without keeping them. */
void queue_serial(write_queue *queue, chip_write *slots, uint8_t last_port, uint64_t tick,
                  serial *stream);

/* The bytes that each write adds to a snapshot. */
enum { QUEUE_WRITE_BYTES = 10 };

#endif
