/* What a frame costs in DOSBox Pure with the card, against Pure's own two kinds of FM.
 *
 *     OPL388_DOSBOX_CORE=PURE bench CORE PROGRAM...
 *
 * The time is the processor's, over both threads, for all that Pure does in a frame. The three take
 * turns. Other work can only add to a time, so each stretch of frames counts at its least. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tests/libretro/dosbox/frontend.h"

enum { FIRST_FRAMES = 150, STRETCH_FRAMES = 10, STRETCHES = 30, ROUNDS = 15 };
enum { CARD, DEFAULT, NUKED, KINDS };

/* Asking for the video mode waits for the frame that Pure's thread is in. */
static double ms_for(int frames)
{
    const clock_t start = clock();
    frontend_run(frames);
    frontend.core.get_system_av_info(&frontend.av);
    return (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
}

/* Returns the time of a frame, by the least times so far. */
static double time_round(const char *core, const char *own_fm, const char *program,
                         double least[STRETCHES])
{
    frontend_open(core, frontend_modern);
    frontend_set_option("dosbox_pure_sblaster_adlib_emu", own_fm);
    frontend_set_option("dosbox_pure_cycles", "3000");
    frontend.is_muted = true;
    frontend_load(program);
    ms_for(FIRST_FRAMES);
    double total = 0;
    for (int i = 0; i < STRETCHES; i++) {
        const double ms = ms_for(STRETCH_FRAMES);
        least[i] = least[i] == 0 || ms < least[i] ? ms : least[i];
        total += least[i];
    }
    frontend_close();
    if (*frontend.message) {
        fprintf(stderr, "%s: %s\n", program, frontend.message);
        exit(EXIT_FAILURE);
    }
    return total / (STRETCHES * STRETCH_FRAMES);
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
        double least[KINDS][STRETCHES] = {{0}}, ms[KINDS];
        for (int round = 0; round < ROUNDS; round++)
            for (int kind = 0; kind < KINDS; kind++)
                ms[kind] = time_round(kind == CARD ? argv[1] : pure,
                                      kind == NUKED ? "nuked" : "default", argv[i], least[kind]);
        const char *slash = strrchr(argv[i], '/');
        printf("%-14s %8.3f %11.3f %9.3f %13.2f %11.2f\n", slash ? slash + 1 : argv[i], ms[CARD],
               ms[DEFAULT], ms[NUKED], ms[CARD] / ms[DEFAULT], ms[CARD] / ms[NUKED]);
    }
    return EXIT_SUCCESS;
}
