/* The chips' own frames, on every path, as a ratio to the peer. */
#define _POSIX_C_SOURCE 200809L
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

static bool is_ym2413(const workload *work)
{
    return opl388_model_info(work->config.model)->chip->kind == OPL388_YM2413;
}

/* A YM2413's peer is the oracle. */
static bench_row race(const bench *b, const workload *work)
{
    const recording expected = recording_for(work, (host){0}), got = recording_for(work, (host){0});
    play_on_oracle(work, expected, NULL);
    stopwatch nuked = {0}, ours[BENCH_PATHS] = {0};
    for (int run = 0; run < b->runs; run++) {
        if (is_ym2413(work))
            play_on_oracle(work, got, &nuked);
        else
            play_on_peer(work, &nuked_peer, 0, got, &nuked);
        for (size_t path = 0; path < b->path_count; path++) {
            play_on_card(work, (host){.simd = b->paths[path]}, got, &ours[path]);
            bench_require(recordings_equal(got, expected), "a path differs from the oracle");
        }
    }
    free(expected.samples);
    free(got.samples);
    return bench_row_of(got, &nuked, ours);
}

static void race_one(const bench *b, const char *name, workload work)
{
    bench_print_row(b, name, race(b, &work));
    workload_free(&work);
}

static void race_corpus(const bench *b)
{
    char text[4096];
    snprintf(text, sizeof text, "%s/captures/*", b->corpus);
    glob_t found;
    if (glob(text, 0, NULL, &found) != 0)
        return; /* the headline has said so */
    bench_row total = {0};
    size_t files = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        workload work;
        if (!workload_from_file(&work, found.gl_pathv[i], bench_seconds(b, 10)))
            continue;
        if (!is_ym2413(&work)) {
            bench_add_row(&total, race(b, &work));
            files++;
        }
        workload_free(&work);
    }
    globfree(&found);
    snprintf(text, sizeof text, "Real music: 10 s each of %zu files", files);
    bench_print_row(b, text, total);
}

void bench_chips(const bench *b)
{
    bench_print_heading(b, "The chips alone, in long calls", false);
    const double seconds = bench_seconds(b, 10);
    race_one(b, "Dense", workload_repeated(&b->dense, 1));
    race_corpus(b);
    race_one(b, "One voice", workload_one_voice(OPL388_SB16, seconds));
    race_one(b, "Sampled sound, with its status reads", workload_sampled_sound(seconds));
    race_one(b, "Silence after a note, YMF262", workload_silence(OPL388_SB16, seconds));
    race_one(b, "Silence after a note, YM3812", workload_silence(OPL388_ADLIB, seconds));

    char path[4096];
    snprintf(path, sizeof path, "%s/tests/vectors/ym2413/17_song_nine_voices.trace", b->source);
    workload song;
    bench_require(workload_from_file(&song, path, b->seconds), "the YM2413 vector is missing");
    race_one(b, "YM2413, nine voices, against its oracle", song);
}
