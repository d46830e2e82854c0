/* Speed as an emulator gets it: 48 kHz a millisecond at a time, with mixer and filters on. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

enum { RATE_HZ = 48000, MUSIC_SECONDS = 20 };

const char *const bench_captures[BENCH_CAPTURES] = {"wonderin.wlf", "beyondsn.vgm",  "doofus.dro",
                                                    "ysbattle.vgm", "cyber_003.dro", "stunts.raw"};

bool bench_open_capture(const bench *b, size_t index, workload *work)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/captures/%s", b->corpus, bench_captures[index]);
    if (workload_from_file(work, path, bench_seconds(b, MUSIC_SECONDS)))
        return true;
    printf("\nReal music is skipped: $OPL388_CORPUS/captures lacks %s.\n", bench_captures[index]);
    return false;
}

static void race(const bench *b, const workload *work, const char *name, bench_row *total)
{
    const host at_once = {.rate_hz = RATE_HZ};
    const recording expected = recording_for(work, at_once), got = recording_for(work, at_once);
    play_on_card(work, at_once, expected, NULL);

    stopwatch nuked = {0}, dbopl = {0}, ours[BENCH_PATHS] = {0};
    for (int run = 0; run < b->runs; run++) {
        play_on_peer(work, &nuked_peer, RATE_HZ, got, &nuked);
        if (b->dbopl)
            play_on_peer(work, b->dbopl, RATE_HZ, got, &dbopl);
        for (size_t path = 0; path < b->path_count; path++) {
            const host how = {.simd = b->paths[path], .rate_hz = RATE_HZ, .renders_a_second = 1000};
            play_on_card(work, how, got, &ours[path]);
            bench_require(recordings_equal(got, expected), "a path or slicing changed a sample");
        }
    }
    bench_row row = bench_row_of(got, &nuked, ours);
    row.dbopl = stopwatch_seconds(&dbopl);
    if (name)
        bench_print_row(b, name, row);
    if (total)
        bench_add_row(total, row);
    free(expected.samples);
    free(got.samples);
}

static void race_captures(const bench *b)
{
    bench_row on_default = {0}, on_own = {0};
    for (size_t i = 0; i < BENCH_CAPTURES; i++) {
        char name[64];
        snprintf(name, sizeof name, "`%s`", bench_captures[i]);
        workload work;
        if (!bench_open_capture(b, i, &work))
            return;
        race(b, &work, NULL, &on_own);
        workload_move_to_default_card(&work);
        race(b, &work, name, &on_default);
        workload_free(&work);
    }
    bench_print_row(b, "**Real music: those six**", on_default);
    bench_print_row(b, "The six, each on the card it was made for", on_own);
}

void bench_headline(const bench *b)
{
    bench_print_heading(b, "The default card at 48 kHz, 1 ms a call", b->dbopl != NULL);
    race(b, &b->dense, "**Dense: `23_dense_any_tick`**", NULL);
    race_captures(b);
    workload silence = workload_silence(OPL388_SB16, bench_seconds(b, 10));
    race(b, &silence, "Near-silence after a note", NULL);
    workload_free(&silence);
}
