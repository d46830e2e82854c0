/* A host for tests: a card, a cycle count, and ears. It needs no test library, so it cross-builds.
 */
#ifndef TESTS_CARD_RIG_H
#define TESTS_CARD_RIG_H

#include "opl388.h"

enum { MODELS = OPL388_SMS + 1, LEFT = 0, RIGHT = 1 };

typedef struct rig {
    opl388_card *card;
    opl388_config config;
    uint64_t cycle;
    int16_t *samples; /* what it last listened to */
    size_t frames, capacity;
} rig;

/* Ends the program, naming the condition, unless it holds. */
#define REQUIRE(condition) rig_require(condition, #condition, __FILE__, __LINE__)
void rig_require(bool holds, const char *condition, const char *file, int line);

/* A clock of 0 means 14318180 Hz: one cycle for each tick of a YMF262, four for the other chips. */
rig rig_open(opl388_config config);
void rig_close(rig *host);

void rig_set(rig *host, const char *option, double value);
void rig_wait_us(rig *host, double microseconds);

/* Accesses that take as long as the card says. */
uint8_t rig_in(rig *host, uint16_t port);
void rig_out(rig *host, uint16_t port, uint8_t value);

/* Writes a register through a pair of ports, keeping every chip's waits. */
void rig_write_at(rig *host, uint16_t port, uint8_t address, uint8_t value);

/* The same through the pair that every guest of this card uses. */
uint16_t rig_port(const rig *host);
void rig_write(rig *host, uint8_t address, uint8_t value);

/* On an OPL card, through a pair of ports: makes a channel a steady sine at full level, and keys it
 * on near a pitch. Returns the true pitch. */
double rig_sine_at(rig *host, uint16_t port, uint8_t channel, double hz);

/* Starts a steady note on channel 0 of any card. */
void rig_note(rig *host);

/* Drops the sound up to now, then lets time pass and keeps its sound. */
void rig_listen(rig *host, double seconds);

/* Measures of one side of what was heard: the greatest distance from 0, the root mean square, the
 * greatest step between two frames, and the amplitude of one frequency. */
int rig_peak(const rig *host, size_t side);
double rig_rms(const rig *host, size_t side);
int rig_steepest(const rig *host, size_t side);
double rig_amplitude(const rig *host, size_t side, double hz);

bool rig_heard_the_same(const rig *a, const rig *b);

double decibels(double ratio);

#endif
