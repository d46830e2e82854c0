#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64 /* or readdir() fails in a 32-bit program under qemu */
#include "tests/support/vector.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_FRAMES = 1024, PATH_SIZE = 4096, MOST_VECTORS = 64, NAME_SIZE = 64 };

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

static int by_name(const void *one, const void *other)
{
    return strcmp(one, other);
}

/* Stores the names of a folder's traces, in order and without their ending. */
static size_t list_traces(const char *path, char names[MOST_VECTORS][NAME_SIZE])
{
    DIR *folder = opendir(path);
    if (!folder)
        give_up(path);
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *ending = strstr(entry->d_name, ".trace");
        if (ending && count == MOST_VECTORS)
            give_up(path);
        if (ending)
            snprintf(names[count++], NAME_SIZE, "%.*s", (int)(ending - entry->d_name),
                     entry->d_name);
    }
    closedir(folder);
    qsort(names, count, NAME_SIZE, by_name);
    return count;
}

bool vector_load(vector *loaded, const char *chip, size_t index)
{
    static char names[MOST_VECTORS][NAME_SIZE];
    const char *source = getenv("OPL388_SOURCE");
    char folder[PATH_SIZE], path[2 * PATH_SIZE];
    snprintf(folder, sizeof folder, "%s/tests/vectors/%s", source ? source : ".", chip);
    if (index >= list_traces(folder, names))
        return false;
    *loaded = (vector){0};
    snprintf(loaded->name, sizeof loaded->name, "%.8s/%.48s.trace", chip, names[index]);
    snprintf(path, sizeof path, "%s/%.64s.trace", folder, names[index]);
    read_trace(loaded, path);
    snprintf(path, sizeof path, "%s/%.64s.crc", folder, names[index]);
    read_crcs(loaded, path);
    return true;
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
