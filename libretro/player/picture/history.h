/* What the picture remembers of the last few seconds. It is part of a save state, and the picture
 * has no other memory, so a loaded state looks exactly as it did. */
#ifndef LIBRETRO_PLAYER_PICTURE_HISTORY_H
#define LIBRETRO_PLAYER_PICTURE_HISTORY_H

#include "opl388.h"
#include "src/common/serial.h"

enum {
    FRAMES_A_SECOND = 60,
    HISTORY_FRAMES = 288,
    SCOPE_POINTS = 200,
    SEMITONE = 64, /* the unit of pitch; 60 semitones is middle C */
    OCTAVE = 12 * SEMITONE,
    LOWEST_PITCH = 1 * OCTAVE,
    HIGHEST_PITCH = 9 * OCTAVE - SEMITONE,
    FULL_LOUDNESS = 255,
    BANK_CHANNELS = 9,
    DRUMS = 5
};

typedef struct note {
    uint16_t pitch;
    uint8_t loudness; /* in even steps of decibels; 0 is inaudible */
    bool key_on;
} note;

typedef enum lane { ADDRESS_WRITES, DATA_WRITES, READS, LANES } lane;

/* One video frame. */
typedef struct moment {
    note notes[OPL388_VOICES];
    uint16_t accesses[LANES];
} moment;

typedef struct port_access {
    uint16_t port;
    uint8_t value;
    bool happened;
} port_access;

typedef struct history {
    moment moments[HISTORY_FRAMES];
    uint16_t newest;
    uint16_t accesses[LANES]; /* so far in the frame under way */
    port_access latest[LANES];
    int8_t scope[2][SCOPE_POINTS]; /* left and right, scaled to fit */
    uint16_t scope_peak;
    uint16_t roll_low, roll_high; /* the pitches at the roll's edges; equal until the first note */
    bool second_bank_used;
} history;

/* All zeros is an empty history. */
void history_clear(history *past);

void history_add_access(history *past, const opl388_card *card, opl388_direction direction,
                        uint16_t port, uint8_t value);

/* Closes a video frame, in which the card rendered these stereo samples. */
void history_add_frame(history *past, const opl388_card *card, const int16_t *samples,
                       size_t frames);

/* An age of 0 is the newest frame. */
static inline const moment *history_at(const history *past, int age)
{
    const int index = past->newest - age;
    return &past->moments[index < 0 ? index + HISTORY_FRAMES : index];
}

void history_serial(serial *stream, history *past);

#endif
