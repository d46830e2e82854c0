/* A run is the same however it is sliced, and whenever it is saved and loaded. */
#include <stdlib.h>
#include <string.h>

#include "src/pc/state.h"
#include "tests/pc/rig.h"
#include "tests/support/random.h"

#define KEY_CYCLE (SECOND / 10)
#define END_CYCLE (SECOND / 4)

static uint8_t *saved(const rig *test)
{
    uint8_t *const state = malloc(pc_state_size());
    assert_non_null(state);
    pc_save(test->pc, state);
    return state;
}

static void expect_same_and_destroy(rig *a, rig *b)
{
    uint8_t *const state_a = saved(a), *const state_b = saved(b);
    assert_int_equal(a->accesses, b->accesses);
    assert_int_equal(a->hash, b->hash);
    assert_true(memcmp(state_a, state_b, pc_state_size()) == 0);
    free(state_a);
    free(state_b);
    pc_destroy(a->pc);
    pc_destroy(b->pc);
}

/* Moves the run to a machine that has been doing something else. */
static void transplant(rig *test)
{
    uint8_t *const state = saved(test);
    const rig before = *test;
    pc_destroy(test->pc);
    rig_start(test, "screen", NULL);
    pc_run(test->pc, 100000);
    assert_true(pc_load(test->pc, state, pc_state_size()));
    test->hash = before.hash;
    test->accesses = before.accesses;
    free(state);
}

static void run_in_slices(rig *test, uint64_t end, uint32_t longest, uint64_t *seed)
{
    while (pc_now(test->pc) < end && pc_status_of(test->pc) <= PC_RESIDENT) {
        const uint64_t cycle = pc_now(test->pc) + 1 + random_below(seed, longest);
        pc_run(test->pc, cycle < end ? cycle : end);
        if (random_below(seed, 2000000) < longest)
            transplant(test);
    }
}

/* Slices of a few cycles leave no room to skip an idle loop, so this also proves the skipping. */
static void slices_and_states_change_nothing(void **unused)
{
    (void)unused;
    static const uint32_t longest[] = {7, 1000, 300000};
    for (uint64_t i = 0; i < sizeof longest / sizeof *longest; i++) {
        uint64_t seed = i;
        rig whole, sliced;
        rig_start(&whole, "tune", NULL);
        rig_start(&sliced, "tune", NULL);
        pc_run(whole.pc, KEY_CYCLE);
        run_in_slices(&sliced, KEY_CYCLE, longest[i], &seed);
        pc_type(whole.pc, pc_key_for('Q'));
        pc_type(sliced.pc, pc_key_for('Q'));
        pc_run(whole.pc, END_CYCLE);
        run_in_slices(&sliced, END_CYCLE, longest[i], &seed);
        assert_true(whole.accesses > 1000);
        expect_same_and_destroy(&whole, &sliced);
    }
}

static void timed_waits_survive_slicing(void **unused)
{
    (void)unused;
    uint64_t seed = 1;
    rig whole, sliced;
    rig_start(&whole, "board", NULL);
    rig_start(&sliced, "board", NULL);
    pc_run(whole.pc, 10 * SECOND);
    run_in_slices(&sliced, 10 * SECOND, 5000, &seed);
    assert_int_equal(pc_status_of(whole.pc), PC_ENDED);
    expect_same_and_destroy(&whole, &sliced);
}

static void random_programs_are_harmless_and_repeatable(void **unused)
{
    (void)unused;
    enum { PROGRAMS = 200, CYCLES = 100000 };
    uint64_t seed = 388;
    for (uint32_t i = 0; i < PROGRAMS; i++) {
        uint8_t program[256] = {0x90};
        for (size_t j = 1; j < sizeof program; j++)
            program[j] = (uint8_t)random_next(&seed);
        rig whole, sliced;
        rig_start_bytes(&whole, program, sizeof program);
        rig_start_bytes(&sliced, program, sizeof program);
        pc_run(whole.pc, CYCLES);
        run_in_slices(&sliced, CYCLES, 50, &seed);
        expect_same_and_destroy(&whole, &sliced);
    }
}

static void damaged_states_are_refused(void **unused)
{
    (void)unused;
    enum { VERSION_AT = 8, CLOCK_AT = 83 };
    const size_t size = pc_state_size();
    rig test, twin;
    rig_start(&test, "tune", NULL);
    rig_start(&twin, "tune", NULL);
    uint8_t *const state = saved(&test);
    pc_run(test.pc, KEY_CYCLE);

    assert_false(pc_load(test.pc, state, size - 1));
    for (size_t i = 0; i < size; i += i / 3 + 1) {
        state[i] ^= 0x10;
        assert_false(pc_load(test.pc, state, size));
        state[i] ^= 0x10;
    }
    state[VERSION_AT]++;
    state_seal(state);
    assert_false(pc_load(test.pc, state, size));
    state[VERSION_AT]--;
    assert_memory_equal(state + CLOCK_AT, "\x40\x8a\xf7\x01", 4);
    memset(state + CLOCK_AT, 0, 4);
    state_seal(state);
    assert_false(pc_load(test.pc, state, size));
    free(state);

    pc_run(test.pc, END_CYCLE);
    pc_run(twin.pc, END_CYCLE);
    expect_same_and_destroy(&test, &twin);
}

/* Each sample is of guests/tune.asm, a tenth of a second into its run. */
static void expect_sample_to_play_on(const char *path)
{
    size_t size;
    uint8_t *const state = rig_read(path, &size);
    rig test;
    rig_start(&test, "screen", NULL);
    assert_true(pc_load(test.pc, state, size));
    assert_in_range(pc_now(test.pc), KEY_CYCLE, KEY_CYCLE + 1000);
    pc_run(test.pc, KEY_CYCLE + SECOND);
    assert_int_equal(pc_status_of(test.pc), PC_RESIDENT);
    assert_in_range(test.accesses, 145 * 43, 220 * 43);
    pc_destroy(test.pc);
    free(state);
}

static void every_version_of_the_state_loads(void **unused)
{
    (void)unused;
    expect_sample_to_play_on("tests/pc/state-1");
    expect_sample_to_play_on("tests/pc/state-2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slices_and_states_change_nothing),
        cmocka_unit_test(timed_waits_survive_slicing),
        cmocka_unit_test(random_programs_are_harmless_and_repeatable),
        cmocka_unit_test(damaged_states_are_refused),
        cmocka_unit_test(every_version_of_the_state_loads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
