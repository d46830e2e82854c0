/* The ways to play a workload. */
#ifndef TESTS_BENCH_PLAYERS_H
#define TESTS_BENCH_PLAYERS_H

#include "tests/bench/peers.h"
#include "tests/bench/stopwatch.h"
#include "tests/bench/workload.h"

typedef struct recording {
    int16_t *samples;
    size_t frames, channels;
} recording;

/* How a host drives the card. */
typedef struct host {
    const char *simd; /* NULL is "auto" */
    uint32_t rate_hz; /* through mixer, filters and resampler; 0 is the chip's exact frames */
    bool shaped;      /* through mixer and filters, even at the chip's rate */
    uint32_t renders_a_second; /* 0 is as seldom as the card allows */
} host;

bool simd_is_available(const char *simd);

/* Room for a workload's sound. */
recording recording_for(const workload *work, host how);
bool recordings_equal(recording a, recording b);

void play_on_card(const workload *work, host how, recording into, stopwatch *watch);

typedef struct peer_write {
    size_t frame;
    uint16_t address;
    uint8_t value;
} peer_write;

/* The register writes of a workload that is `frames` long, and then one at that frame. Free them.
 */
peer_write *list_peer_writes(const workload *work, size_t frames);

/* A peer gets each register write at its frame, and no reads. `into` must have room for stereo. */
void play_on_peer(const workload *work, const peer *other, uint32_t rate_hz, recording into,
                  stopwatch *watch);

/* Through the slot-by-slot oracle of the card's chip or chips. */
void play_on_oracle(const workload *work, recording into, stopwatch *watch);

#endif
