/* The tables of times, in Markdown, ready for docs/performance.md. */
#include <stdio.h>

#include "tests/bench/bench.h"

bench_row bench_row_of(recording sound, const stopwatch *nuked, const stopwatch *ours)
{
    bench_row row = {.frames = (double)sound.frames, .nuked = stopwatch_seconds(nuked)};
    for (size_t path = 0; path < BENCH_PATHS; path++)
        row.ours[path] = stopwatch_seconds(&ours[path]);
    return row;
}

void bench_add_row(bench_row *total, bench_row row)
{
    total->frames += row.frames;
    total->nuked += row.nuked;
    total->dbopl += row.dbopl;
    for (size_t path = 0; path < BENCH_PATHS; path++)
        total->ours[path] += row.ours[path];
}

void bench_print_heading(const bench *b, const char *title, bool with_dbopl)
{
    printf("\n| %-42s | Nuked-OPL3 |%s", title, with_dbopl ? "        DBOPL |" : "");
    for (size_t path = 0; path < b->path_count; path++)
        printf(" %12s |", b->paths[path]);
    printf("\n| --- | --- |");
    for (size_t column = 0; column < b->path_count + with_dbopl; column++)
        printf(" --- |");
    printf("\n");
}

static void print_cell(bench_row row, double seconds)
{
    printf(" %5.1f, %4.1fx |", seconds / row.frames * 1e9, row.nuked / seconds);
}

void bench_print_row(const bench *b, const char *name, bench_row row)
{
    printf("| %-42s | %10.0f |", name, row.nuked / row.frames * 1e9);
    if (row.dbopl > 0)
        print_cell(row, row.dbopl);
    for (size_t path = 0; path < b->path_count; path++)
        print_cell(row, row.ours[path]);
    printf("\n");
}
