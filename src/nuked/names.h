/* Prefixes for the names that files here share: see core/names.h. */
#ifndef SRC_NUKED_NAMES_H
#define SRC_NUKED_NAMES_H

#define player_reset o388_player_reset
#define player_take o388_player_take
#define player_write_now o388_player_write_now
#define player_write_queued o388_player_write_queued

#endif
