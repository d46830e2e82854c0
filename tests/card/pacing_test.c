/* Writes that come too soon, and hosts that fall behind. Cycles here are the chip's ticks. */
#include "tests/card/checks.h"
#include "tests/support/random.h"

static const struct chip {
    opl388_model model;
    uint32_t hz;
    uint64_t waits[2][2]; /* from an address or data, to an address or data */
} chips[] = {
    {OPL388_SB16, 14318180, {{32, 32}, {32, 32}}},
    {OPL388_SBPRO1, 3579545, {{16, 12}, {84, 84}}},
    {OPL388_MSX, 3579545, {{12, 12}, {84, 84}}},
};

static rig open_chip(const struct chip *chip)
{
    rig host = rig_open((opl388_config){.model = chip->model, .clock_hz = chip->hz, .exact = true});
    rig_note(&host);
    return host;
}

/* A write that changes the pitch, or selects the register that does. */
static void bend(rig *host, uint64_t cycle, bool is_data, uint32_t value)
{
    const uint8_t address = rig_port(host) == 0x388 ? 0xa0 : 0x10;
    opl388_out(host->card, cycle, rig_port(host) + is_data, is_data ? (uint8_t)value : address);
}

TEST(early_writes_act_in_order_at_the_first_tick_allowed)
{
    for (size_t c = 0; c < COUNT(chips); c++) {
        rig hasty = open_chip(&chips[c]), patient = open_chip(&chips[c]);
        uint64_t seed = 1;
        patient.cycle = hasty.cycle += 1000;
        bool was_data = false;
        for (int i = 0; i < 4000; i++) {
            const bool is_data = i > 0 && random_below(&seed, 2);
            if (i > 0) {
                hasty.cycle += random_below(&seed, 50) ? random_below(&seed, 20) : 1500;
                patient.cycle += chips[c].waits[was_data][is_data];
                patient.cycle = patient.cycle > hasty.cycle ? patient.cycle : hasty.cycle;
            }
            const uint32_t value = random_below(&seed, 256);
            bend(&hasty, hasty.cycle, is_data, value);
            bend(&patient, patient.cycle, is_data, value);
            was_data = is_data;
        }
        hasty.cycle = patient.cycle += 10000;
        guest_collect(&hasty, 1000), guest_collect(&patient, 1000);
        assert_true(rig_heard_the_same(&hasty, &patient));
        rig_close(&hasty), rig_close(&patient);
    }
}

static bool key_is_on_at(rig *host, uint64_t cycle)
{
    opl388_voice voice;
    opl388_render(host->card, cycle, NULL, SIZE_MAX);
    assert_true(opl388_view_voice(host->card, 0, &voice));
    return voice.key_on;
}

TEST(a_flood_is_never_more_than_4096_writes_late)
{
    static const uint32_t floods[] = {4096, 5000, 100000};
    for (size_t i = 0; i < COUNT(chips) * COUNT(floods); i++) {
        const struct chip *chip = &chips[i / COUNT(floods)];
        rig host = open_chip(chip);
        for (uint32_t n = 0; n < floods[i % COUNT(floods)]; n++)
            opl388_out(host.card, host.cycle, rig_port(&host) + 1, 0x3a);
        opl388_out(host.card, host.cycle, rig_port(&host) + 1, 0x00);
        const uint64_t wait = chip->waits[1][1];
        assert_true(key_is_on_at(&host, host.cycle + 4090 * wait));
        assert_false(key_is_on_at(&host, host.cycle + 4096 * wait + 20000));
        rig_close(&host);
    }
}

TEST(a_flood_costs_a_prompt_host_no_frames)
{
    static const uint32_t floods[] = {14000, 60000, 600000};
    for (size_t i = 0; i < COUNT(chips) * COUNT(floods) * 2; i++) {
        const struct chip *chip = &chips[i % COUNT(chips)];
        const uint32_t rate_hz = i < COUNT(chips) * COUNT(floods) ? 0 : 8000;
        rig host = rig_open((opl388_config){.model = chip->model, .rate_hz = rate_hz});
        rig_note(&host);
        rig_wait_us(&host, 10000);
        guest_collect(&host, 100);
        const int steepest = rig_steepest(&host, LEFT);
        const uint32_t flood = floods[i / COUNT(chips) % COUNT(floods)];
        for (uint32_t n = 0; n < flood; n++)
            opl388_out(host.card, host.cycle, rig_port(&host), 0x08);
        host.cycle = 14318180;
        guest_collect(&host, 7);
        assert_int_equal(host.frames, rate_hz ? rate_hz : 49715);
        if (flood < 100000)
            assert_true(rig_steepest(&host, LEFT) < 1.2 * steepest);
        rig_close(&host);
    }
}

TEST(timers_are_not_held_behind_a_backlog)
{
    for (size_t c = 0; c < 2; c++) {
        rig host = open_chip(&chips[c]);
        for (uint32_t i = 0; i < 4000; i++)
            bend(&host, host.cycle, i % 2, i);
        assert_int_equal(probe(&host, 0x388), c == 0 ? FINDS_OPL3 : FINDS_OPL2);
        rig_close(&host);
    }
}

/* Returns the frames that a host which renders only at the end has lost. */
static size_t frames_lost(opl388_config config, uint32_t writes, bool to_mixer)
{
    rig hosts[2];
    for (size_t h = 0; h < 2; h++) {
        rig *host = &hosts[h];
        *host = rig_open(config);
        rig_note(host);
        rig_out(host, 0x224, 0x26);
        for (uint32_t i = 0; i < writes; i++) {
            host->cycle += 400;
            if (to_mixer)
                rig_out(host, 0x225, i % 2 ? 0xdd : 0xff);
            else
                bend(host, host->cycle, i % 2, i * 37 / 2);
            if (h == 0)
                guest_collect(host, 64);
        }
        guest_collect(host, 100000);
    }
    const size_t lost = hosts[0].frames - hosts[1].frames;
    assert_true(hosts[1].frames > 1000);
    if (config.rate_hz == 0)
        assert_memory_equal(&hosts[0].samples[2 * lost], hosts[1].samples, 4 * hosts[1].frames);
    rig_close(&hosts[0]), rig_close(&hosts[1]);
    return lost;
}

TEST(a_host_that_falls_behind_loses_only_the_oldest_sound)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        const opl388_config config = {.model = model};
        assert_int_equal(frames_lost(config, model == OPL388_SBPRO1 ? 6000 : 12000, false), 0);
        assert_true(frames_lost(config, 30000, false) > 0);
    }
    assert_int_equal(frames_lost((opl388_config){0}, 2048, true), 0);
    assert_true(frames_lost((opl388_config){0}, 20000, true) > 0);
    assert_true(frames_lost((opl388_config){.rate_hz = 8000}, 30000, false) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(early_writes_act_in_order_at_the_first_tick_allowed),
        cmocka_unit_test(a_flood_is_never_more_than_4096_writes_late),
        cmocka_unit_test(a_flood_costs_a_prompt_host_no_frames),
        cmocka_unit_test(timers_are_not_held_behind_a_backlog),
        cmocka_unit_test(a_host_that_falls_behind_loses_only_the_oldest_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
