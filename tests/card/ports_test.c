/* What a guest finds at the ports: decode, detection, the mixer's registers, and costs. */
#include "tests/card/checks.h"

enum { OPL2 = FINDS_OPL2, OPL3 = FINDS_OPL3, NONE = FINDS_NOTHING };

static const struct {
    int at_388, at_base, at_base_2, at_base_8;
    bool mixer;
} finds[MODELS] = {
    [OPL388_SB16] = {OPL3, OPL3, NONE, OPL3, true},
    [OPL388_SBPRO2] = {OPL3, OPL3, NONE, OPL3, true},
    [OPL388_SBPRO1] = {OPL2, OPL2, OPL2, OPL2, true},
    [OPL388_SB] = {OPL2, NONE, NONE, OPL2, false},
    [OPL388_ADLIB] = {OPL2, NONE, NONE, NONE, false},
    [OPL388_MSX] = {NONE, NONE, NONE, NONE, false},
    [OPL388_SMS] = {NONE, NONE, NONE, NONE, false},
};

static uint8_t read_mixer(rig *host, uint16_t base, uint8_t index)
{
    rig_out(host, base + 4, index);
    return rig_in(host, base + 5);
}

static bool reads_back(rig *host, uint16_t base, uint8_t index, uint8_t value)
{
    rig_write_at(host, base + 4, index, value);
    return read_mixer(host, base, index) == value;
}

static void detect(opl388_model model, uint64_t clock_hz, uint16_t base)
{
    rig host = rig_open((opl388_config){.model = model, .clock_hz = clock_hz, .base = base});
    for (int phase = 0; phase < 8; phase++) {
        rig_wait_us(&host, 11);
        assert_int_equal(probe(&host, 0x388), finds[model].at_388);
        assert_int_equal(probe(&host, base), finds[model].at_base);
        assert_int_equal(probe(&host, base + 2), finds[model].at_base_2);
        assert_int_equal(probe_with(&host, base + 8, base + 8, 242, 0), finds[model].at_base_8);
    }
    assert_int_equal(rig_in(&host, 0x38a), 0xff); /* Doom */
    const uint8_t flipped = read_mixer(&host, base, 0x0a) ^ 0x06;
    assert_int_equal(reads_back(&host, base, 0x0a, flipped), finds[model].mixer); /* Miles */
    assert_int_equal(reads_back(&host, base, 0x26, 0xbb) && reads_back(&host, base, 0x26, 0xff),
                     finds[model].mixer); /* Wolfenstein 3D */
    for (uint8_t value = 0xfc; value != 0; value++) {
        rig_out(&host, 0xf2, value);
        assert_int_equal(rig_in(&host, 0xf2), model == OPL388_SMS ? value & 3 : 0xff);
    }
    assert_int_equal(rig_in(&host, 0x7c) & rig_in(&host, 0x7d), 0xff); /* nothing betrays an msx */
    rig_close(&host);
}

TEST(every_detection_on_every_card_at_every_speed)
{
    static const uint64_t clocks[] = {4772727,   8000000,    33333333,
                                      100000000, 1000000000, 4000000000};
    static const uint16_t bases[] = {0x220, 0x240, 0x281, 0xfff6};
    for (opl388_model model = 0; model <= OPL388_SMS; model++)
        for (size_t i = 0; i < COUNT(clocks) * COUNT(bases); i++)
            detect(model, clocks[i / COUNT(bases)], bases[i % COUNT(bases)]);
}

TEST(nothing_else_is_decoded)
{
    static const int decoded[MODELS] = {12, 12, 10, 4, 2, 2 * 256, 3 * 256};
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig host = rig_open((opl388_config){.model = model});
        int count = 0;
        for (uint32_t port = 0; port <= 0xffff; port++) {
            const uint32_t flags = opl388_port(host.card, (uint16_t)port);
            count += flags != 0;
            if (!(flags & (OPL388_PORT_STATUS | OPL388_PORT_MIXER)))
                assert_int_equal(rig_in(&host, (uint16_t)port), 0xff);
        }
        assert_int_equal(count, decoded[model]);
        rig_close(&host);
    }
}

TEST(ports_say_what_is_behind_them)
{
    rig host = rig_open((opl388_config){.model = OPL388_SBPRO1});
    assert_int_equal(opl388_port(host.card, 0x389),
                     OPL388_PORT_DATA | OPL388_PORT_FIRST_CHIP | OPL388_PORT_SECOND_CHIP);
    assert_int_equal(opl388_port(host.card, 0x222),
                     OPL388_PORT_ADDRESS | OPL388_PORT_STATUS | OPL388_PORT_SECOND_CHIP);
    assert_int_equal(opl388_port(host.card, 0x225), OPL388_PORT_MIXER);
    rig_set(&host, "mixer", 0);
    assert_int_equal(opl388_port(host.card, 0x224) | opl388_port(host.card, 0x225), 0);
    assert_int_equal(read_mixer(&host, 0x220, 0x0a), 0xff);
    rig_close(&host);

    host = rig_open((opl388_config){0});
    assert_int_equal(opl388_port(host.card, 0x38a),
                     OPL388_PORT_ADDRESS | OPL388_PORT_FIRST_CHIP | OPL388_PORT_SECOND_BANK);
    rig_close(&host);
}

TEST(two_chips_have_their_own_timers_and_sides)
{
    rig host = rig_open((opl388_config){.model = OPL388_SBPRO1, .exact = true});
    rig_write_at(&host, 0x222, 0x02, 0xff);
    rig_write_at(&host, 0x222, 0x04, 0x01);
    rig_sine_at(&host, 0x222, 0, 440);
    assert_int_equal(rig_in(&host, 0x222), 0xc6);
    assert_int_equal(rig_in(&host, 0x220) | rig_in(&host, 0x228) | rig_in(&host, 0x388), 0x06);
    rig_listen(&host, 0.02);
    assert_int_equal(rig_peak(&host, LEFT), 0);
    assert_in_range(rig_peak(&host, RIGHT), 4080, 4090);
    rig_close(&host);
}

TEST(mixer_registers_read_back)
{
    rig host = rig_open((opl388_config){.model = OPL388_SBPRO2});
    rig_write_at(&host, 0x224, 0x22, 0x46);
    assert_int_equal(rig_in(&host, 0x224), 0x22);
    assert_int_equal(rig_in(&host, 0x225), 0x57);
    assert_int_equal(read_mixer(&host, 0x220, 0x02), 0x06);
    rig_write_at(&host, 0x224, 0x06, 0x04);
    assert_int_equal(read_mixer(&host, 0x220, 0x26), 0x55);
    rig_write_at(&host, 0x224, 0x00, 0x00);
    assert_int_equal(read_mixer(&host, 0x220, 0x26), 0xff);
    rig_close(&host);

    host = rig_open((opl388_config){.model = OPL388_SB16});
    rig_write_at(&host, 0x224, 0x26, 0xc3);
    assert_int_equal(read_mixer(&host, 0x220, 0x34), 25 << 3);
    assert_int_equal(read_mixer(&host, 0x220, 0x35), 7 << 3);
    rig_write_at(&host, 0x224, 0x31, 0x57);
    assert_int_equal(read_mixer(&host, 0x220, 0x31), 0x50);
    assert_int_equal(read_mixer(&host, 0x220, 0x22), 0xf5);
    assert_true(reads_back(&host, 0x220, 0x44, 0x87));
    rig_close(&host);
}

TEST(costs_follow_the_clock_and_round_up)
{
    rig host = rig_open((opl388_config){.clock_hz = 4772727});
    assert_int_equal(opl388_cost(host.card, OPL388_IN), 8);
    assert_int_equal(opl388_cost(host.card, OPL388_OUT), 5);
    opl388_set_clock(host.card, 0, 4000000000);
    assert_int_equal(opl388_cost(host.card, OPL388_IN), 6000);
    rig_set(&host, "read-cost", 2.2);
    rig_set(&host, "write-cost", 0);
    assert_int_equal(opl388_cost(host.card, OPL388_IN), 8800);
    assert_int_equal(opl388_cost(host.card, OPL388_OUT), 0);
    rig_close(&host);
}

TEST(next_flag_is_the_first_cycle_that_shows_it)
{
    static const uint64_t clocks[] = {1000, 4772727, 4000000000};
    for (size_t i = 0; i < COUNT(clocks) * (OPL388_ADLIB + 1); i++) {
        const opl388_model model = (opl388_model)(i / COUNT(clocks));
        rig host = rig_open((opl388_config){.model = model, .clock_hz = clocks[i % COUNT(clocks)]});
        const uint16_t port = model == OPL388_SBPRO1 ? 0x222 : 0x388;
        assert_int_equal(opl388_next_flag(host.card), OPL388_NEVER);
        rig_write_at(&host, port, 0x04, 0x02);
        const uint64_t cycle = opl388_next_flag(host.card);
        assert_int_equal(opl388_in(host.card, cycle - 1, port) & 0xe0, 0);
        assert_int_equal(opl388_in(host.card, cycle, port) & 0xe0, 0xa0);
        assert_int_equal(opl388_next_flag(host.card), OPL388_NEVER);
        rig_close(&host);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_detection_on_every_card_at_every_speed),
        cmocka_unit_test(nothing_else_is_decoded),
        cmocka_unit_test(ports_say_what_is_behind_them),
        cmocka_unit_test(two_chips_have_their_own_timers_and_sides),
        cmocka_unit_test(mixer_registers_read_back),
        cmocka_unit_test(costs_follow_the_clock_and_round_up),
        cmocka_unit_test(next_flag_is_the_first_cycle_that_shows_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
