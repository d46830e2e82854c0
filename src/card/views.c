/* Read-only descriptions of the voices and timers, for front ends. */
#include <math.h>

#include "src/card/card.h"

enum { PITCH_BITS = 20, ATTENUATION_OF_A_HALF = 32, TIMERS_PER_CHIP = 2 };

static opl388_voice_kind kind_of(uint32_t voice, uint8_t operators)
{
    if (operators == 0)
        return OPL388_UNUSED;
    if (voice >= CHIP_BASS_DRUM)
        return (opl388_voice_kind)(OPL388_BASS_DRUM + voice - CHIP_BASS_DRUM);
    return operators == 4 ? OPL388_FOUR_OP : OPL388_TWO_OP;
}

bool opl388_view_voice(const opl388_card *card, uint32_t index, opl388_voice *voice)
{
    const card_model *model = card->model;
    const voice_place place = voice_place_of(index, model->chip->facts.channels);
    if (place.chip >= model->facts.chip_count)
        return false;
    const chip_voice seen =
        fm_voice(&card->state.sockets[place.chip].chip, model->chip, place.voice);
    const bool stereo = model->chip->facts.outputs == SIDES;
    *voice = (opl388_voice){
        .pitch_hz = ldexp(seen.pitch, -PITCH_BITS) * card_frame_hz(card),
        .level = seen.attenuation >= CHIP_SILENT
                     ? 0
                     : exp2(-(double)seen.attenuation / ATTENUATION_OF_A_HALF),
        .kind = kind_of(place.voice, seen.operators),
        .instrument = seen.instrument,
        .key_on = seen.key,
        .left = stereo ? seen.left : place.chip == 0,
        .right = stereo ? seen.right : place.chip == model->facts.chip_count - 1,
    };
    return true;
}

bool opl388_view_timer(const opl388_card *card, uint32_t index, opl388_timer *timer)
{
    const uint32_t chip = index / TIMERS_PER_CHIP;
    if (!card->model->chip->is_opl || chip >= card->model->facts.chip_count)
        return false;
    const opl_timer_view seen =
        opl_timers_view(&card->state.sockets[chip].timers, index % TIMERS_PER_CHIP,
                        timebase_tick(&card->state.time));
    *timer = (opl388_timer){.preset = seen.preset,
                            .count = seen.count,
                            .running = seen.running,
                            .masked = seen.masked,
                            .flag = seen.flag};
    return true;
}
