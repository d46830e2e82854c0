#include "src/card/audio/mutes.h"

#include "src/card/audio/glide.h"

enum { DRUMS = CHIP_VOICES - CHIP_BASS_DRUM };

voice_place voice_place_of(uint32_t index, uint32_t channels)
{
    if (index < OPL388_FIRST_DRUM)
        return (voice_place){.chip = index / channels, .voice = index % channels};
    const uint32_t drum = index - OPL388_FIRST_DRUM;
    return (voice_place){.chip = drum / DRUMS, .voice = CHIP_BASS_DRUM + drum % DRUMS};
}

card_mutes mutes_start(void)
{
    card_mutes mutes = {0};
    for (uint32_t i = 0; i < OPL388_VOICES; i++)
        mutes.gains[i] = UNITY_GAIN;
    return mutes;
}

static void note_lowered(card_mutes *mutes)
{
    mutes->lowered = 0;
    for (uint32_t i = 0; i < OPL388_VOICES; i++)
        mutes->lowered |= (uint32_t)(mutes->gains[i] != UNITY_GAIN) << i;
}

bool mutes_step(card_mutes *mutes, uint32_t muted, uint32_t glide_rate)
{
    if (!muted && !mutes->lowered)
        return false;
    bool moved = false;
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        const uint32_t target = muted >> i & 1 ? 0 : UNITY_GAIN;
        if (mutes->gains[i] != target) {
            mutes->gains[i] = glide_step(mutes->gains[i], target, glide_rate);
            moved = true;
        }
    }
    if (moved)
        note_lowered(mutes);
    return moved;
}

const uint16_t *mutes_for_chip(const card_mutes *mutes, uint32_t chip, uint32_t channels,
                               uint16_t gains[CHIP_VOICES])
{
    if (!mutes->lowered)
        return NULL;
    bool any = false;
    for (uint32_t voice = 0; voice < CHIP_VOICES; voice++)
        gains[voice] = CHIP_UNITY_GAIN;
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        if (mutes->gains[i] == UNITY_GAIN)
            continue;
        const voice_place place = voice_place_of(i, channels);
        if (place.chip == chip) {
            gains[place.voice] = (uint16_t)(mutes->gains[i] >> (GAIN_BITS - CHIP_GAIN_BITS));
            any = true;
        }
    }
    return any ? gains : NULL;
}

void mutes_serial(card_mutes *mutes, serial *stream)
{
    for (uint32_t i = 0; i < OPL388_VOICES; i++)
        serial_u32(stream, &mutes->gains[i], UNITY_GAIN);
    if (stream->from)
        note_lowered(mutes);
}
