/* A short piece of our own as a port trace, scored to use all that a card has: drums, pairs of
 * channels, both sides, and a timer that is polled for the tempo. */
#ifndef TESTS_LIBRETRO_TUNE_H
#define TESTS_LIBRETRO_TUNE_H

#include <stdio.h>

/* The card is "adlib", "sbpro1", "sb16" or "msx". A bar lasts about two seconds. */
void tune_write(FILE *to, const char *card, int bars);

#endif
