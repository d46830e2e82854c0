/* Works the ring, and then the stream, from two threads at once, for the thread sanitizer. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>

#include "src/attach/ring.h"
#include "src/attach/stream.h"

enum { FRAMES = 4 * RING_FRAMES, PIECE = 64, BLOCK = 256, LEVEL = 1000 };

static ring queue;
static _Atomic bool heard_enough;

static void *count_into_ring(void *unused)
{
    for (uint32_t next = 0; next < FRAMES;) {
        const int16_t frame[STEREO] = {(int16_t)next, (int16_t)(next >> 16)};
        if (ring_write(&queue, frame, 1))
            next++;
        else
            sched_yield();
    }
    return unused;
}

static bool ring_keeps_order(void)
{
    pthread_t writer;
    pthread_create(&writer, NULL, count_into_ring, NULL);
    bool in_order = true;
    for (uint32_t next = 0; next < FRAMES; sched_yield()) {
        const uint32_t waiting = ring_waiting(&queue);
        for (uint32_t i = 0; i < waiting; i++, next++) {
            const int16_t *frame = ring_frame(&queue, i);
            in_order = in_order && frame[0] == (int16_t)next && frame[1] == (int16_t)(next >> 16);
        }
        ring_drop(&queue, waiting);
    }
    pthread_join(writer, NULL);
    return in_order;
}

static void *write_level(void *sound)
{
    int16_t samples[PIECE * STEREO];
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        samples[i] = LEVEL;
    while (!heard_enough)
        stream_write(sound, samples, PIECE, 49716);
    return NULL;
}

static void hear_stream(void)
{
    stream *sound = stream_create(44100, 1);
    pthread_t writer;
    pthread_create(&writer, NULL, write_level, sound);
    for (uint32_t heard = 0; heard < 100; sched_yield()) {
        int16_t samples[BLOCK * STEREO] = {0};
        stream_mix(sound, samples, BLOCK);
        heard += samples[0] > LEVEL / 2;
    }
    heard_enough = true;
    pthread_join(writer, NULL);
    stream_destroy(sound);
}

int main(void)
{
    if (!ring_keeps_order()) {
        puts("the ring lost or changed a frame");
        return 1;
    }
    hear_stream();
    return 0;
}
