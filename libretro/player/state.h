/* Save states. Numbers are little-endian.
 *
 *   bytes  field
 *   8      "OPL388LR"
 *   4      CRC-32 of what follows, up to the end of the song's state
 *   4      version, 1
 *   4      bytes in the song's state
 *   8      the content's size and CRC-32
 *   20     the track, and the setup that it was opened with
 *   ...    the player's state: transport, held input and the picture's history
 *   ...    the song's state, from media_save()
 *   ...    zeros, up to a size that is the same for every track and card; a load ignores them
 */
#ifndef LIBRETRO_PLAYER_STATE_H
#define LIBRETRO_PLAYER_STATE_H

#include "libretro/player/player.h"

size_t state_size(music_player *player);

/* Returns false if `room` is less than state_size(). */
bool state_save(music_player *player, uint8_t *bytes, size_t room);

/* Returns false, and the cause, with the player as it was, if the state cannot be taken. */
bool state_load(music_player *player, const uint8_t *bytes, size_t size, media_message *why);

#endif
