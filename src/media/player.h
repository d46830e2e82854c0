/* The inside of a player, for the files that implement media.h. */
#ifndef SRC_MEDIA_PLAYER_H
#define SRC_MEDIA_PLAYER_H

#include "src/media/source.h"

/* How far a run has come. */
typedef struct player_progress {
    uint64_t frames; /* rendered or skipped */
    uint64_t cycle;  /* every access before it has been made */
    bool finished;   /* so has every other */
} player_progress;

struct media_player {
    media_description description;
    media_bus bus;
    media_source *source;
    player_progress progress;

    const uint8_t *bytes;
    size_t size;
    uint8_t *unpacked; /* the same bytes, if they are the player's own */
    uint32_t checksum; /* of the bytes, once a state has needed it */
    bool has_checksum;

    uint64_t limit_cycle; /* from the settings' `seconds` */
    double fade_seconds;  /* 0 unless a loop is played */
};

/* Applies the file's mix and the fade to the frames that come next in the run. */
void player_mix(const media_player *player, int16_t *samples, size_t frames);

#endif
