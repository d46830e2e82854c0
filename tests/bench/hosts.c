/* What each stage costs, and other single figures, on the dense vector and the fastest path. */
#define _DEFAULT_SOURCE
#include <malloc.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/bench/bench.h"

extern char **environ;

static double nanoseconds_a_frame(const stopwatch *watch, recording r)
{
    return stopwatch_seconds(watch) / (double)r.frames * 1e9;
}

static void slices(const bench *b, const char *name, host how)
{
    const recording whole = recording_for(&b->dense, how), got = recording_for(&b->dense, how);
    host sliced = how;
    sliced.renders_a_second = 1000;
    stopwatch at_once = {0}, in_slices = {0};
    for (int run = 0; run < b->runs; run++) {
        play_on_card(&b->dense, how, whole, &at_once);
        play_on_card(&b->dense, sliced, got, &in_slices);
        bench_require(recordings_equal(got, whole), "slicing changed a sample");
        bench_require(how.rate_hz || how.shaped || recordings_equal(got, b->dense_samples),
                      "the card differs from the oracle");
    }
    printf("| %-42s | %10.1f | %11.1f |\n", name, nanoseconds_a_frame(&at_once, got),
           nanoseconds_a_frame(&in_slices, got));
    free(whole.samples);
    free(got.samples);
}

static double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void whole_process(const bench *b)
{
    char program[4096], input[4096], seconds[32], output[] = "/tmp/opl388-bench-XXXXXX.s16";
    char render[] = "render", exact[] = "--exact", to[] = "-o";
    snprintf(program, sizeof program, "%s/src/cli/opl388", b->build);
    snprintf(input, sizeof input, "%s/" DENSE_VECTOR, b->source);
    snprintf(seconds, sizeof seconds, "--seconds=%g", b->seconds);
    char *const arguments[] = {
        program, render, exact, input, to, output, b->seconds > 0 ? seconds : NULL, NULL};
    bench_require(close(mkstemps(output, 4)) == 0, "cannot make a file in /tmp");

    recording got = recording_for(&b->dense, (host){0});
    double ours = 0;
    stopwatch nuked = {0};
    for (int run = 0; run < b->runs; run++) {
        play_on_peer(&b->dense, &nuked_peer, 0, got, &nuked);
        pid_t child;
        int status;
        unlink(output);
        const double start = wall_seconds();
        bench_require(posix_spawn(&child, program, NULL, NULL, arguments, environ) == 0 &&
                          waitpid(child, &status, 0) == child && status == 0,
                      "opl388 render failed");
        keep_best(&ours, wall_seconds() - start);

        FILE *file = fopen(output, "rb");
        bench_require(
            file && fread(got.samples, 2 * sizeof *got.samples, got.frames, file) == got.frames &&
                recordings_equal(got, b->dense_samples),
            "opl388 render differs from the oracle");
        fclose(file);
    }
    unlink(output);
    printf("| The whole `opl388 render --exact` process, by the wall clock | %.1f ms, %.1fx |\n",
           ours * 1e3, stopwatch_seconds(&nuked) / ours);
    free(got.samples);
}

/* Polls a running timer at the ISA bus's pace, clearing its flag each time that it rises. */
static void status_read(const bench *b)
{
    enum { READS = 2000000, READ_CYCLES = 150, CLOCK_HZ = 100000000, TIMER_HZ = 49716 / 4 / 256 };
    double best = 0;
    for (int run = 0; run < b->runs; run++) {
        opl388_card *card;
        bench_require(opl388_create(&(opl388_config){.clock_hz = CLOCK_HZ}, &card) == OPL388_OK,
                      "no card");
        opl388_out(card, 0, 0x388, 0x04);
        opl388_out(card, 0, 0x389, 0x01);
        uint32_t flags = 0;
        const double start = processor_seconds();
        for (uint64_t cycle = 0; cycle < (uint64_t)READS * READ_CYCLES; cycle += READ_CYCLES) {
            if (opl388_in(card, cycle, 0x388) & 0x80) {
                opl388_out(card, cycle, 0x389, 0x80);
                flags++;
            }
        }
        keep_best(&best, processor_seconds() - start);
        bench_require(flags / (READS * READ_CYCLES / CLOCK_HZ) == TIMER_HZ,
                      "the timer ran at the wrong rate");
        opl388_destroy(card);
    }
    printf("| A status read | %.1f ns |\n", best / READS * 1e9);
}

static size_t heap_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void scaling(const bench *b)
{
    workload longer = workload_repeated(&b->dense, 10);
    const recording once = recording_for(&b->dense, (host){0}),
                    tenfold = recording_for(&longer, (host){0});
    stopwatch short_run = {0}, long_run = {0};
    for (int run = 0; run < b->runs; run++) {
        play_on_card(&b->dense, (host){0}, once, &short_run);
        play_on_card(&longer, (host){0}, tenfold, &long_run);
        bench_require(
            recordings_equal((recording){tenfold.samples, once.frames, 2}, b->dense_samples),
            "the long run differs from the oracle");
    }
    printf("| Ten times the sound | %.1f times the time |\n",
           stopwatch_seconds(&long_run) / stopwatch_seconds(&short_run));
    free(once.samples);
    free(tenfold.samples);
    workload_free(&longer);

    const size_t before = heap_bytes();
    opl388_card *card;
    bench_require(opl388_create(&(opl388_config){.clock_hz = 1, .rate_hz = 48000}, &card) ==
                      OPL388_OK,
                  "no card");
    printf("| A card at 48 kHz | %zu KB |\n", (heap_bytes() - before + 1023) / 1024);
    opl388_destroy(card);
}

void bench_hosts(const bench *b)
{
    printf("\n| %-42s | Long calls | 1 ms a call |\n| --- | --- | --- |\n",
           "Dense, stage by stage");
    slices(b, "The chip's own frames", (host){0});
    slices(b, "With mixer and filters", (host){.shaped = true});
    slices(b, "Resampled to 48 kHz", (host){.rate_hz = 48000});
    slices(b, "Resampled to 44.1 kHz", (host){.rate_hz = 44100});
    printf("\n| Measure | Figure |\n| --- | --- |\n");
    whole_process(b);
    status_read(b);
    scaling(b);
}
