/* The rate control, against a simulated sound device. The right channel holds a constant, so a gap
 * or a click shows there; the left holds the time at which it was made, which gives the delay. */
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "src/attach/stream.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

/* Low rates keep the simulation quick. The ratio and the block's length are DOSBox's. */
enum { DEVICE_HZ = 8000, CARD_FRAMES_IN_MS = 9, BLOCK = 186, LEVEL = 8000, STAMP_CYCLE_MS = 4000 };

typedef struct findings {
    uint32_t gaps;
    int32_t largest_step;
    double least_delay_ms, most_delay_ms;
} findings;

typedef struct rig {
    stream *sound;
    uint64_t seed;
    double device_speed;
    uint32_t most_late_ms; /* of the emulator, which then catches up */
    uint32_t wall_ms, emulated_ms, owed_ms;
    double next_block_ms;
    int16_t level;
    findings found;
} rig;

static rig make_rig(double device_speed, uint32_t most_late_ms)
{
    return (rig){.sound = stream_create(DEVICE_HZ, 1),
                 .seed = 388,
                 .device_speed = device_speed,
                 .most_late_ms = most_late_ms};
}

static void emulate_ms(rig *test)
{
    int16_t samples[CARD_FRAMES_IN_MS][2];
    for (size_t i = 0; i < CARD_FRAMES_IN_MS; i++) {
        samples[i][0] = (int16_t)(test->emulated_ms % STAMP_CYCLE_MS);
        samples[i][1] = LEVEL;
    }
    stream_write(test->sound, samples[0], CARD_FRAMES_IN_MS, CARD_FRAMES_IN_MS * 1000);
    test->emulated_ms++;
}

static bool is_steady(int16_t level)
{
    return abs(level - LEVEL) < LEVEL / 100;
}

static void play_block(rig *test)
{
    int16_t samples[BLOCK][2] = {0};
    stream_mix(test->sound, samples[0], BLOCK);
    findings *found = &test->found;
    for (size_t i = 0; i < BLOCK; i++) {
        const int32_t step = abs(samples[i][1] - test->level);
        found->largest_step = step > found->largest_step ? step : found->largest_step;
        found->gaps += is_steady(test->level) && !is_steady(samples[i][1]);
        test->level = samples[i][1];
    }
    const int32_t now = (int32_t)((test->emulated_ms + test->owed_ms) % STAMP_CYCLE_MS);
    if (now > 500 && is_steady(test->level)) { /* away from the jump in the stamps */
        found->least_delay_ms = fmin(found->least_delay_ms, now - samples[BLOCK - 1][0]);
        found->most_delay_ms = fmax(found->most_delay_ms, now - samples[BLOCK - 1][0]);
    }
}

/* Runs the emulator at `pace` times real time. */
static findings simulate(rig *test, uint32_t ms, uint32_t pace)
{
    test->found = (findings){.least_delay_ms = INFINITY};
    for (const uint32_t end_ms = test->wall_ms + ms; test->wall_ms < end_ms; test->wall_ms++) {
        test->owed_ms += pace;
        if (test->owed_ms > random_below(&test->seed, test->most_late_ms + 1))
            for (; test->owed_ms > 0; test->owed_ms--)
                emulate_ms(test);
        if (test->next_block_ms <= test->wall_ms) {
            play_block(test);
            test->next_block_ms += 1000.0 * BLOCK / DEVICE_HZ / test->device_speed;
        }
    }
    return test->found;
}

static void assert_settled(findings found, uint32_t tolerance_ms)
{
    assert_int_equal(found.gaps, 0);
    assert_in_range(lround(found.least_delay_ms), STREAM_RESERVE_MS - tolerance_ms, 1000);
    assert_in_range(lround(found.most_delay_ms), 1, STREAM_RESERVE_MS + tolerance_ms);
}

static void follows_a_drifting_device(void **state)
{
    (void)state;
    static const double speeds[] = {0.99, 1, 1.01};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++) {
        rig test = make_rig(speeds[i], 15);
        simulate(&test, 200, 1);
        assert_settled(simulate(&test, 30000, 1), 28);
        assert_settled(simulate(&test, 570000, 1), 10);
        stream_destroy(test.sound);
    }
}

static void pauses_and_resumes_without_a_click(void **state)
{
    (void)state;
    rig test = make_rig(1, 0);
    simulate(&test, 1000, 1);
    const findings paused = simulate(&test, 5000, 0);
    assert_int_equal(test.level, 0);
    assert_in_range(paused.largest_step, 1, LEVEL / 10);
    assert_in_range(simulate(&test, 100, 1).largest_step, 1, LEVEL / 10);
    assert_settled(simulate(&test, 10000, 1), 8);
    stream_destroy(test.sound);
}

static void keeps_no_backlog_from_fast_forward(void **state)
{
    (void)state;
    static const uint32_t paces[] = {2, 20, 500}; /* the last overfills the ring */
    for (size_t i = 0; i < sizeof paces / sizeof *paces; i++) {
        rig test = make_rig(1, 0);
        simulate(&test, 1000, 1);
        assert_int_equal(simulate(&test, 500, paces[i]).gaps, 0);
        simulate(&test, 100, 1);
        assert_in_range(lround(simulate(&test, 15000, 1).most_delay_ms), 1, STREAM_RESERVE_MS + 65);
        assert_settled(simulate(&test, 5000, 1), 8);
        stream_destroy(test.sound);
    }
}

static void adds_to_the_hosts_sound_and_clips(void **state)
{
    (void)state;
    rig test = {.sound = stream_create(DEVICE_HZ, 2)};
    int16_t samples[BLOCK][2];
    for (size_t block = 0; block < 10; block++) {
        for (size_t ms = 0; ms < 23; ms++)
            emulate_ms(&test);
        memset(samples, 0, sizeof samples);
        samples[0][1] = -1000;
        samples[1][1] = 30000;
        stream_mix(test.sound, samples[0], BLOCK);
    }
    assert_in_range(samples[0][1], 2 * LEVEL - 1020, 2 * LEVEL - 980);
    assert_int_equal(samples[1][1], INT16_MAX);
    stream_destroy(test.sound);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_a_drifting_device),
        cmocka_unit_test(pauses_and_resumes_without_a_click),
        cmocka_unit_test(keeps_no_backlog_from_fast_forward),
        cmocka_unit_test(adds_to_the_hosts_sound_and_clips),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
