/* Only making and freeing a card touch the heap, and a card takes under 256 KB of it. This program
 * stands in for glibc's allocator. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/card/guest.h"
#include "tests/card/sanitized.h"

#if !defined __GLIBC__ || defined SANITIZED

int main(void)
{
    puts("skipped: the allocator cannot be replaced in this build");
    return 77;
}

#else

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t nmemb, size_t size);
void *__libc_realloc(void *ptr, size_t size);

static volatile size_t allocated;

void *malloc(size_t size)
{
    allocated += size;
    return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    allocated += nmemb * size;
    return __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    allocated += size;
    return __libc_realloc(ptr, size);
}

static void use(rig *host)
{
    static int16_t samples[2 * 4096];
    static uint8_t snapshot[1 << 18];
    uint64_t seed = 1;
    for (int step = 0; step < 6000; step++) {
        guest_step(host, &seed);
        if (step % 200 == 0)
            guest_meddle(host, &seed);
        if (step < 500)
            opl388_render(host->card, host->cycle, samples, 4096);
    }
    const size_t size = opl388_save(host->card, snapshot, sizeof snapshot);
    opl388_reset(host->card, 0);
    REQUIRE(opl388_load(host->card, snapshot, size) == OPL388_OK);
    REQUIRE(opl388_render(host->card, host->cycle, samples, 4096) == 4096);
}

int main(void)
{
    static const uint32_t rates[] = {0, 8000, 48000, 384000};
    size_t most = 0;
    for (opl388_model model = 0; model <= OPL388_SMS; model++) {
        for (size_t i = 0; i < 4; i++) {
            allocated = 0;
            rig host = rig_open((opl388_config){.model = model, .rate_hz = rates[i]});
            const size_t size = allocated;
            REQUIRE(size > 0 && size < 256000);
            use(&host);
            REQUIRE(allocated == size);
            most = size > most ? size : most;
            rig_close(&host);
        }
    }
    printf("a card takes %zu bytes at most\n", most);
    return EXIT_SUCCESS;
}

#endif
