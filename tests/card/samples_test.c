/* Snapshots stay readable for ever, and are the same on every machine.
 *
 * Each sample in snapshots/ was saved in the middle of a seeded run. Loading it must give the sound
 * and the reads that followed then, and the same run must give the same bytes here. With the
 * argument "write", it makes the samples of a new format version instead. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/card/guest.h"

enum { PRESENT_VERSION = 2, STEPS = 1500, MOST_BYTES = 1 << 18 };

static const struct sample {
    opl388_model model;
    uint32_t rate_hz;
    int version;
    uint32_t hash; /* of what follows */
} samples[] = {
    {OPL388_SB16, 0, 1, 0xd8400723},     {OPL388_SBPRO1, 0, 1, 0xb00cfe76},
    {OPL388_ADLIB, 0, 1, 0x2127a1ef},    {OPL388_SMS, 0, 1, 0x0599ee7f},
    {OPL388_SB16, 48000, 2, 0x790ca739}, {OPL388_SBPRO1, 44100, 2, 0x2f009fcc},
    {OPL388_ADLIB, 0, 2, 0x2127a1ef},    {OPL388_SMS, 96000, 2, 0x34c3e253},
};

static rig open_card(const struct sample *sample)
{
    rig host = rig_open((opl388_config){.model = sample->model, .rate_hz = sample->rate_hz});
    rig_set(&host, "dc-remover", 1);
    rig_set(&host, "gate", 1);
    rig_set(&host, "fade", 1);
    return host;
}

static void turn_down(rig *host)
{
    rig_set(host, "gain", -3);
    opl388_mute(host->card, 0x11);
}

/* Stops with sound unrendered, writes held, and changes of level under way. */
static size_t run_and_save(const struct sample *sample, uint8_t *bytes)
{
    rig host = open_card(sample);
    uint64_t seed = 388;
    for (int step = 0; step < STEPS; step++) {
        guest_step(&host, &seed);
        if (step == STEPS - 40)
            turn_down(&host);
        if (step == STEPS - 30)
            guest_collect(&host, 4096);
    }
    for (int i = 0; i < 20; i++)
        opl388_out(host.card, host.cycle, rig_port(&host), 0x20);
    const size_t size = opl388_save(host.card, bytes, MOST_BYTES);
    rig_close(&host);
    return size;
}

/* FNV-1a, a value at a time. */
static uint32_t hashed(uint32_t hash, uint16_t value)
{
    return (hash ^ value) * 16777619U;
}

static uint32_t load_and_run(const struct sample *sample, const uint8_t *bytes, size_t size)
{
    rig host = open_card(sample);
    turn_down(&host);
    REQUIRE(opl388_load(host.card, bytes, size) == OPL388_OK);
    host.cycle = opl388_cycle_for(host.card, 0);
    uint64_t seed = 389;
    uint32_t hash = 2166136261U;
    for (int step = 0; step < STEPS; step++)
        hash = hashed(hash, guest_step(&host, &seed));
    guest_collect(&host, 4096);
    REQUIRE(rig_peak(&host, LEFT) > 500);
    for (size_t i = 0; i < host.frames * 2; i++)
        hash = hashed(hash, (uint16_t)host.samples[i]);
    rig_close(&host);
    return hash;
}

static FILE *open_file(const char *name, const char *mode)
{
    const char *source = getenv("OPL388_SOURCE");
    char path[4096];
    snprintf(path, sizeof path, "%s/tests/card/snapshots/%s.snapshot", source ? source : ".", name);
    FILE *file = fopen(path, mode);
    REQUIRE(file != NULL);
    return file;
}

static FILE *open_sample(const struct sample *sample, const char *mode)
{
    char name[32];
    snprintf(name, sizeof name, "v%d-%s", sample->version, opl388_model_name(sample->model));
    return open_file(name, mode);
}

static bool passes(const struct sample *sample, bool writing)
{
    static uint8_t stored[MOST_BYTES], made[MOST_BYTES];
    const bool is_present = sample->version == PRESENT_VERSION;
    const size_t made_size = run_and_save(sample, made);
    if (writing && is_present) {
        FILE *file = open_sample(sample, "wb");
        REQUIRE(fwrite(made, 1, made_size, file) == made_size && fclose(file) == 0);
    }
    FILE *file = open_sample(sample, "rb");
    const size_t size = fread(stored, 1, sizeof stored, file);
    fclose(file);

    const bool same_bytes = size == made_size && memcmp(stored, made, size) == 0;
    const uint32_t hash = load_and_run(sample, stored, size);
    printf("version %d, %s: %s bytes, then 0x%08" PRIx32 " (expected 0x%08" PRIx32 ")\n",
           sample->version, opl388_model_name(sample->model), same_bytes ? "the same" : "other",
           hash, sample->hash);
    return hash == sample->hash && (same_bytes || !is_present);
}

/* Version 1 saved this 10 ms into a note, just after a flood of writes had forced the chip to
 * render one frame early. The note goes on, and only that frame is lost. */
static bool flood_loads(void)
{
    static uint8_t stored[MOST_BYTES];
    FILE *file = open_file("v1-flood", "rb");
    const size_t size = fread(stored, 1, sizeof stored, file);
    fclose(file);
    rig host = rig_open((opl388_config){0});
    REQUIRE(opl388_load(host.card, stored, size) == OPL388_OK);
    host.cycle = 14318180;
    guest_collect(&host, 4096);
    const bool good = host.frames == 49715 - 497 - 1 && rig_amplitude(&host, LEFT, 440) > 4000;
    printf("version 1, in a flood: %zu frames, %s\n", host.frames, good ? "right" : "wrong");
    rig_close(&host);
    return good;
}

int main(int argc, char **argv)
{
    const bool writing = argc > 1 && strcmp(argv[1], "write") == 0;
    bool all_pass = flood_loads();
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        all_pass = passes(&samples[i], writing) && all_pass;
    return all_pass ? EXIT_SUCCESS : EXIT_FAILURE;
}
