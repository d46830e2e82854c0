#define _POSIX_C_SOURCE 200809L
#include "tests/support/vector.h"

#include <glob.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_FRAMES = 1024, PATH_SIZE = 4096 };

static _Noreturn void give_up(const char *path)
{
    fprintf(stderr, "cannot read %s (is OPL388_SOURCE the top of the source tree?)\n", path);
    exit(EXIT_FAILURE);
}

/* Opens a file, and returns an array with room for one item for each of its lines. */
static void *open_lines(const char *path, FILE **file, size_t item_size)
{
    *file = fopen(path, "r");
    if (!*file)
        give_up(path);
    size_t lines = 1;
    for (int c; (c = getc(*file)) != EOF;)
        lines += c == '\n';
    rewind(*file);
    void *items = calloc(lines, item_size);
    if (!items)
        give_up(path);
    return items;
}

static void read_trace(vector *loaded, const char *path)
{
    FILE *file;
    loaded->accesses = open_lines(path, &file, sizeof *loaded->accesses);
    for (char line[256]; fgets(line, sizeof line, file);) {
        uint64_t cycle;
        char verb[4];
        uint16_t port;
        uint8_t value;
        const int fields =
            sscanf(line, "%" SCNu64 " %3s %" SCNx16 " %" SCNx8, &cycle, verb, &port, &value);
        if (fields == 4)
            loaded->accesses[loaded->access_count++] =
                (vector_access){cycle, port, value, strcmp(verb, "in") == 0};
        else if (fields == 2)
            loaded->end_cycle = cycle;
        else if (sscanf(line, "card %15s", loaded->card) != 1)
            sscanf(line, "clock %" SCNu64, &loaded->clock_hz);
    }
    fclose(file);
}

static void read_crcs(vector *loaded, const char *path)
{
    FILE *file;
    loaded->crcs = open_lines(path, &file, sizeof *loaded->crcs);
    while (fscanf(file, "%" SCNx32, &loaded->crcs[loaded->crc_count]) == 1)
        loaded->crc_count++;
    fclose(file);
}

bool vector_load(vector *loaded, const char *chip, size_t index)
{
    const char *source = getenv("OPL388_SOURCE");
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/tests/vectors/%s/*.trace", source ? source : ".", chip);
    glob_t found;
    if (glob(path, 0, NULL, &found) != 0)
        give_up(path);

    const bool exists = index < found.gl_pathc;
    if (exists) {
        const char *trace = found.gl_pathv[index];
        *loaded = (vector){0};
        snprintf(loaded->name, sizeof loaded->name, "%s%s", chip, strrchr(trace, '/'));
        read_trace(loaded, trace);
        snprintf(path, sizeof path, "%.*s.crc", (int)(strrchr(trace, '.') - trace), trace);
        read_crcs(loaded, path);
    }
    globfree(&found);
    return exists;
}

void vector_free(vector *loaded)
{
    free(loaded->accesses);
    free(loaded->crcs);
}

static uint32_t crc_of(const int16_t *samples, size_t count)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        crc ^= (uint16_t)samples[i];
        for (int bit = 0; bit < 16; bit++)
            crc = (crc >> 1) ^ (0xedb88320U & -(crc & 1));
    }
    return ~crc;
}

bool vector_matches(const vector *expected, const int16_t *samples, size_t frames, size_t channels)
{
    if ((frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES != expected->crc_count) {
        fprintf(stderr, "%s: %zu frames is the wrong length\n", expected->name, frames);
        return false;
    }
    for (size_t first = 0; first < frames; first += BLOCK_FRAMES) {
        const size_t count = frames - first < BLOCK_FRAMES ? frames - first : BLOCK_FRAMES;
        if (crc_of(samples + first * channels, count * channels) !=
            expected->crcs[first / BLOCK_FRAMES]) {
            fprintf(stderr, "%s: wrong in the block from frame %zu\n", expected->name, first);
            return false;
        }
    }
    return true;
}
