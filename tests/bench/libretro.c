/* One retro_run of the libretro core, picture included. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"
#include "tests/libretro/frontend.h"

void bench_libretro(const bench *b)
{
    char core[4096], content[4096];
    snprintf(core, sizeof core, "%s/libretro/.libs/opl388_libretro.so", b->build);
    snprintf(content, sizeof content, "%s/" DENSE_VECTOR, b->source);
    bench_require(frontend_open(core, frontend_modern), "cannot load the libretro core");

    const host how = {.shaped = true};
    const recording expected = recording_for(&b->dense, how), got = recording_for(&b->dense, how);
    play_on_card(&b->dense, how, expected, NULL);

    double best = 0;
    for (int run = 0; run < b->runs; run++) {
        bench_require(frontend_load(content), "the libretro core refused the dense vector");
        double seconds = 0;
        size_t calls = 0, done = 0;
        for (; done + FRONTEND_MOST_SOUND < got.frames; calls++) {
            const double start = processor_seconds();
            frontend_run(1);
            seconds += processor_seconds() - start;
            for (size_t i = 0; i < 2 * frontend.sound_frames; i++)
                got.samples[2 * done + i] = frontend.sound[i];
            done += frontend.sound_frames;
        }
        frontend.unload();
        keep_best(&best, seconds / (double)calls);
        bench_require(recordings_equal((recording){got.samples, done, 2},
                                       (recording){expected.samples, done, 2}),
                      "the libretro core differs from the card");
    }
    printf("| One retro_run | %.0f us, 1/%.0f of a video frame |\n", best * 1e6,
           1 / (best * frontend.av.timing.fps));
    frontend_close();
    free(expected.samples);
    free(got.samples);
}
