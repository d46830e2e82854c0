/* The voices' names, as `play` shows them and --mute takes them. */
#ifndef SRC_CLI_VOICES_H
#define SRC_CLI_VOICES_H

#include <stdbool.h>
#include <stdint.h>

/* The name of a voice from OPL388_FIRST_DRUM on. */
const char *voices_drum_name(uint32_t voice);

/* Adds a list such as "1,4-6,snare" to a set for opl388_mute(). Returns false if it is not one. */
bool voices_parse(const char *text, uint32_t *voices);

#endif
