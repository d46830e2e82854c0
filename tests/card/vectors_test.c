/* Every vector of every chip, through the public interface, on every path that this machine has. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/card/rig.h"
#include "tests/support/vector.h"

static size_t wrong_reads(const vector *expected, opl388_card *card, int16_t *samples, size_t room,
                          size_t *frames)
{
    size_t wrong = 0;
    for (size_t i = 0; i <= expected->access_count; i++) {
        const bool at_end = i == expected->access_count;
        const vector_access access =
            at_end ? (vector_access){.cycle = expected->end_cycle} : expected->accesses[i];
        if (at_end || i % 1000 == 0)
            *frames += opl388_render(card, access.cycle, samples + *frames * opl388_channels(card),
                                     room - *frames);
        if (access.is_read)
            wrong += opl388_in(card, access.cycle, access.port) != access.value;
        else if (!at_end)
            opl388_out(card, access.cycle, access.port, access.value);
    }
    return wrong;
}

static bool passes(const vector *expected, double simd)
{
    opl388_config config = {.clock_hz = expected->clock_hz, .exact = true};
    REQUIRE(opl388_model_named(expected->card, &config.model));
    rig host = rig_open(config);
    rig_set(&host, "simd", simd);
    const size_t room = (expected->crc_count + 1) * 1024;
    host.samples = calloc(room * 2, sizeof *host.samples);

    const size_t wrong = wrong_reads(expected, host.card, host.samples, room, &host.frames);
    if (wrong > 0)
        fprintf(stderr, "%s: %zu reads differ\n", expected->name, wrong);
    const bool matches =
        vector_matches(expected, host.samples, host.frames, opl388_channels(host.card));
    rig_close(&host);
    return matches && wrong == 0;
}

static bool path_passes(const char *path, double simd)
{
    static const char *const chips[] = {"ymf262", "ym3812", "ym2413"};
    bool all_pass = true;
    for (size_t chip = 0; chip < 3; chip++) {
        size_t count = 0, passed = 0;
        for (vector loaded; vector_load(&loaded, chips[chip], count); count++) {
            passed += passes(&loaded, simd);
            vector_free(&loaded);
        }
        printf("%s, %s: %zu of %zu vectors pass\n", path, chips[chip], passed, count);
        all_pass = all_pass && count > 0 && passed == count;
    }
    return all_pass;
}

int main(void)
{
    static const char *const paths[] = {"portable", "avx2", "avx512", "neon", "sse2"};
    rig probe = rig_open((opl388_config){0});
    bool all_pass = true;
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        double simd;
        REQUIRE(opl388_parse("simd", paths[i], &simd) == OPL388_OK);
        if (i == 0 || opl388_set(probe.card, "simd", simd) == OPL388_OK)
            all_pass = path_passes(paths[i], simd) && all_pass;
        else
            printf("%s: not on this machine\n", paths[i]);
    }
    rig_close(&probe);
    return all_pass ? EXIT_SUCCESS : EXIT_FAILURE;
}
