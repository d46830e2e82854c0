/* What a frame costs in DOSBox Pure with the card, against Pure's own two kinds of FM.
 *
 *     OPL388_DOSBOX_CORE=PURE bench CORE PROGRAM...
 *
 * The time is the processor's, over both threads, for all that Pure does in a frame. The three take
 * turns, and each one's least time counts, since other work can only add to it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tests/libretro/dosbox/frontend.h"

enum { FIRST_FRAMES = 200, TIMED_FRAMES = 600, ROUNDS = 9 };
enum { CARD, DEFAULT, NUKED, KINDS };

static double ms_in_frame(const char *core, const char *own_fm, const char *program)
{
    frontend_open(core, frontend_modern);
    frontend_set_option("dosbox_pure_sblaster_adlib_emu", own_fm);
    frontend_set_option("dosbox_pure_cycles", "3000");
    frontend.is_muted = true;
    frontend_load(program);
    frontend_run(FIRST_FRAMES);
    const clock_t start = clock();
    frontend_run(TIMED_FRAMES);
    const double ms = (double)(clock() - start) * 1000 / CLOCKS_PER_SEC / TIMED_FRAMES;
    frontend_close();
    if (*frontend.message) {
        fprintf(stderr, "%s: %s\n", program, frontend.message);
        exit(EXIT_FAILURE);
    }
    return ms;
}

int main(int argc, char **argv)
{
    char pure[SYSTEM_TEXT_SIZE];
    if (argc < 3 || !system_variable("OPL388_DOSBOX_CORE", pure)) {
        fputs("usage: OPL388_DOSBOX_CORE=PURE bench CORE PROGRAM...\n", stderr);
        return EXIT_FAILURE;
    }
    printf("%-14s %8s %11s %9s %13s %11s\n", "program", "card ms", "default ms", "Nuked ms",
           "card/default", "card/Nuked");
    for (int i = 2; i < argc; i++) {
        double least[KINDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int kind = 0; kind < KINDS; kind++) {
                const double ms = ms_in_frame(kind == CARD ? argv[1] : pure,
                                              kind == NUKED ? "nuked" : "default", argv[i]);
                least[kind] = round == 0 || ms < least[kind] ? ms : least[kind];
            }
        }
        const char *slash = strrchr(argv[i], '/');
        printf("%-14s %8.3f %11.3f %9.3f %13.2f %11.2f\n", slash ? slash + 1 : argv[i], least[CARD],
               least[DEFAULT], least[NUKED], least[CARD] / least[DEFAULT],
               least[CARD] / least[NUKED]);
    }
    return EXIT_SUCCESS;
}
