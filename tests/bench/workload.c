#include "tests/bench/workload.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MICROSECONDS = 1000000 };

void *bench_allocate(size_t bytes)
{
    void *memory = malloc(bytes + 1);
    if (!memory)
        abort();
    return memset(memory, 1, bytes);
}

static void append(void *context, const media_access *access)
{
    workload *work = context;
    if (work->count == work->room) {
        work->room = 2 * work->room + 256;
        work->accesses = realloc(work->accesses, work->room * sizeof *access);
        if (!work->accesses)
            abort();
    }
    work->accesses[work->count++] = *access;
}

bool workload_from_file(workload *work, const char *path, double seconds)
{
    enum { LARGEST = 1 << 22 };
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return false;
    }
    uint8_t *bytes = bench_allocate(LARGEST);
    const size_t size = fread(bytes, 1, LARGEST, file);
    fclose(file);

    media_message why;
    const media_settings settings = {.exact = true, .seconds = seconds};
    media_player *player = media_open(bytes, size, path, &settings, &why);
    if (player) {
        *work = (workload){.config = media_describe(player)->card};
        media_observe(player, append, work);
        while (media_run(player, 1))
            continue;
        work->end_cycle = media_end_cycle(player);
    } else {
        fprintf(stderr, "left out %s: %s\n", path, why.text);
    }
    const bool opened = player != NULL;
    media_close(player);
    free(bytes);
    return opened;
}

static void set(workload *work, uint64_t cycle, uint8_t address, uint8_t value)
{
    append(work, &(media_access){.cycle = cycle, .port = 0x388, .value = address});
    append(work, &(media_access){.cycle = cycle + 5, .port = 0x389, .value = value});
}

/* Starts a workload with pairs of address and value, which end with 0. */
static workload begin(opl388_model model, double seconds, const uint8_t *pairs)
{
    workload work = {.config = {.clock_hz = MICROSECONDS, .model = model},
                     .end_cycle = (uint64_t)(seconds * MICROSECONDS)};
    for (uint64_t cycle = 0; *pairs; pairs += 2, cycle += 40)
        set(&work, cycle, pairs[0], pairs[1]);
    return work;
}

workload workload_one_voice(opl388_model model, double seconds)
{
    return begin(model, seconds,
                 (const uint8_t[]){0x20, 0x21, 0x40, 0x10, 0x60, 0xf1, 0x80, 0x37, 0x23, 0x21, 0x63,
                                   0xf1, 0x83, 0x37, 0xc0, 0x3a, 0xa0, 0x41, 0xb0, 0x32, 0});
}

workload workload_silence(opl388_model model, double seconds)
{
    workload work = workload_one_voice(model, seconds);
    set(&work, 1000, 0xb0, 0x12);
    return work;
}

workload workload_sine(double *hz, double seconds)
{
    /* A whole number of table steps for each frame, so that the chip adds no spurs of its own. */
    const double hz_for_a_step = 14318180.0 / 288 / 1024;
    const long steps = lround(*hz / hz_for_a_step);
    *hz = (double)steps * hz_for_a_step;
    return begin(OPL388_SB16, seconds,
                 (const uint8_t[]){0x23, 0x24, 0x63, 0xf0, 0xa0, (uint8_t)(2 * steps), 0xb0,
                                   (uint8_t)(0x3c | steps >> 7), 0});
}

workload workload_sampled_sound(double seconds)
{
    workload work = begin(OPL388_SB16, seconds,
                          (const uint8_t[]){0x23, 0x28, 0x63, 0xf0, 0xe3, 0x02, 0xa0, 0x8f, 0xb0,
                                            0x2e, 0xb0, 0x20, 0xa0, 0x00, 0});
    for (uint64_t cycle = 1000, n = 0; cycle + 138 < work.end_cycle; cycle += 138, n++) {
        set(&work, cycle, 0x43, (uint8_t)(n * 7 % 64));
        for (uint64_t read = 0; read < 35; read++)
            append(&work,
                   &(media_access){.cycle = cycle + 8 + 3 * read, .port = 0x388, .is_read = true});
    }
    return work;
}

workload workload_repeated(const workload *work, uint32_t times)
{
    workload longer = {.config = work->config, .end_cycle = work->end_cycle * times};
    for (size_t i = 0; i < work->count * times; i++) {
        media_access access = work->accesses[i % work->count];
        access.cycle += i / work->count * work->end_cycle;
        append(&longer, &access);
    }
    return longer;
}

void workload_move_to_default_card(workload *work)
{
    const opl388_chip_facts *from = opl388_model_info(work->config.model)->chip;
    work->config.model = OPL388_SB16;
    work->config.chip_hz *= opl388_model_info(OPL388_SB16)->chip->frame_ticks / from->frame_ticks;
}

void workload_free(workload *work)
{
    free(work->accesses);
}
