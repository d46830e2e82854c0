/* The inside of a player, for the files that implement media.h. */
#ifndef SRC_MEDIA_PLAYER_H
#define SRC_MEDIA_PLAYER_H

#include "src/media/source.h"

/* How far a run has come. */
typedef struct player_progress {
    uint64_t frames; /* rendered or skipped */
    uint64_t cycle;  /* every access before this cycle has been made */
    bool finished;   /* the run has no more accesses */
} player_progress;

/* A player has one card. A file that needs several gets a list of players, which read the same
 * bytes at the same rate. The first is the one that the front end holds, and it mixes the rest. */
struct media_player {
    media_description description;
    media_bus bus;
    media_source *source;
    player_progress progress;
    media_player *next;

    const uint8_t *bytes;
    size_t size;
    uint8_t *unpacked; /* the same bytes, if they are the player's own */
    uint32_t checksum; /* of the bytes, once a state has needed it */
    bool has_checksum;

    uint64_t limit_cycle;   /* from the settings' `seconds` */
    double fade_seconds;    /* 0 unless a loop is played */
    bool watches_for_sound; /* every frame so far has been rendered, and was silent */
};

uint64_t player_cycles(const media_player *player, double seconds);

/* Goes to a frame of this player's card alone, or to its end. */
void player_seek(media_player *player, uint64_t frame);

/* As media_render(), for this player's card alone and before the file's mix. */
size_t player_render_card(media_player *player, int16_t *samples, size_t room);

#endif
