/* Each side owns one counter. It stores its own with release, and loads the other with acquire. */
#include "src/attach/ring.h"

#include <string.h>

uint32_t ring_write(ring *queue, const int16_t *samples, uint32_t frames)
{
    const uint32_t written = atomic_load_explicit(&queue->written, memory_order_relaxed);
    const uint32_t taken = atomic_load_explicit(&queue->taken, memory_order_acquire);
    const uint32_t room = RING_FRAMES - (written - taken);
    if (frames > room)
        frames = room;
    for (uint32_t i = 0; i < frames; i++)
        memcpy(queue->frames[(written + i) % RING_FRAMES], &samples[i * STEREO],
               sizeof queue->frames[0]);
    atomic_store_explicit(&queue->written, written + frames, memory_order_release);
    return frames;
}

static uint32_t own_count(const ring *queue)
{
    return atomic_load_explicit(&queue->taken, memory_order_relaxed);
}

uint32_t ring_waiting(const ring *queue)
{
    return atomic_load_explicit(&queue->written, memory_order_acquire) - own_count(queue);
}

const int16_t *ring_frame(const ring *queue, uint32_t index)
{
    return queue->frames[(own_count(queue) + index) % RING_FRAMES];
}

void ring_drop(ring *queue, uint32_t frames)
{
    atomic_store_explicit(&queue->taken, own_count(queue) + frames, memory_order_release);
}
