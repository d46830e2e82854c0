/* The chips' own frames, on every path, as a ratio to the peer. */
#define _POSIX_C_SOURCE 200809L
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

enum { PATHS = 4 };
static const char *const paths[PATHS] = {"portable", "avx2", "avx512", "neon"};

typedef struct row {
    double frames, peer, ours[PATHS];
} row;

static bool is_ym2413(const workload *work)
{
    return work->config.model == OPL388_MSX || work->config.model == OPL388_SMS;
}

/* Adds a workload's best times to a row. A YM2413's peer is the oracle. */
static void race(const bench *b, const workload *work, row *total)
{
    const recording expected = recording_for(work, (host){0}), got = recording_for(work, (host){0});
    play_on_oracle(work, expected);
    row best = {0};
    for (int run = 0; run < b->runs; run++) {
        keep_best(&best.peer,
                  is_ym2413(work) ? play_on_oracle(work, got) : play_on_peer(work, 0, got));
        for (size_t path = 0; path < PATHS; path++) {
            if (!simd_is_available(paths[path]))
                continue;
            keep_best(&best.ours[path], play_on_card(work, (host){.simd = paths[path]}, got));
            bench_require(recordings_equal(got, expected), "a path differs from the oracle");
        }
    }
    total->frames += (double)got.frames;
    total->peer += best.peer;
    for (size_t path = 0; path < PATHS; path++)
        total->ours[path] += best.ours[path];
    free(expected.samples);
    free(got.samples);
}

static void print_row(const char *name, row r)
{
    printf("%-38s %7.1f", name, r.peer / r.frames * 1e9);
    for (size_t path = 0; path < PATHS; path++)
        if (simd_is_available(paths[path]))
            printf("  %6.1f %5.1fx", r.ours[path] / r.frames * 1e9, r.peer / r.ours[path]);
    printf("\n");
}

static void race_one(const bench *b, const char *name, workload work)
{
    row r = {0};
    race(b, &work, &r);
    print_row(name, r);
    workload_free(&work);
}

static void race_corpus(const bench *b)
{
    char text[4096];
    snprintf(text, sizeof text, "%s/captures/*", b->corpus);
    glob_t found;
    if (glob(text, 0, NULL, &found) != 0) {
        printf("Real music: skipped, as $OPL388_CORPUS/captures holds no files\n");
        return;
    }
    row total = {0};
    size_t files = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        workload work;
        if (!workload_from_file(&work, found.gl_pathv[i], b->seconds))
            continue;
        if (!is_ym2413(&work)) {
            race(b, &work, &total);
            files++;
        }
        workload_free(&work);
    }
    globfree(&found);
    snprintf(text, sizeof text, "Real music: %zu files, %.0f minutes", files,
             total.frames / 49716 / 60);
    print_row(text, total);
}

void bench_chips(const bench *b)
{
    printf("\n%-38s %7s", "Nanoseconds a frame, and the ratio", "peer");
    for (size_t path = 0; path < PATHS; path++)
        if (simd_is_available(paths[path]))
            printf("  %13s", paths[path]);
    printf("\n");

    const double seconds = bench_seconds(b, 10);
    race_one(b, "Dense vector", workload_repeated(&b->dense, 1));
    race_corpus(b);
    race_one(b, "One voice", workload_one_voice(OPL388_SB16, seconds));
    race_one(b, "Sampled sound, with its status reads", workload_sampled_sound(seconds));
    race_one(b, "Silence after a note, YMF262", workload_silence(OPL388_SB16, seconds));
    race_one(b, "Silence after a note, YM3812", workload_silence(OPL388_ADLIB, seconds));

    char path[4096];
    snprintf(path, sizeof path, "%s/tests/vectors/ym2413/17_song_nine_voices.trace", b->source);
    workload song;
    bench_require(workload_from_file(&song, path, b->seconds), "the YM2413 vector is missing");
    race_one(b, "YM2413, nine voices (peer: the oracle)", song);
}
