/* The registers of a card's mixer, and how far they turn the FM down. */
#ifndef SRC_CARD_AUDIO_MIXER_H
#define SRC_CARD_AUDIO_MIXER_H

#include "opl388.h"
#include "src/card/audio/frames.h"
#include "src/common/serial.h"

typedef struct card_mixer {
    uint8_t index;
    uint8_t registers[256]; /* most are only stored, for the drivers that probe them */
} card_mixer;

void mixer_reset(card_mixer *mixer, opl388_mixer type);

/* The data port. */
void mixer_write(card_mixer *mixer, opl388_mixer type, uint8_t value);
uint8_t mixer_read(const card_mixer *mixer, opl388_mixer type);

/* The master and FM controls together, in dB below full, or MIXER_SILENT. */
enum { MIXER_SILENT = 255 };
uint8_t mixer_attenuation_db(const card_mixer *mixer, opl388_mixer type, card_side side);

void mixer_serial(card_mixer *mixer, serial *stream);

#endif
