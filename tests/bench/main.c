/* `make bench`: opl388 beside the Nuked-OPL3 in libadplug. docs/performance.md has the method.
 *
 *     bench [RUNS [SECONDS [headline|nuked]]]
 *
 * takes the best of RUNS (5), with every workload cut to SECONDS unless that is 0. With a last
 * word it prints only that table. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "tests/bench/bench.h"

void bench_require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "bench: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

double bench_seconds(const bench *b, double usual)
{
    return b->seconds > 0 && b->seconds < usual ? b->seconds : usual;
}

static void list_paths(bench *b)
{
    for (size_t i = 0; opl388_option_at(i); i++) {
        if (strcmp(opl388_option_at(i)->name, "simd") != 0)
            continue;
        for (const char *const *name = opl388_option_at(i)->choices; *name; name++)
            if (strcmp(*name, "auto") != 0 && simd_is_available(*name))
                b->paths[b->path_count++] = *name;
    }
}

static void bench_details(bench *b)
{
    b->dense_samples = recording_for(&b->dense, (host){0});
    play_on_oracle(&b->dense, b->dense_samples, NULL);
    bench_chips(b);
    bench_hosts(b);
#ifdef HAVE_LIBRETRO
    bench_libretro(b);
#endif
    bench_resampler();
    free(b->dense_samples.samples);
}

int main(int argc, char **argv)
{
    bench b = {.source = getenv("OPL388_SOURCE"),
               .build = getenv("OPL388_BUILD"),
               .corpus = getenv("OPL388_CORPUS"),
               .runs = argc > 1 ? atoi(argv[1]) : 5,
               .seconds = argc > 2 ? atof(argv[2]) : 0,
               .dbopl = open_dbopl_peer()};
    const char *only = argc > 3 ? argv[3] : NULL;
    bench_require(b.source && b.build && b.corpus, "run this through make bench");
    bench_require(b.runs > 0 && b.seconds >= 0 &&
                      (!only || strcmp(only, "headline") == 0 || strcmp(only, "nuked") == 0),
                  "usage: bench [RUNS [SECONDS [headline|nuked]]]");
    list_paths(&b);
    setvbuf(stdout, NULL, _IOLBF, 0);

    char path[4096];
    snprintf(path, sizeof path, "%s/" DENSE_VECTOR, b.source);
    bench_require(workload_from_file(&b.dense, path, b.seconds), "the dense vector is missing");

    printf("opl388 %s: nanoseconds a frame, and times as fast as Nuked-OPL3.\n"
           "The best of %d interleaved runs. The card's samples are checked.\n",
           opl388_version(), b.runs);
    if (!only || strcmp(only, "headline") == 0)
        bench_headline(&b);
    if (!only || strcmp(only, "nuked") == 0)
        bench_nuked(&b);
    if (!only)
        bench_details(&b);
    workload_free(&b.dense);
    return 0;
}
