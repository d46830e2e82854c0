/* Preloaded into DOSBox after the drop-in. Prints each title that reaches SDL and, at the end, how
 * many of the program's 64-bit variables hold a number from SPY_LEAST to SPY_MOST. */
#define _GNU_SOURCE
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

void SDL_WM_SetCaption(const char *title, const char *icon);

void SDL_WM_SetCaption(const char *title, const char *icon)
{
    (void)icon;
    printf("title: %s\n", title);
}

static int count_in_program(struct dl_phdr_info *program, size_t size, void *bounds)
{
    (void)size;
    const int64_t *range = bounds;
    int count = 0;
    for (size_t i = 0; i < program->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_W))
            continue;
        const uintptr_t start = (program->dlpi_addr + segment->p_vaddr) & ~(uintptr_t)7;
        const int64_t *words = (const int64_t *)start; /* NOLINT(performance-no-int-to-ptr) */
        for (size_t word = 0; word < segment->p_memsz / sizeof *words; word++)
            count += words[word] >= range[0] && words[word] <= range[1];
    }
    printf("variables: %d\n", count);
    return 1;
}

__attribute__((destructor)) static void count_variables(void)
{
    const char *least = getenv("SPY_LEAST"), *most = getenv("SPY_MOST");
    if (least && most)
        dl_iterate_phdr(count_in_program,
                        (int64_t[]){strtoll(least, NULL, 10), strtoll(most, NULL, 10)});
}
