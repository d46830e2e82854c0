/* A DOS program as a source: the small PC runs it, with the player's card on its bus. */
#ifndef SRC_MEDIA_PROGRAM_H
#define SRC_MEDIA_PROGRAM_H

#include "src/media/media.h"
#include "src/pc/pc.h"

/* How long a program that never ends is run, unless the settings give `seconds`. */
enum { PROGRAM_DEFAULT_SECONDS = 60 };

/* The machine behind a player, for its screen and keyboard; NULL if it plays something else. Leave
 * running, saving and loading to the player. It lives as long as the player does. */
pc_machine *program_machine(const media_player *player);

#endif
