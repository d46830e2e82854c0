/* DOSBox Pure with the card: the calls that need more than passing on.
 *
 * Pure emulates each frame on a thread of its own, after retro_run() has returned. The card belongs
 * to that thread, so the front end's thread touches it only after waiting for the frame's end. */
#ifndef LIBRETRO_DOSBOX_WRAPPER_H
#define LIBRETRO_DOSBOX_WRAPPER_H

#include "libretro/dosbox/loader.h"

/* Starts a core that has just been loaded. Returns false if something else in this process is
 * already running it. */
bool wrapper_init(const loaded_core *pure);
void wrapper_deinit(void);

/* Each stands for the libretro call of the same name. */
bool wrapper_load_game(const struct retro_game_info *game);
void wrapper_unload_game(void);
void wrapper_run(void);
size_t wrapper_serialize_size(void);
bool wrapper_serialize(void *state, size_t size);
bool wrapper_unserialize(const void *state, size_t size);

/* Call it as Pure polls for input, which comes between reading its options and starting a frame. */
void wrapper_input_polled(void);

#endif
