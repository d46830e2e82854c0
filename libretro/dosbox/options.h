/* The card's options, in a category of their own after DOSBox Pure's. */
#ifndef LIBRETRO_DOSBOX_OPTIONS_H
#define LIBRETRO_DOSBOX_OPTIONS_H

#include "src/attach/session.h"

/* Makes Pure's SET_CORE_OPTIONS_V2, SET_CORE_OPTIONS or SET_VARIABLES call, with ours added. */
bool options_announce(unsigned command, void *theirs);

/* Gives the session the player's choices, in place of the last ones. */
void options_apply(session *run);

/* Frees the lists that the front end was given. */
void options_free(void);

#endif
