/* The stand-in's PC. It has no processor, but it has what the card attaches to, in the same shape
 * as DOSBox Pure: tables of port handlers, a clock, a timer chip, a mixer and an FM device.
 *
 * It shares no header with the code under test, so a wrong layout there fails here too. */
#ifndef TESTS_LIBRETRO_DOSBOX_STAND_IN_PC_H
#define TESTS_LIBRETRO_DOSBOX_STAND_IN_PC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PC_RATE_HZ = 48000, PC_FM_PORT = 0x388 };

typedef enum pc_fm { PC_NO_FM, PC_OPL2, PC_DUAL_OPL2, PC_OPL3, PC_ADLIB_GOLD } pc_fm;

/* Parts that can be left out, to see the card refuse. */
typedef enum pc_fault { PC_WHOLE, PC_NO_TIMER, PC_STOPPED_TIMER, PC_STRANGE_MIXER } pc_fault;

void pc_build(int32_t cycles_in_ms, pc_fault fault);
void pc_take_down(void);

/* Builds the FM device again, unless it is already of this kind. */
void pc_set_fm(pc_fm kind);

/* Runs a millisecond, calling `step` until its cycles are used up, and mixes its sound. */
void pc_run_ms(void (*step)(void));

/* For a step. Each takes cycles. */
uint8_t pc_in(uint16_t port);
void pc_out(uint16_t port, uint8_t value);
void pc_idle(void);
double pc_ms(void);

/* Takes the frames that have been mixed, and returns their number. */
size_t pc_take_sound(int16_t samples[][2], size_t room);

/* Calls `move` for each part of a state. Loading drops the mixed sound, as Pure's does. */
void pc_move_state(void (*move)(void *part, size_t size), bool is_loading);

#endif
