/* Saving and loading. samples_test.c loads what other processes and machines have saved. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/common/crc.h"
#include "tests/card/checks.h"
#include "tests/support/random.h"

enum { VERSION_AT = 8, HEADER_BYTES = 16 };

typedef struct snapshot {
    size_t size;
    uint8_t bytes[1 << 18];
} snapshot;

static snapshot saved, changed, before, after;

static void save(const rig *host, snapshot *into)
{
    into->size = opl388_save(host->card, into->bytes, opl388_snapshot_size(host->card));
    assert_true(into->size > 0);
}

static opl388_result load(rig *host, const snapshot *from)
{
    const opl388_result result = opl388_load(host->card, from->bytes, from->size);
    host->cycle = opl388_cycle_for(host->card, 0);
    return result;
}

static void repair_crc(snapshot *broken)
{
    const uint32_t crc = crc_of(broken->bytes, broken->size - 4);
    for (size_t i = 0; i < 4; i++)
        broken->bytes[broken->size - 4 + i] = (uint8_t)(crc >> (8 * i));
}

/* Returns a hash of the reads. It leaves the last few steps unrendered. */
static uint32_t play(rig *host, uint64_t seed, int steps, bool meddling)
{
    uint32_t reads = 0;
    for (int step = 0; step < steps; step++) {
        reads = reads * 31 + guest_step(host, &seed);
        if (meddling && step % 25 == 0)
            guest_meddle(host, &seed);
        if (step % 64 == 0)
            guest_collect(host, 4096);
    }
    return reads;
}

static void check_same_future(rig *a, rig *b)
{
    a->frames = b->frames = 0;
    assert_int_equal(play(a, 77, 400, true), play(b, 77, 400, true));
    assert_true(rig_heard_the_same(a, b));
}

TEST(the_crc_is_zlibs)
{
    assert_int_equal(crc_of((const uint8_t *)"123456789", 9), 0xcbf43926);
}

TEST(the_run_goes_on_exactly_from_any_cycle)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        for (int steps = 0; steps < 800; steps += 97) {
            static const uint32_t rates[] = {0, 0, 48000, 0, 8000, 44100, 0, 49716, 384000};
            const opl388_config config = {
                .model = model, .rate_hz = rates[steps / 97], .exact = steps == 97};
            rig first = rig_open(config), second = rig_open(config);
            /* The same meddling gives the same options, but then their pasts part. */
            play(&first, model + 1, steps, true), play(&second, model + 1, steps, true);
            play(&second, 5, 300, false);
            save(&first, &saved);
            assert_int_equal(load(&second, &saved), OPL388_OK);
            second.cycle = first.cycle;
            save(&second, &after);
            assert_memory_equal(saved.bytes, after.bytes, saved.size);
            check_same_future(&first, &second);
            rig_close(&first), rig_close(&second);
        }
    }
}

TEST(a_snapshot_loads_in_another_process)
{
    FILE *file = tmpfile();
    const pid_t child = fork();
    rig first = rig_open((opl388_config){0});
    play(&first, 1, 1000, false);
    if (child == 0) {
        save(&first, &saved);
        _exit(fwrite(saved.bytes, saved.size, 1, file) != 1 || fflush(file) != 0);
    }
    int status;
    assert_true(waitpid(child, &status, 0) == child && status == 0);
    rewind(file);
    saved.size = fread(saved.bytes, 1, sizeof saved.bytes, file);
    fclose(file);

    rig second = rig_open((opl388_config){.clock_hz = 1});
    assert_int_equal(load(&second, &saved), OPL388_OK);
    check_same_future(&first, &second);
    rig_close(&first), rig_close(&second);
}

TEST(a_full_card_fits_the_promised_size)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig first = rig_open((opl388_config){.model = model}), second = rig_open(first.config);
        const size_t size = opl388_snapshot_size(first.card);
        for (int i = 0; i < 3000; i++) {
            rig_wait_us(&first, 30);
            rig_set(&first, "gain", -(i % 2));
        }
        rig_set(&second, "gain", -1);
        for (int i = 0; i < 30000; i++)
            opl388_out(first.card, first.cycle, (uint16_t)(rig_port(&first) + i % 2),
                       (uint8_t)(i * 7 / 2));
        assert_int_equal(opl388_snapshot_size(first.card), size);
        save(&first, &saved);
        assert_int_equal(opl388_save(first.card, after.bytes, saved.size - 1), 0);
        saved.size += 100; /* bytes after the end are ignored */
        assert_int_equal(load(&second, &saved), OPL388_OK);
        check_same_future(&first, &second);
        rig_close(&first), rig_close(&second);
    }
}

TEST(a_card_keeps_its_own_rate_options_and_mutes)
{
    rig first = rig_open((opl388_config){0});
    rig_note(&first);
    rig_set(&first, "gain", -20);
    rig_listen(&first, 0.1);
    opl388_mute(first.card, 1);
    save(&first, &saved);

    const opl388_config configs[] = {{.exact = true}, {.rate_hz = 22050}};
    for (size_t i = 0; i < COUNT(configs); i++) {
        rig second = rig_open(configs[i]);
        assert_int_equal(load(&second, &saved), OPL388_OK);
        rig_listen(&second, 0.01);
        assert_near(rig_peak(&second, LEFT), 4084, 200);
        save(&second, &after);
        assert_int_equal(load(&first, &after), OPL388_OK);
        rig_listen(&first, 0.01);
        assert_in_range(rig_peak(&first, LEFT), 0, 10);
        rig_close(&second);
    }
    rig_close(&first);
}

TEST(a_rewind_gives_the_very_same_samples)
{
    rig first = rig_open((opl388_config){.rate_hz = 192000}), second = rig_open(first.config);
    rig_note(&first);
    for (size_t frames = 1; frames < 9; frames++) {
        rig_wait_us(&first, 1000);
        opl388_render(first.card, first.cycle, NULL, frames);
        save(&first, &saved);
        assert_int_equal(load(&second, &saved), OPL388_OK);
        first.frames = second.frames = 0;
        second.cycle = first.cycle += 20000;
        guest_collect(&first, 100), guest_collect(&second, 1000);
        assert_true(rig_peak(&first, LEFT) > 1000);
        assert_true(rig_heard_the_same(&first, &second));
    }
    rig_close(&first), rig_close(&second);
}

TEST(a_snapshot_from_another_rate_goes_on_without_a_click)
{
    static const uint32_t rates[] = {48000, 96000, 384000};
    rig first = rig_open((opl388_config){.rate_hz = 44100});
    rig_note(&first);
    for (size_t i = 0; i < COUNT(rates); i++) {
        rig second = rig_open((opl388_config){.rate_hz = rates[i]});
        rig_listen(&first, 0.01);
        save(&first, &saved);
        assert_int_equal(load(&second, &saved), OPL388_OK);
        rig_listen(&second, 0.01);
        /* The note moves by 11300000 a second, and a little more on the steps of its table. */
        assert_in_range(rig_steepest(&second, LEFT), 1, 15000000 / rates[i]);
        rig_close(&second);
    }
    rig_close(&first);
}

static void check_refusal(rig *host, const snapshot *bad, opl388_result result)
{
    save(host, &before);
    assert_int_equal(load(host, bad), result);
    save(host, &after);
    assert_int_equal(before.size, after.size);
    assert_memory_equal(before.bytes, after.bytes, before.size);
}

static void copy(snapshot *to, const snapshot *from)
{
    to->size = from->size;
    memcpy(to->bytes, from->bytes, from->size);
}

TEST(a_refused_snapshot_leaves_the_card_as_it_was)
{
    rig host = rig_open((opl388_config){0});
    play(&host, 1, 200, false);
    save(&host, &saved);
    play(&host, 2, 200, false);
    for (size_t i = 0; i < saved.size; i++) {
        copy(&changed, &saved);
        changed.bytes[i] ^= (uint8_t)(1 << i % 8);
        check_refusal(&host, &changed, OPL388_SNAPSHOT_DAMAGED);
        changed.size = i;
        check_refusal(&host, &changed, OPL388_SNAPSHOT_DAMAGED);
    }
    copy(&changed, &saved);
    changed.bytes[VERSION_AT]++;
    repair_crc(&changed);
    check_refusal(&host, &changed, OPL388_SNAPSHOT_TOO_NEW);
    rig_close(&host);

    const opl388_config others[] = {
        {.model = OPL388_SBPRO2}, {.base = 0x240}, {.chip_hz = 14000000}};
    for (size_t i = 0; i < COUNT(others); i++) {
        host = rig_open(others[i]);
        check_refusal(&host, &saved, OPL388_SNAPSHOT_OTHER_CARD);
        rig_close(&host);
    }
}

TEST(a_forged_snapshot_is_refused_whole_or_plays)
{
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        rig host = rig_open((opl388_config){.model = model, .rate_hz = model % 2 ? 48000 : 0});
        play(&host, 1, 200, true);
        save(&host, &saved);
        int refused = 0;
        for (uint64_t seed = model, i = 0; i < 500; i++) {
            copy(&changed, &saved);
            const size_t at =
                HEADER_BYTES + random_below(&seed, (uint32_t)saved.size - HEADER_BYTES);
            changed.bytes[at] = (uint8_t)random_next(&seed);
            repair_crc(&changed);
            save(&host, &before);
            if (load(&host, &changed) == OPL388_OK) {
                guest_step(&host, &seed);
                opl388_render(host.card, host.cycle + 100000, NULL, 500);
            } else {
                refused++;
                save(&host, &after);
                assert_memory_equal(before.bytes, after.bytes, before.size);
            }
        }
        assert_in_range(refused, 50, 450);
        rig_close(&host);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_crc_is_zlibs),
        cmocka_unit_test(the_run_goes_on_exactly_from_any_cycle),
        cmocka_unit_test(a_snapshot_loads_in_another_process),
        cmocka_unit_test(a_full_card_fits_the_promised_size),
        cmocka_unit_test(a_card_keeps_its_own_rate_options_and_mutes),
        cmocka_unit_test(a_rewind_gives_the_very_same_samples),
        cmocka_unit_test(a_snapshot_from_another_rate_goes_on_without_a_click),
        cmocka_unit_test(a_refused_snapshot_leaves_the_card_as_it_was),
        cmocka_unit_test(a_forged_snapshot_is_refused_whole_or_plays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
