#include "tests/bench/players.h"

#include <stdlib.h>
#include <string.h>

#include "src/media/registers.h"
#include "tests/core/oracle.h"
#include "tests/opll/oracle.h"

/* The card keeps about 6000 writes for each chip, so even a lazy host renders this often. */
enum { WRITES_BETWEEN_RENDERS = 4096 };

enum { SLICES_IN_A_LAP = 250 };

static bool choose_simd(opl388_card *card, const char *simd)
{
    double value;
    return opl388_parse("simd", simd, &value) == OPL388_OK &&
           opl388_set(card, "simd", value) == OPL388_OK;
}

static opl388_card *make_card(opl388_config config, host how)
{
    config.rate_hz = how.rate_hz;
    config.exact = !how.rate_hz && !how.shaped;
    opl388_card *card;
    if (opl388_create(&config, &card) != OPL388_OK || (how.simd && !choose_simd(card, how.simd)))
        abort();
    return card;
}

bool simd_is_available(const char *simd)
{
    opl388_card *card = make_card((opl388_config){.clock_hz = 1}, (host){0});
    const bool available = choose_simd(card, simd);
    opl388_destroy(card);
    return available;
}

recording recording_for(const workload *work, host how)
{
    opl388_card *card = make_card(work->config, how);
    recording made = {.frames = opl388_render(card, work->end_cycle, NULL, SIZE_MAX),
                      .channels = opl388_channels(card)};
    made.samples = bench_allocate(made.frames * 2 * sizeof *made.samples);
    opl388_destroy(card);
    return made;
}

bool recordings_equal(recording a, recording b)
{
    return a.frames == b.frames && a.channels == b.channels &&
           memcmp(a.samples, b.samples, a.frames * a.channels * sizeof *a.samples) == 0;
}

static size_t render(opl388_card *card, uint64_t cycle, recording into, size_t done)
{
    return done +
           opl388_render(card, cycle, into.samples + done * into.channels, into.frames - done);
}

void play_on_card(const workload *work, host how, recording into, stopwatch *watch)
{
    memset(into.samples, 1, into.frames * into.channels * sizeof *into.samples);
    opl388_card *card = make_card(work->config, how);
    const uint64_t period =
        how.renders_a_second ? work->config.clock_hz / how.renders_a_second : work->end_cycle;
    const media_access *access = work->accesses, *const end = access + work->count;
    size_t done = 0, writes = 0;

    stopwatch_start(watch);
    for (uint64_t cycle = 0, slice = 1; cycle < work->end_cycle; slice++) {
        cycle = cycle + period < work->end_cycle ? cycle + period : work->end_cycle;
        for (; access < end && access->cycle <= cycle; access++) {
            if (access->is_read) {
                opl388_in(card, access->cycle, access->port);
                continue;
            }
            opl388_out(card, access->cycle, access->port, access->value);
            if (++writes % WRITES_BETWEEN_RENDERS == 0)
                done = render(card, access->cycle, into, done);
        }
        done = render(card, cycle, into, done);
        if (slice % SLICES_IN_A_LAP == 0)
            stopwatch_lap(watch);
    }
    stopwatch_stop(watch);
    opl388_destroy(card);
}

/* A second YM3812 goes into the second bank, as in the hosts that use the peer. */
peer_write *list_peer_writes(const workload *work, size_t frames)
{
    peer_write *list = bench_allocate((REGISTER_MOST_CHIPS * work->count + 1) * sizeof *list);
    opl388_card *card = make_card(work->config, (host){0});
    register_decoder decoder = {0};
    size_t count = 0;
    for (const media_access *a = work->accesses; a < work->accesses + work->count; a++) {
        register_write writes[REGISTER_MOST_CHIPS];
        const size_t made =
            a->is_read ? 0
                       : register_decode(&decoder, opl388_port(card, a->port), a->value, writes);
        const size_t frame = (size_t)((double)a->cycle / (double)work->end_cycle * (double)frames);
        for (size_t i = 0; i < made; i++)
            list[count++] =
                (peer_write){frame < frames ? frame : frames,
                             (uint16_t)(writes[i].address | writes[i].chip << 8), writes[i].value};
    }
    list[count] = (peer_write){.frame = frames};
    opl388_destroy(card);
    return list;
}

void play_on_peer(const workload *work, const peer *other, uint32_t rate_hz, recording into,
                  stopwatch *watch)
{
    enum { SLICE_FRAMES = 48 };
    peer_write *writes = list_peer_writes(work, into.frames);
    const peer_write *next = writes;
    other->reset(rate_hz);

    stopwatch_start(watch);
    for (size_t done = 0; done < into.frames;) {
        for (; next->frame <= done; next++)
            other->write(next->address, next->value);
        const size_t slice_end = (done / SLICE_FRAMES + 1) * SLICE_FRAMES;
        const size_t end = next->frame < slice_end ? next->frame : slice_end;
        other->generate(into.samples + 2 * done, (uint32_t)(end - done));
        done = end;
        if (done % ((size_t)SLICE_FRAMES * SLICES_IN_A_LAP) == 0)
            stopwatch_lap(watch);
    }
    stopwatch_stop(watch);
    free(writes);
}

/* The writes that reach one chip. Every workload keeps the chip's waits. */
static size_t list_chip_writes(const workload *work, uint32_t chip_flag, chip_write *list)
{
    const uint64_t standard_hz = opl388_model_info(work->config.model)->chip->standard_hz;
    const uint64_t chip_hz = work->config.chip_hz ? work->config.chip_hz : standard_hz;
    const uint64_t clock_hz = work->config.clock_hz;
    opl388_card *card = make_card(work->config, (host){0});
    size_t count = 0;
    for (const media_access *a = work->accesses; a < work->accesses + work->count; a++) {
        const uint32_t flags = opl388_port(card, a->port);
        const uint64_t tick =
            a->cycle / clock_hz * chip_hz + a->cycle % clock_hz * chip_hz / clock_hz;
        const uint8_t port =
            (flags & OPL388_PORT_SECOND_BANK ? 2 : 0) | (flags & OPL388_PORT_DATA ? 1 : 0);
        if (!a->is_read && flags & chip_flag)
            list[count++] = (chip_write){tick, port, a->value};
    }
    opl388_destroy(card);
    return count;
}

void play_on_oracle(const workload *work, recording into, stopwatch *watch)
{
    chip_write *writes = bench_allocate(work->count * sizeof *writes);
    const size_t count = list_chip_writes(work, OPL388_PORT_FIRST_CHIP, writes);
    const opl388_model_facts *model = opl388_model_info(work->config.model);

    stopwatch_start(watch);
    if (model->chip->kind == OPL388_YM2413) {
        opll_oracle chip;
        opll_oracle_reset(&chip);
        opll_oracle_render(&chip,
                           &(chip_job){writes, count, NULL, into.samples, into.frames, NULL});
    } else if (model->chip_count == 1) {
        oracle_run(into.channels == 2, writes, count, into.frames, into.samples, NULL);
    } else {
        int16_t *mono = bench_allocate(into.frames * sizeof *mono);
        for (uint32_t side = 0; side < 2; side++) {
            const size_t own =
                list_chip_writes(work, (uint32_t)OPL388_PORT_FIRST_CHIP << side, writes);
            oracle_run(false, writes, own, into.frames, mono, NULL);
            for (size_t i = 0; i < into.frames; i++)
                into.samples[2 * i + side] = mono[i];
        }
        free(mono);
    }
    stopwatch_stop(watch);
    free(writes);
}
