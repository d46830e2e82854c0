/* A sound device of the drop-in's own, for a host that has no mixer channel to join. */
#ifndef SDLPATCH_HOSTS_LINUX_SDL_OUTPUT_H
#define SDLPATCH_HOSTS_LINUX_SDL_OUTPUT_H

#include <stddef.h>
#include <stdint.h>

enum { SDL_OUTPUT_HZ = 48000 };

/* Starts a thread that has `play` store each block of stereo frames, or says why it cannot. */
void sdl_output_open(void (*play)(int16_t *samples, size_t frames));

void sdl_output_close(void);

#endif
