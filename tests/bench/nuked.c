/* libopl388-nuked beside Nuked-OPL3, through the same calls, one frame a call. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

enum { RATE_HZ = 48000, LAP_FRAMES = 12000, CHIP_BYTES = 1 << 15 /* enough for either */ };

/* A caller that writes before every frame is slow on both libraries, so it plays only this much. */
enum { WRITING_FRAMES = 3 * RATE_HZ };

/* Both libraries export the same names, so each is opened by itself. */
typedef struct interface {
    void (*reset)(void *chip, uint32_t rate_hz);
    void (*write)(void *chip, uint16_t reg, uint8_t value);
    void (*write_buffered)(void *chip, uint16_t reg, uint8_t value);
    void (*generate)(void *chip, int16_t *frame);
    void (*generate_stream)(void *chip, int16_t *frames, uint32_t count);
} interface;

static interface open_interface(void *library)
{
    bench_require(library != NULL, "cannot open a library with the OPL3_* calls");
    interface calls;
    *(void **)&calls.reset = dlsym(library, "OPL3_Reset");
    *(void **)&calls.write = dlsym(library, "OPL3_WriteReg");
    *(void **)&calls.write_buffered = dlsym(library, "OPL3_WriteRegBuffered");
    *(void **)&calls.generate = dlsym(library, "OPL3_GenerateResampled");
    *(void **)&calls.generate_stream = dlsym(library, "OPL3_GenerateStream");
    return calls;
}

/* How a program calls the library. */
typedef struct caller {
    const char *name;
    bool streams;      /* it takes all the frames up to the next write in one call */
    uint16_t reg;      /* or 0: it also writes this before every frame, */
    uint8_t values[2]; /* with these in turn */
} caller;

static void play(const interface *calls, caller how, const peer_write *next, recording into,
                 stopwatch *watch)
{
    static uint64_t chip[CHIP_BYTES / sizeof(uint64_t)];
    calls->reset(chip, RATE_HZ);
    stopwatch_start(watch);
    for (size_t done = 0; done < into.frames;) {
        for (; next->frame <= done; next++)
            calls->write_buffered(chip, next->address, next->value);
        if (how.reg)
            calls->write(chip, how.reg, how.values[done % 2]);
        if (how.streams) {
            const size_t lap_end = (done / LAP_FRAMES + 1) * LAP_FRAMES;
            const size_t end = next->frame < lap_end ? next->frame : lap_end;
            calls->generate_stream(chip, into.samples + 2 * done, (uint32_t)(end - done));
            done = end;
        } else {
            calls->generate(chip, into.samples + 2 * done++);
        }
        if (done % LAP_FRAMES == 0)
            stopwatch_lap(watch);
    }
    stopwatch_stop(watch);
}

static bench_row race(const bench *b, const interface sides[2], const workload *work, caller how)
{
    const host at_rate = {.rate_hz = RATE_HZ};
    recording got = recording_for(work, at_rate);
    const recording streamed = recording_for(work, at_rate);
    peer_write *writes = list_peer_writes(work, got.frames);
    if (how.reg && got.frames > WRITING_FRAMES)
        got.frames = WRITING_FRAMES;
    stopwatch nuked = {0}, ours[BENCH_PATHS] = {0};
    for (int run = 0; run < b->runs; run++) {
        play(&sides[0], how, writes, got, &nuked);
        play(&sides[1], how, writes, got, &ours[0]);
    }
    if (!how.reg) {
        play(&sides[1], (caller){.streams = !how.streams}, writes, streamed, NULL);
        bench_require(recordings_equal(got, streamed), "the size of the calls changed a sample");
    }
    free(writes);
    free(got.samples);
    free(streamed.samples);
    return bench_row_of(got, &nuked, ours);
}

static void print_ratio(bench_row row)
{
    if (row.frames > 0)
        printf(" %5.0f, %4.1fx |", row.ours[0] / row.frames * 1e9, row.nuked / row.ours[0]);
    else
        printf(" |");
}

void bench_nuked(const bench *b)
{
    static const caller callers[] = {
        {"Long calls", true, 0, {0}},
        {"**One frame a call**", false, 0, {0}},
        {"And a level before every frame", false, 0x43, {0x10, 0x11}},
        {"And a key before every frame", false, 0xb0, {0x12, 0x32}},
        {"And a connection before every frame", false, 0xc0, {0x3e, 0x31}},
        {"And both LFO depths before every frame", false, 0xbd, {0xc0, 0x00}},
        {"And rhythm mode before every frame", false, 0xbd, {0xff, 0x00}},
        {"And four-operator mode before every frame", false, 0x104, {0x3f, 0x00}},
    };
    char path[4096];
    snprintf(path, sizeof path, "%s/.libs/libopl388-nuked.so", b->build);
    void *library = dlopen(path, RTLD_NOW);
    if (!library) {
        printf("\nlibopl388-nuked is skipped: it was not built.\n");
        return;
    }
    const interface sides[2] = {open_interface(dlopen(NULL, RTLD_NOW)), open_interface(library)};

    workload music[BENCH_CAPTURES];
    size_t pieces = 0;
    while (pieces < BENCH_CAPTURES && bench_open_capture(b, pieces, &music[pieces]))
        pieces++;
    printf("\n| %-42s |        Dense |   Real music |\n| --- | --- | --- |\n",
           "The OPL3_* calls at 48 kHz");
    for (size_t i = 0; i < sizeof callers / sizeof *callers; i++) {
        bench_row total = {0};
        for (size_t piece = 0; piece < pieces; piece++)
            bench_add_row(&total, race(b, sides, &music[piece], callers[i]));
        printf("| %-42s |", callers[i].name);
        print_ratio(race(b, sides, &b->dense, callers[i]));
        print_ratio(total);
        printf("\n");
    }
    while (pieces > 0)
        workload_free(&music[--pieces]);
}
