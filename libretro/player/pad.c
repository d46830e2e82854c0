#include "config.h"

#include "libretro/player/pad.h"

#include "libretro/common/environment.h"
#include "libretro/player/keyboard.h"
#include "libretro/player/picture/channels.h"
#include "libretro/player/view.h"

#define BUTTON(name) (1U << RETRO_DEVICE_ID_JOYPAD_##name)
#define DESCRIBE(name, text)                                           \
    {                                                                  \
        0, RETRO_DEVICE_JOYPAD, 0, RETRO_DEVICE_ID_JOYPAD_##name, text \
    }

enum {
    DIRECTIONS = BUTTON(UP) | BUTTON(DOWN) | BUTTON(LEFT) | BUTTON(RIGHT),
    ALL_VOICES = (1 << OPL388_VOICES) - 1,
    SEEK_SECONDS = 5
};

void pad_describe(void)
{
    static struct retro_input_descriptor descriptors[] = {
        DESCRIBE(START, "Pause"),
        DESCRIBE(LEFT, "Seek back"),
        DESCRIBE(RIGHT, "Seek forward"),
        DESCRIBE(UP, "Select channel above"),
        DESCRIBE(DOWN, "Select channel below"),
        DESCRIBE(A, "Mute channel"),
        DESCRIBE(X, "Solo channel"),
        DESCRIBE(B, "Hear all channels"),
        DESCRIBE(L, "Previous track"),
        DESCRIBE(R, "Next track"),
        DESCRIBE(SELECT, "DOS screen or visualiser"),
        DESCRIBE(Y, "DOS Tab key"),
        {0},
    };
    environment_call(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, descriptors);
}

static uint16_t read_buttons(retro_input_state_t input)
{
    uint16_t buttons = 0;
    for (unsigned id = 0; id <= RETRO_DEVICE_ID_JOYPAD_R; id++)
        if (input(0, RETRO_DEVICE_JOYPAD, 0, id))
            buttons |= (uint16_t)(1U << id);
    return buttons;
}

/* The buttons that have just gone down, and the directions that are held long enough to repeat. */
static unsigned take_presses(held_input *held, uint16_t buttons)
{
    unsigned pressed = buttons & ~(unsigned)held->buttons;
    if (buttons != held->buttons)
        held->repeat_frames = 0;
    else if (buttons & DIRECTIONS && held_repeats(&held->repeat_frames))
        pressed = buttons & DIRECTIONS;
    held->buttons = buttons;
    return pressed;
}

/* If no voice that is in use is selected, a step of 1 or 0 selects the first, and -1 the last. */
static void move_selection(music_player *player, int step)
{
    uint32_t voices[OPL388_VOICES];
    const int count = (int)list_voices(player_card(player), &player->state.past, voices);
    int at = 0;
    while (at < count && voices[at] != player->state.selected)
        at++;
    if (at == count)
        at = step > 0 ? -1 : 0;
    if (count > 0)
        player->state.selected = voices[(at + step + count) % count];
}

static void apply_channel_buttons(music_player *player, unsigned pressed)
{
    if (pressed & (BUTTON(UP) | BUTTON(DOWN) | BUTTON(A) | BUTTON(X)))
        move_selection(player, pressed & BUTTON(UP) ? -1 : pressed & BUTTON(DOWN) ? 1 : 0);
    const uint32_t voice = ALL_VOICES & 1U << player->state.selected, others = ALL_VOICES ^ voice;
    if (pressed & BUTTON(A))
        player_mute(player, player->state.muted ^ voice);
    if (pressed & BUTTON(X))
        player_mute(player, player->state.muted == others ? 0 : others);
    if (pressed & BUTTON(B)) {
        player_mute(player, 0);
        player->state.selected = NO_VOICE;
    }
}

static void apply_transport_buttons(music_player *player, unsigned pressed)
{
    if (pressed & BUTTON(START))
        player_toggle_pause(player);
    if (pressed & (BUTTON(LEFT) | BUTTON(RIGHT)))
        player_seek_by(player, pressed & BUTTON(LEFT) ? -SEEK_SECONDS : SEEK_SECONDS);
    if (pressed & (BUTTON(L) | BUTTON(R)))
        player_change_track(player, pressed & BUTTON(L) ? -1 : 1);
    if (pressed & BUTTON(SELECT) && song_is_program(player->playing))
        player->state.dos_visualiser = !player->state.dos_visualiser;
}

void pad_apply(music_player *player, retro_input_state_t input)
{
    held_input *held = &player->state.held;
    uint16_t buttons = read_buttons(input);
    const bool shows_screen = view_text_screen(player, &(pc_screen){0});
#ifdef HAVE_PC
    /* Front ends also map keys to buttons, so typing Enter would pause. On the text screen, a
     * button that goes down while a key is down is taken to be that key. */
    const bool is_typing = keyboard_read(input, song_is_program(player->playing));
    if (is_typing && shows_screen)
        held->ignored_buttons |= (uint16_t)(buttons & ~held->buttons & ~BUTTON(SELECT));
    held->ignored_buttons &= buttons;
    buttons &= (uint16_t)~held->ignored_buttons;
    keyboard_send(player, shows_screen ? buttons : 0);
#endif
    const unsigned pressed = take_presses(held, buttons);
    if (!shows_screen)
        apply_channel_buttons(player, pressed);
    apply_transport_buttons(player, pressed);
}
