/* A session against simulated mixers: ones that drift, jitter, stall and race. */
#include <stdlib.h>
#include <string.h>

#include "src/attach/session.h"
#include "tests/support/random.h"
#include "tests/support/unit.h"

enum { RATE_HZ = 48000, FRAMES_IN_MS = RATE_HZ / 1000, MOST_FRAMES = 1024, PEAK = 4090 };

typedef struct rig {
    session host;
    uint64_t ns;
    int16_t last;
    int32_t peak, largest_step;
    int64_t frames, first_loud_frame;
} rig;

static void say(attach_message kind, const char *line)
{
    fail_msg("message %d: %s", kind, line);
}

static void write_register(rig *test, uint8_t address, uint8_t value)
{
    session_out(&test->host, test->ns, 0x388, address);
    session_out(&test->host, test->ns, 0x389, value);
}

static void listen_afresh(rig *test)
{
    test->peak = test->largest_step = 0;
    test->frames = 0;
    test->first_loud_frame = -1;
}

/* Leaves a sine of 440 Hz ready to be keyed on. */
static void start(rig *test, uint32_t jitter_ms)
{
    static const attach_system system = {.say = say};
    *test = (rig){.ns = 5 * NS_IN_MS};
    session_open(&test->host, &system, "test");
    const session_card card = {
        .base = 0x220, .rate_hz = RATE_HZ, .jitter_ns = jitter_ms * NS_IN_MS};
    assert_true(session_fit(&test->host, test->ns, &card));
    static const uint8_t voice[][2] = {{0x23, 0x21}, {0x63, 0xf0}, {0x83, 0x0f}, {0xa0, 0x44}};
    for (size_t i = 0; i < sizeof voice / sizeof *voice; i++)
        write_register(test, voice[i][0], voice[i][1]);
}

static void play(rig *test, uint64_t elapsed_ns, size_t frames)
{
    int16_t samples[MOST_FRAMES][2];
    test->ns += elapsed_ns;
    session_play(&test->host, test->ns, samples[0], frames);
    for (size_t i = 0; i < frames; i++, test->frames++) {
        const int32_t size = abs(samples[i][0]), step = abs(samples[i][0] - test->last);
        if (size > 100 && test->first_loud_frame < 0)
            test->first_loud_frame = test->frames;
        test->peak = size > test->peak ? size : test->peak;
        test->largest_step = step > test->largest_step ? step : test->largest_step;
        test->last = samples[i][0];
    }
}

static void writes_keep_their_place_in_the_millisecond(void **state)
{
    (void)state;
    for (size_t frames = FRAMES_IN_MS - 1; frames <= FRAMES_IN_MS + 1; frames++) {
        int64_t onsets[2];
        for (size_t late = 0; late < 2; late++) {
            rig test;
            start(&test, 0);
            for (size_t ms = 0; ms < 3000; ms++)
                play(&test, NS_IN_MS, frames);
            listen_afresh(&test);
            test.ns += late * NS_IN_MS / 2;
            write_register(&test, 0xb0, 0x32);
            play(&test, NS_IN_MS, 10 * FRAMES_IN_MS);
            onsets[late] = test.first_loud_frame;
            session_close(&test.host);
        }
        assert_in_range(onsets[0], 0, FRAMES_IN_MS);
        assert_in_range(onsets[1] - onsets[0], FRAMES_IN_MS / 2 - 1, FRAMES_IN_MS / 2 + 1);
    }
}

/* A sine of 440 Hz moves by at most 6% of its peak in a frame. */
static void no_stall_or_race_clicks_or_overshoots(void **state)
{
    (void)state;
    static const uint64_t most_gaps_ms[] = {1, 20, 200, 5000};
    rig test;
    uint64_t seed = 388;
    start(&test, 30);
    write_register(&test, 0xb0, 0x32);
    play(&test, 10 * NS_IN_MS, 480);
    listen_afresh(&test);
    for (size_t block = 0; block < 400; block++) {
        test.ns += random_below(&seed, (uint32_t)most_gaps_ms[block % 4] + 1) * NS_IN_MS;
        write_register(&test, 0xa0, 0x44);
        play(&test, 0, 480);
    }
    assert_in_range(test.peak, PEAK * 95 / 100, PEAK * 105 / 100);
    assert_in_range(test.largest_step, 1, PEAK * 7 / 100);
    session_close(&test.host);
}

static void a_stall_leaves_no_backlog(void **state)
{
    (void)state;
    rig test;
    start(&test, 30);
    test.ns += UINT64_C(60) * NS_IN_SECOND;
    write_register(&test, 0xa0, 0x44);
    for (size_t block = 0; block < 20; block++)
        play(&test, 10 * NS_IN_MS, 480);
    listen_afresh(&test);
    write_register(&test, 0xb0, 0x32);
    for (size_t block = 0; block < 10; block++)
        play(&test, 10 * NS_IN_MS, 480);
    assert_in_range(test.first_loud_frame, 0, 32 * FRAMES_IN_MS);
    session_close(&test.host);
}

/* The session keeps the voices from the card that answers, which must make no difference. */
static void status_is_that_of_a_plain_card(void **state)
{
    (void)state;
    static const attach_system system = {.say = say};
    static const uint16_t ports[] = {0x388, 0x38a, 0x220, 0x222, 0x228};
    uint64_t seed = 388;
    for (opl388_model model = OPL388_SB16; model <= OPL388_ADLIB; model++) {
        session host;
        opl388_card *plain;
        session_open(&host, &system, "test");
        session_fit(&host, 0, &(session_card){.model = model, .base = 0x220, .rate_hz = RATE_HZ});
        opl388_create(&(opl388_config){.clock_hz = NS_IN_SECOND, .model = model}, &plain);
        uint32_t flags_seen = 0;
        for (uint64_t i = 0, ns = 0; i < 20000; i++, ns += random_below(&seed, 40000)) {
            const uint16_t port =
                (uint16_t)(ports[random_below(&seed, 5)] + random_below(&seed, 2));
            const bool is_timer = port % 2 == 0 && random_below(&seed, 2);
            const uint8_t value = (uint8_t)random_below(&seed, is_timer ? 6 : 256);
            session_out(&host, ns, port, value);
            opl388_out(plain, ns, port, value);
            const uint8_t status = opl388_in(plain, ns, port & 0xffe);
            assert_int_equal(session_in(&host, ns, port & 0xffe), status);
            flags_seen += status != 0xff && status & 0x80;
        }
        assert_true(flags_seen > 0);
        opl388_destroy(plain);
        session_close(&host);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_keep_their_place_in_the_millisecond),
        cmocka_unit_test(no_stall_or_race_clicks_or_overshoots),
        cmocka_unit_test(a_stall_leaves_no_backlog),
        cmocka_unit_test(status_is_that_of_a_plain_card),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
