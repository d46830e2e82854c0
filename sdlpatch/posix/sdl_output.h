/* A sound device of the drop-in's own, for a host whose sound it cannot join. */
#ifndef SDLPATCH_POSIX_SDL_OUTPUT_H
#define SDLPATCH_POSIX_SDL_OUTPUT_H

#include "src/attach/stream.h"

/* Starts playing, and returns the stream to write to; or says why not, and returns NULL. */
stream *sdl_output_open(void);

/* Stops playing. Nothing may write to the stream after this. */
void sdl_output_close(void);

#endif
