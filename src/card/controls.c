/* The host's side of the card: its clock, options and mutes, and what each of them does. */
#include "src/card/controls.h"

#include <math.h>

#include "src/card/audio/glide.h"
#include "src/card/render.h"
#include "src/card/sound.h"
#include "src/common/wide.h"

static double option(const opl388_card *card, const char *name)
{
    return option_value(&card->options, name);
}

static double frames_in(const opl388_card *card, const char *milliseconds)
{
    return option(card, milliseconds) * card_frame_hz(card) / 1000;
}

static uint32_t mixer_setting(const opl388_card *card)
{
    const opl388_mixer type =
        card->decoded_flags & OPL388_PORT_MIXER ? card->model->facts.mixer : OPL388_MIXER_NONE;
    return mixer_attenuation_db(&card->state.mixer, type, SIDE_LEFT) |
           (uint32_t)mixer_attenuation_db(&card->state.mixer, type, SIDE_RIGHT) << 8;
}

/* Makes a setting hold for all the sound that is not yet rendered, with no glide. */
static void force_setting(opl388_card *card, card_setting setting, uint32_t value)
{
    card_state *state = &card->state;
    settings_force(&state->settings, card->change_slots, setting, value);
    output_follow_settings(&state->output, state->settings.heard, true);
    mutes_step(&state->mutes, state->settings.heard[SETTING_MUTES], GLIDE_AT_ONCE);
}

static void change_setting(opl388_card *card, card_setting setting, uint32_t value, bool at_once)
{
    card_state *state = &card->state;
    if (value == state->settings.latest[setting])
        return;
    const uint64_t frame = sound_tick(card, state) / card->model->chip->facts.frame_ticks;
    /* Nothing can click in the first frame, or on a card made `exact`. */
    if (at_once || frame == 0 || card->config.exact) {
        force_setting(card, setting, value);
        return;
    }
    if (settings_are_full(&state->settings)) {
        const uint64_t oldest = settings_next_frame(&state->settings, card->change_slots);
        render_drop_until(card, greater(oldest, state->frame) + 1);
        /* The drop may stop short of that change, which must then act early. */
        if (settings_reach(&state->settings, card->change_slots, oldest))
            output_follow_settings(&state->output, state->settings.heard, false);
    }
    settings_post(&state->settings, card->change_slots,
                  (setting_change){.frame = frame, .setting = (uint8_t)setting, .value = value});
}

static void apply_to_sound(opl388_card *card, bool at_once)
{
    const double smoothness = option(card, "smoothness");
    const uint32_t values[SETTINGS] = {
        [SETTING_MIXER] = mixer_setting(card),
        [SETTING_GAIN] = gain_from_db(option(card, "gain")),
        [SETTING_GLIDE_RATE] = glide_rate(frames_in(card, "glide-time"), smoothness),
        [SETTING_MUTES] = card->muted,
        [SETTING_FILTER] = option(card, "filter") != 0,
        [SETTING_DC_REMOVER] = option(card, "dc-remover") != 0,
        [SETTING_GATE] = option(card, "gate") != 0,
        [SETTING_FADE] = option(card, "fade") != 0,
        [SETTING_FADE_WAIT] = (uint32_t)lround(frames_in(card, "fade-wait")),
        [SETTING_FADE_RATE] = glide_rate(frames_in(card, "fade-time"), smoothness),
    };
    for (card_setting setting = 0; setting < SETTINGS; setting++) {
        /* An exact card has no output stage to take changes from the queue, so any that came with a
         * snapshot must be removed. */
        if (card->config.exact)
            force_setting(card, setting, values[setting]);
        else
            change_setting(card, setting, values[setting], at_once);
    }
}

static uint64_t cycles_in(const opl388_card *card, const char *microseconds)
{
    const uint64_t picoseconds = (uint64_t)llround(option(card, microseconds) * 1e6);
    return wide_scale_up(card->state.time.clock_hz, picoseconds, UINT64_C(1000000000000));
}

static void apply_clock(opl388_card *card)
{
    card->read_cycles = cycles_in(card, "read-cost");
    card->write_cycles = cycles_in(card, "write-cost");
    for (uint32_t i = 0; i < MAX_CHIPS; i++)
        card->state.sockets[i].status_until = 0;
}

/* A chip reads each key bit once a frame. Keeping data writes a frame apart ensures that it sees
 * every one. */
static void apply_pacing(opl388_card *card)
{
    const fm_type *type = card->model->chip;
    card->waits = type->waits;
    if (option(card, "note-pacing") != 0)
        card->waits.after_data.data =
            (uint32_t)greater(type->waits.after_data.data, type->facts.frame_ticks);
}

/* The choices of "simd" are "auto", and then the paths in their order. */
static cpu_path path_for(const option_values *options)
{
    const uint32_t simd = (uint32_t)option_value(options, "simd");
    return simd == 0 ? cpu_best_path() : (cpu_path)(simd - 1);
}

void controls_apply(opl388_card *card, bool at_once)
{
    const uint8_t mixer_flags = OPL388_PORT_MIXER | PORT_MIXER_DATA;
    card->decoded_flags = option(card, "mixer") != 0 ? UINT8_MAX : (uint8_t)~mixer_flags;
    card->path = path_for(&card->options);
    apply_clock(card);
    apply_pacing(card);
    apply_to_sound(card, at_once);
}

void controls_apply_mixer(opl388_card *card)
{
    change_setting(card, SETTING_MIXER, mixer_setting(card), false);
}

opl388_result opl388_set_clock(opl388_card *card, uint64_t cycle, uint64_t clock_hz)
{
    if (clock_hz == 0)
        return OPL388_BAD_CLOCK;
    timebase_advance(&card->state.time, cycle);
    timebase_set_clock(&card->state.time, clock_hz);
    apply_clock(card);
    return OPL388_OK;
}

opl388_result opl388_set(opl388_card *card, const char *name, double value)
{
    option_values changed = card->options;
    const opl388_result result = options_set(&changed, name, value);
    if (result != OPL388_OK)
        return result;
    if (!cpu_has(path_for(&changed)))
        return OPL388_UNSUPPORTED;
    /* The writes that were due by now keep the pacing that they had. */
    sound_release(card, sound_tick(card, &card->state));
    card->options = changed;
    controls_apply(card, false);
    return OPL388_OK;
}

opl388_result opl388_get(const opl388_card *card, const char *name, double *value)
{
    return options_get(&card->options, name, value);
}

void opl388_mute(opl388_card *card, uint32_t voices)
{
    card->muted = voices & ((1U << OPL388_VOICES) - 1);
    change_setting(card, SETTING_MUTES, card->muted, false);
}
