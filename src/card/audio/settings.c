#include "src/card/audio/settings.h"

#include "opl388.h"
#include "src/card/audio/glide.h"
#include "src/common/invariant.h"

static const struct {
    uint32_t least, most;
} ranges[SETTINGS] = {
    [SETTING_MIXER] = {0, UINT16_MAX},
    [SETTING_GAIN] = {0, MOST_GAIN},
    [SETTING_GLIDE_RATE] = {1, GLIDE_AT_ONCE},
    [SETTING_MUTES] = {0, (1U << OPL388_VOICES) - 1},
    [SETTING_FILTER] = {0, 1},
    [SETTING_DC_REMOVER] = {0, 1},
    [SETTING_GATE] = {0, 1},
    [SETTING_FADE] = {0, 1},
    [SETTING_FADE_WAIT] = {1, UINT32_MAX},
    [SETTING_FADE_RATE] = {1, GLIDE_AT_ONCE},
};

static uint32_t slot_of(const card_settings *settings, uint32_t position)
{
    return (settings->first + position) % CHANGE_SLOTS;
}

void settings_post(card_settings *settings, setting_change *slots, setting_change change)
{
    INVARIANT(!settings_are_full(settings));
    settings->latest[change.setting] = change.value;
    /* Only a frame's last change to each setting is heard, so it replaces any other. */
    for (uint32_t i = settings->count; i-- > 0;) {
        setting_change *earlier = &slots[slot_of(settings, i)];
        if (earlier->frame != change.frame)
            break;
        if (earlier->setting == change.setting) {
            *earlier = change;
            return;
        }
    }
    slots[slot_of(settings, settings->count++)] = change;
}

void settings_force(card_settings *settings, setting_change *slots, card_setting setting,
                    uint32_t value)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < settings->count; i++)
        if (slots[slot_of(settings, i)].setting != setting)
            slots[slot_of(settings, kept++)] = slots[slot_of(settings, i)];
    settings->count = kept;
    settings->heard[setting] = settings->latest[setting] = value;
}

uint64_t settings_next_frame(const card_settings *settings, const setting_change *slots)
{
    return settings->count > 0 ? slots[settings->first].frame : UINT64_MAX;
}

bool settings_reach(card_settings *settings, const setting_change *slots, uint64_t frame)
{
    const uint32_t count = settings->count;
    while (settings_next_frame(settings, slots) <= frame) {
        settings->heard[slots[settings->first].setting] = slots[settings->first].value;
        settings->first = slot_of(settings, 1);
        settings->count--;
    }
    return settings->count < count;
}

static void serial_value(serial *stream, uint32_t setting, uint32_t *value)
{
    serial_u32(stream, value, ranges[setting].most);
    serial_require(stream, *value >= ranges[setting].least);
}

void settings_serial(card_settings *settings, setting_change *slots, uint64_t last_frame,
                     serial *stream)
{
    for (uint32_t setting = 0; setting < SETTINGS; setting++) {
        serial_value(stream, setting, &settings->heard[setting]);
        serial_value(stream, setting, &settings->latest[setting]);
    }
    serial_u32(stream, &settings->count, CHANGE_SLOTS);

    uint64_t previous_frame = 0;
    for (uint32_t i = 0; i < settings->count; i++) {
        setting_change unkept = {0};
        setting_change *change = slots ? &slots[slot_of(settings, i)] : &unkept;
        serial_u64(stream, &change->frame, last_frame);
        serial_u8(stream, &change->setting, SETTINGS - 1);
        serial_value(stream, change->setting, &change->value);
        serial_require(stream, change->frame >= previous_frame);
        previous_frame = change->frame;
    }
}
