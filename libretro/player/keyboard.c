#include "libretro/player/keyboard.h"

#include <assert.h>
#include <string.h>

#include "libretro/common/environment.h"

#define GREY(code) (PC_KEY_GREY | (code))

/* A save state holds a flag for each row, so add new ones at the end. */
/* clang-format off */
static const struct {
    uint16_t front_end, pc;
} keys[] = {
    /* The modifiers come first, so that one pressed in the same frame as a letter applies to it. */
    {RETROK_LSHIFT, 0x2a}, {RETROK_RSHIFT, 0x36}, {RETROK_LCTRL, 0x1d}, {RETROK_RCTRL, GREY(0x1d)},
    {RETROK_LALT, 0x38}, {RETROK_RALT, GREY(0x38)},
    {RETROK_CAPSLOCK, 0x3a}, {RETROK_NUMLOCK, 0x45},

    {RETROK_ESCAPE, 0x01}, {'1', 0x02}, {'2', 0x03}, {'3', 0x04}, {'4', 0x05}, {'5', 0x06},
    {'6', 0x07}, {'7', 0x08}, {'8', 0x09}, {'9', 0x0a}, {'0', 0x0b}, {'-', 0x0c}, {'=', 0x0d},
    {RETROK_BACKSPACE, 0x0e},
    {RETROK_TAB, 0x0f}, {'q', 0x10}, {'w', 0x11}, {'e', 0x12}, {'r', 0x13}, {'t', 0x14},
    {'y', 0x15}, {'u', 0x16}, {'i', 0x17}, {'o', 0x18}, {'p', 0x19}, {'[', 0x1a}, {']', 0x1b},
    {RETROK_RETURN, 0x1c},
    {'a', 0x1e}, {'s', 0x1f}, {'d', 0x20}, {'f', 0x21}, {'g', 0x22}, {'h', 0x23}, {'j', 0x24},
    {'k', 0x25}, {'l', 0x26}, {';', 0x27}, {'\'', 0x28}, {'`', 0x29}, {'\\', 0x2b},
    {'z', 0x2c}, {'x', 0x2d}, {'c', 0x2e}, {'v', 0x2f}, {'b', 0x30}, {'n', 0x31}, {'m', 0x32},
    {',', 0x33}, {'.', 0x34}, {'/', 0x35}, {RETROK_SPACE, 0x39},

    {RETROK_F1, 0x3b}, {RETROK_F2, 0x3c}, {RETROK_F3, 0x3d}, {RETROK_F4, 0x3e}, {RETROK_F5, 0x3f},
    {RETROK_F6, 0x40}, {RETROK_F7, 0x41}, {RETROK_F8, 0x42}, {RETROK_F9, 0x43}, {RETROK_F10, 0x44},
    {RETROK_F11, 0x57}, {RETROK_F12, 0x58},

    {RETROK_KP7, 0x47}, {RETROK_KP8, 0x48}, {RETROK_KP9, 0x49}, {RETROK_KP_MINUS, 0x4a},
    {RETROK_KP4, 0x4b}, {RETROK_KP5, 0x4c}, {RETROK_KP6, 0x4d}, {RETROK_KP_PLUS, 0x4e},
    {RETROK_KP1, 0x4f}, {RETROK_KP2, 0x50}, {RETROK_KP3, 0x51}, {RETROK_KP0, 0x52},
    {RETROK_KP_PERIOD, 0x53}, {RETROK_KP_MULTIPLY, 0x37}, {RETROK_KP_DIVIDE, GREY(0x35)},
    {RETROK_KP_ENTER, GREY(0x1c)},

    {RETROK_HOME, GREY(0x47)}, {RETROK_UP, GREY(0x48)}, {RETROK_PAGEUP, GREY(0x49)},
    {RETROK_LEFT, GREY(0x4b)}, {RETROK_RIGHT, GREY(0x4d)}, {RETROK_END, GREY(0x4f)},
    {RETROK_DOWN, GREY(0x50)}, {RETROK_PAGEDOWN, GREY(0x51)}, {RETROK_INSERT, GREY(0x52)},
    {RETROK_DELETE, GREY(0x53)},
};
/* clang-format on */

static const uint16_t button_keys[] = {
    [RETRO_DEVICE_ID_JOYPAD_UP] = RETROK_UP,     [RETRO_DEVICE_ID_JOYPAD_DOWN] = RETROK_DOWN,
    [RETRO_DEVICE_ID_JOYPAD_LEFT] = RETROK_LEFT, [RETRO_DEVICE_ID_JOYPAD_RIGHT] = RETROK_RIGHT,
    [RETRO_DEVICE_ID_JOYPAD_A] = RETROK_RETURN,  [RETRO_DEVICE_ID_JOYPAD_B] = RETROK_ESCAPE,
    [RETRO_DEVICE_ID_JOYPAD_X] = RETROK_SPACE,   [RETRO_DEVICE_ID_JOYPAD_Y] = RETROK_TAB,
};

enum { KEY_COUNT = sizeof keys / sizeof *keys, MODIFIERS = 8, MOST_EVENTS = 64 };
static_assert((int)KEY_COUNT <= (int)KEYS, "a state needs a flag for each key");

/* The real keyboard, which no save state can change. Events keep the order of quick typing, but
 * not every front end sends them, so the keys are polled until one comes. */
static struct {
    bool has_events;
    bool down[KEYS];
    struct {
        uint8_t key;
        bool down;
    } events[MOST_EVENTS];
    size_t event_count;
} keyboard;

static uint8_t find_key(unsigned code)
{
    for (size_t key = 0; key < KEY_COUNT; key++)
        if (keys[key].front_end == code)
            return (uint8_t)key;
    return NO_KEY;
}

static void RETRO_CALLCONV on_key(bool down, unsigned code, uint32_t character, uint16_t modifiers)
{
    (void)character;
    (void)modifiers;
    const uint8_t key = find_key(code);
    if (key == NO_KEY)
        return;
    keyboard.has_events = true;
    keyboard.down[key] = down;
    if (keyboard.event_count < MOST_EVENTS) {
        keyboard.events[keyboard.event_count].key = key;
        keyboard.events[keyboard.event_count++].down = down;
    }
}

void keyboard_connect(void)
{
    memset(&keyboard, 0, sizeof keyboard);
    environment_call(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK,
                     &(struct retro_keyboard_callback){on_key});
}

bool keyboard_read(retro_input_state_t input, bool wanted)
{
    bool any = false;
    for (size_t key = 0; wanted && key < KEY_COUNT; key++) {
        if (!keyboard.has_events)
            keyboard.down[key] = input(0, RETRO_DEVICE_KEYBOARD, 0, keys[key].front_end) != 0;
        any |= keyboard.down[key];
    }
    return any;
}

static void set_key(pc_machine *pc, held_input *held, uint8_t key, bool down)
{
    if (held->keys[key] == down)
        return;
    held->keys[key] = down;
    pc_key(pc, keys[key].pc, down);
    if (down || held->last_key == key) {
        held->last_key = down && key >= MODIFIERS ? key : (uint8_t)NO_KEY;
        held->key_frames = 0;
    }
}

void keyboard_send(music_player *player, uint16_t buttons)
{
    pc_machine *pc = media_machine(player->playing->media);
    held_input *held = &player->state.held;
    const size_t event_count = keyboard.event_count;
    keyboard.event_count = 0;
    if (!pc || player->state.paused)
        return;
    for (size_t i = 0; i < event_count; i++)
        set_key(pc, held, keyboard.events[i].key, keyboard.events[i].down);

    bool down[KEYS];
    memcpy(down, keyboard.down, sizeof down);
    for (size_t id = 0; id < sizeof button_keys / sizeof *button_keys; id++)
        if (buttons >> id & 1 && button_keys[id])
            down[find_key(button_keys[id])] = true;
    for (size_t key = 0; key < KEY_COUNT; key++)
        set_key(pc, held, (uint8_t)key, down[key]);

    if (held->last_key < KEY_COUNT && held_repeats(&held->key_frames))
        pc_key(pc, keys[held->last_key].pc, true);
}
