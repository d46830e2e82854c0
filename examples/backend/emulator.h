/* Where an emulator in the style of DOSBox meets its FM back end. */
#ifndef EMULATOR_H
#define EMULATOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- What the emulator has already ---------------------------------------------------------- */

/* CPU cycles since power-on. A save state restores it. */
extern uint64_t cpu_cycles;

typedef uint8_t io_reader(uint16_t port);
typedef void io_writer(uint16_t port, uint8_t value);
void io_install(uint16_t port, io_reader *reader, io_writer *writer);

/* Called as emulated time passes, for the stereo frames that lead up to now. */
typedef void mixer_source(int16_t *samples, size_t frames);
void mixer_install(mixer_source *source);

/* ---- What backend.c adds -------------------------------------------------------------------- */

/* These return NULL, or what went wrong. */
const char *fm_open(const char *card_name, uint64_t cpu_hz, uint32_t rate_hz);
const char *fm_set_cpu_speed(uint64_t cpu_hz);
const char *fm_load(const void *state, size_t size);

/* Returns the card's state, for the caller to free(), or NULL if memory ran out. */
void *fm_save(size_t *size);

void fm_close(void);

#endif
