#include "tests/bench/peers.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <adplug/nukedopl.h>

static opl3_chip nuked;
static bool nuked_resamples;

static void nuked_reset(uint32_t rate_hz)
{
    nuked_resamples = rate_hz != 0;
    OPL3_Reset(&nuked, rate_hz ? rate_hz : 49716);
}

static void nuked_write(uint16_t address, uint8_t value)
{
    OPL3_WriteReg(&nuked, address, value);
}

static void nuked_generate(int16_t *stereo, uint32_t frames)
{
    if (nuked_resamples)
        OPL3_GenerateStream(&nuked, stereo, frames);
    else
        for (size_t frame = 0; frame < frames; frame++)
            OPL3_Generate(&nuked, stereo + 2 * frame);
}

const peer nuked_peer = {nuked_reset, nuked_write, nuked_generate};

const peer *open_dbopl_peer(void)
{
    const char *path = getenv("OPL388_BENCH_DBOPL");
    if (!path || !*path)
        return NULL;
    void *library = dlopen(path, RTLD_LAZY);
    const peer *found = library ? dlsym(library, "dbopl_peer") : NULL;
    if (!found) {
        fprintf(stderr, "bench: OPL388_BENCH_DBOPL: %s\n", dlerror());
        exit(EXIT_FAILURE);
    }
    return found;
}
