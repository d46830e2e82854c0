/* Captures have no time between writes. No note may be lost to that, and the length must hold. */
#include <stdlib.h>
#include <string.h>

#include "tests/media/files.h"

static const media_settings exact = {.exact = true};

/* An instrument that has died away long before its key is struck again. */
typedef struct note {
    uint32_t at_clock, clock;
    size_t channel; /* of the sound */
    const char *instrument, *off, *on;
} note;

static const note notes[] = {
    {VGM_AT_YM3812, OPL2_HZ, 0, "5a 63 fa 5a 83 fa 5a a0 44", "5a b0 12", "5a b0 32"},
    {VGM_AT_YM3812, OPL2_HZ, 0, "5a 73 fa 5a 93 fa 5a a6 44 5a b6 12", "5a bd 20", "5a bd 30"},
    {VGM_AT_YM3812, OPL2_HZ | VGM_TWO_CHIPS, 1, "aa 75 fa aa 95 fa aa a8 44", "aa b8 12",
     "aa b8 32"},
    {VGM_AT_YMF262, OPL3_HZ, 0, "5e 63 fa 5e 83 fa 5e a0 44", "5e b0 12", "5e b0 32"},
    {VGM_AT_YMF262, OPL3_HZ, 0, "5e 73 fa 5e 93 fa 5e a6 44 5e b6 12", "5e bd 20", "5e bd 30"},
    {VGM_AT_YMF262, OPL3_HZ, 1, "5f 05 01 5f c4 30 5f 6c fa 5f 8c fa 5f a4 44", "5f b4 12",
     "5f b4 32"},
    {VGM_AT_YM2413, OPL2_HZ, 0, "51 01 01 51 05 fa 51 07 fa 51 10 ac", "51 20 08", "51 20 18"},
    {VGM_AT_YM2413, OPL2_HZ, 0, "51 16 20 51 26 05", "51 0e 20", "51 0e 30"},
};

enum {
    STRIKES = 12,
    STRIKE_SAMPLES = 13231 /* an odd number, so each falls elsewhere in a frame */
};

static file *make_strikes(const note *kind)
{
    file *vgm = make_vgm(kind->at_clock, kind->clock, kind->instrument);
    for (int i = 0; i < STRIKES; i++) {
        add(vgm, kind->off);
        add(vgm, kind->on);
        add(vgm, "61 af 33");
    }
    add(vgm, "66");
    return vgm;
}

static void expect_strikes(const file *from, size_t channel)
{
    sound heard = render_all(open_file(from, exact), 4096);
    const double period = (double)STRIKE_SAMPLES / VGM_HZ;
    const int32_t first = peak(heard, channel, 0, 0.03);
    assert_true(first > 4 * peak(heard, channel, period - 0.03, period - 0.001));
    for (int i = 1; i < STRIKES; i++)
        assert_true(peak(heard, channel, i * period, i * period + 0.03) > first / 2);
    free(heard.samples);
}

static void a_key_struck_again_at_once_sounds(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof notes / sizeof notes[0]; i++) {
        const file *vgm = make_strikes(&notes[i]);
        expect_strikes(vgm, notes[i].channel);
        expect_same_sound(render_all(open_file(vgm, exact), 100),
                          render_all(open_file(export_trace(open_file(vgm, exact)), exact), 9999));
    }
}

static void an_export_has_a_wait_inside_each_strike(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof notes / sizeof notes[0]; i++) {
        const file *vgm = export_vgm(open_file(make_strikes(&notes[i]), exact));
        file *strike = make_file(NULL, notes[i].off);
        add(strike, "70");
        add(strike, notes[i].on);
        size_t found = 0;
        for (size_t at = 0; at + strike->size <= vgm->size; at++)
            found += memcmp(vgm->bytes + at, strike->bytes, strike->size) == 0;
        assert_in_range(found, STRIKES - 1, STRIKES);
        expect_strikes(vgm, notes[i].channel);
    }
}

typedef struct tally {
    uint64_t accesses, last_cycle, marker_cycle;
} tally;

static void count(void *context, const media_access *access)
{
    tally *sum = context;
    assert_true(access->cycle >= sum->last_cycle);
    sum->accesses++;
    sum->last_cycle = access->cycle;
    if (access->value == 0x55)
        sum->marker_cycle = access->cycle;
}

/* These writes would take the chip half a second, which is longer than the file. */
static void a_flood_keeps_its_writes_and_its_length(void **state)
{
    (void)state;
    file *vgm = make_vgm(VGM_AT_YM3812, OPL2_HZ, "");
    for (int i = 0; i < 20000; i++)
        add(vgm, "5a 40 3f");
    add(vgm, "61 ae 33 5a 41 55 61 3a 11 5a 42 00 5a 43 00 66");
    media_player *player = open_file(vgm, exact);
    tally sum = {0};
    media_observe(player, count, &sum);
    sound heard = render_all(player, 1 << 16);
    assert_int_equal(heard.frames, OPL2_HZ * 4 / 10 / 72);
    assert_int_equal(sum.accesses, 2 * 20003);
    assert_in_range(sum.marker_cycle, OPL2_HZ * 3 / 10, OPL2_HZ * 3 / 10 + 100);
    assert_int_equal(sum.last_cycle, OPL2_HZ * 4 / 10);
    free(heard.samples);
}

static void the_master_systems_fm_is_switched_on(void **state)
{
    (void)state;
    file *vgm = make_strikes(&notes[6]);
    set_field(vgm, VGM_AT_SN76489, OPL2_HZ);
    sound heard = render_all(open_file(vgm, (media_settings){0}), 4096);
    assert_true(peak(heard, 0, 0.3, 0.33) > 200);
    free(heard.samples);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_struck_again_at_once_sounds),
        cmocka_unit_test(an_export_has_a_wait_inside_each_strike),
        cmocka_unit_test(a_flood_keeps_its_writes_and_its_length),
        cmocka_unit_test(the_master_systems_fm_is_switched_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
