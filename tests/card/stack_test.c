/* No call uses more than 8 KB of stack. Each workload runs on a stack that is filled with a pattern
 * first, and the part that is overwritten is counted, this program's own frames included. */
#define _XOPEN_SOURCE 600
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/nuked/opl388-nuked.h"
#include "tests/card/guest.h"
#include "tests/card/sanitized.h"
#include "tests/support/random.h"

#if !defined __GLIBC__ || defined SANITIZED

int main(void)
{
    puts("skipped: the stack cannot be measured in this build");
    return 77;
}

#else

#include <ucontext.h>

enum { LIMIT = 8192, PATTERN = 0xa5, FRAMES = 4096 };

static opl388_config config;
static double simd;
static int16_t samples[2][2 * FRAMES];

/* Makes every call, and takes the ways that only a flood, a mute or a leap goes. */
static void use_card(void)
{
    static uint8_t snapshot[1 << 18];
    rig host = rig_open(config);
    opl388_set(host.card, "simd", simd);
    uint64_t seed = 1;
    for (int step = 0; step < 2000; step++) {
        guest_step(&host, &seed);
        if (step > 1000 && step % 50 == 0)
            guest_meddle(&host, &seed);
        if (step % 4 == 0)
            opl388_render(host.card, host.cycle, step % 64 ? samples[0] : NULL, FRAMES);
    }
    for (int step = 0; step < 14000; step++) {
        opl388_out(host.card, host.cycle += 100, (uint16_t)(rig_port(&host) + step % 2),
                   (uint8_t)random_next(&seed));
        if (step % 4 == 0)
            opl388_mute(host.card, (uint32_t)step);
    }
    const size_t size = opl388_save(host.card, snapshot, opl388_snapshot_size(host.card));
    opl388_reset(host.card, 0);
    if (config.model == OPL388_SMS || config.model == OPL388_SB16)
        opl388_render(host.card, UINT64_C(1) << 32, NULL, SIZE_MAX);
    REQUIRE(opl388_load(host.card, snapshot, size) == OPL388_OK);
    REQUIRE(opl388_render(host.card, host.cycle + 9000000, samples[0], FRAMES) == FRAMES);
    opl388_view_voice(host.card, 0, &(opl388_voice){0});
    opl388_view_timer(host.card, 0, &(opl388_timer){0});
    opl388_next_flag(host.card);
    opl388_parse("gain", "-1.5e1", &(double){0});
    rig_close(&host);
}

static void use_nuked(void)
{
    static opl3_chip chip;
    OPL3_Reset(&chip, 44100);
    uint64_t seed = 2;
    for (int round = 0; round < 100; round++) {
        for (int i = round == 50 ? 2000 : 40; i > 0; i--)
            (i % 2 ? OPL3_WriteReg : OPL3_WriteRegBuffered)(
                &chip, (uint16_t)random_below(&seed, 512), (uint8_t)random_next(&seed));
        if (round == 80)
            OPL3_WritePan(&chip, 0, 30);
        OPL3_Generate(&chip, samples[0]);
        OPL3_GenerateResampled(&chip, samples[0]);
        OPL3_Generate4ChStream(&chip, samples[0], samples[1], 500);
    }
}

static void use_too_much(void)
{
    volatile char array[LIMIT];
    for (size_t i = 0; i < sizeof array; i++)
        array[i] = 0;
}

static size_t stack_used_by(void (*work)(void))
{
    static uint8_t stack[1 << 18];
    static ucontext_t caller, callee;
    memset(stack, PATTERN, sizeof stack);
    REQUIRE(getcontext(&callee) == 0);
    callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    callee.uc_link = &caller;
    makecontext(&callee, work, 0);
    REQUIRE(swapcontext(&caller, &callee) == 0);
    size_t untouched = 0;
    while (stack[untouched] == PATTERN)
        untouched++;
    return sizeof stack - untouched;
}

/* The first call of each function in a shared library also runs the dynamic linker, whose stack is
 * not the library's. So work that seems to take too much is measured again. */
static size_t library_stack_used_by(void (*work)(void))
{
    const size_t first = stack_used_by(work);
    return first > LIMIT / 2 ? stack_used_by(work) : first;
}

int main(void)
{
    static const uint32_t rates[] = {48000, 8000, 0, 44100, 384000};
    REQUIRE(stack_used_by(use_too_much) > LIMIT);
    size_t card = 0;
    for (uint32_t run = 0; run < 2 * MODELS; run++) {
        config = (opl388_config){.model = (opl388_model)(run % MODELS), .rate_hz = rates[run % 5]};
        simd = run >= MODELS; /* auto, then portable */
        const size_t used = library_stack_used_by(use_card);
        card = used > card ? used : card;
    }
    const size_t nuked = library_stack_used_by(use_nuked);
    printf("opl388_* calls use %zu bytes of stack at most, and OPL3_* calls %zu\n", card, nuked);
    return card <= LIMIT && nuked <= LIMIT ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
