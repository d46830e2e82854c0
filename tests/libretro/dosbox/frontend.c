#include "tests/libretro/dosbox/frontend.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/attributes.h"

const frontend_features frontend_modern = {.options_version = 2, .tells_of_changes = true};
const frontend_features frontend_oldest = {0};

frontend_state frontend;

static struct {
    frontend_features features;
    frontend_option options[FRONTEND_MOST_OPTIONS];
    size_t option_count;
    retro_core_options_update_display_callback_t on_change;
    bool options_changed, has_game;
    unsigned key_down;
    size_t sound_room;
} inner;

static void require(bool holds, const char *problem)
{
    if (!holds) {
        fprintf(stderr, "front end: %s\n", problem);
        exit(EXIT_FAILURE);
    }
}

/* ---- Options -------------------------------------------------------------------------------- */

const frontend_option *frontend_find_option(const char *key)
{
    for (size_t i = 0; i < inner.option_count; i++)
        if (strcmp(inner.options[i].key, key) == 0)
            return &inner.options[i];
    return NULL;
}

static frontend_option *option_for(const char *key)
{
    frontend_option *option = (frontend_option *)frontend_find_option(key);
    if (!option) {
        require(inner.option_count < FRONTEND_MOST_OPTIONS, "too many options");
        option = &inner.options[inner.option_count++];
        snprintf(option->key, sizeof option->key, "%s", key);
    }
    return option;
}

void frontend_set_option(const char *key, const char *value)
{
    frontend_option *option = option_for(key);
    snprintf(option->value, sizeof option->value, "%s", value);
    inner.options_changed = inner.has_game;
    if (inner.has_game && inner.on_change)
        inner.on_change();
}

/* The default ends at a bar, as it does in the oldest form. */
static frontend_option *announce(const char *key, const char *initial)
{
    frontend_option *option = option_for(key);
    option->was_announced = true;
    if (!*option->value)
        snprintf(option->value, sizeof option->value, "%.*s", (int)strcspn(initial, "|"), initial);
    return option;
}

static void take_version_2(const struct retro_core_options_v2 *menu)
{
    for (const struct retro_core_option_v2_definition *row = menu->definitions; row->key; row++) {
        frontend_option *option = announce(row->key, row->default_value);
        for (const struct retro_core_option_v2_category *in = menu->categories; in->key; in++)
            if (row->category_key && strcmp(in->key, row->category_key) == 0)
                snprintf(option->category, sizeof option->category, "%s", in->desc);
    }
}

static bool answer_about_options(unsigned command, void *data)
{
    switch (command) {
    case RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION:
        *(unsigned *)data = inner.features.options_version;
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2:
        take_version_2(data);
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS:
        for (const struct retro_core_option_definition *row = data; row->key; row++)
            announce(row->key, row->default_value);
        return true;
    case RETRO_ENVIRONMENT_SET_VARIABLES:
        for (const struct retro_variable *row = data; row->key; row++)
            announce(row->key, strstr(row->value, "; ") + 2);
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_UPDATE_DISPLAY_CALLBACK:
        if (inner.features.tells_of_changes)
            inner.on_change = ((struct retro_core_options_update_display_callback *)data)->callback;
        return inner.features.tells_of_changes;
    case RETRO_ENVIRONMENT_GET_VARIABLE: {
        struct retro_variable *variable = data;
        const frontend_option *option = frontend_find_option(variable->key);
        variable->value = option ? option->value : NULL;
        return option;
    }
    case RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE:
        *(bool *)data = inner.options_changed;
        inner.options_changed = false;
        return true;
    default:
        return false;
    }
}

/* ---- Callbacks ------------------------------------------------------------------------------ */

PRINTF_LIKE(2, 3) static void on_log(enum retro_log_level level, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (level >= RETRO_LOG_WARN)
        vfprintf(stderr, format, arguments);
    va_end(arguments);
}

static bool on_environment(unsigned command, void *data)
{
    switch (command) {
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE:
        ((struct retro_log_callback *)data)->log = on_log;
        return true;
    case RETRO_ENVIRONMENT_GET_LIBRETRO_PATH:
        return (*(const char **)data = inner.features.core_path);
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY:
        return (*(const char **)data = inner.features.system_folder);
    case RETRO_ENVIRONMENT_SET_MESSAGE: /* Both kinds of message start with their text. */
    case RETRO_ENVIRONMENT_SET_MESSAGE_EXT:
        snprintf(frontend.message, sizeof frontend.message, "%s", *(const char **)data);
        return true;
    case RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE:
        *(int *)data = frontend.is_running_ahead ? 7 : 3;
        return true;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT:
        return true;
    case RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK:
        frontend.on_key = ((struct retro_keyboard_callback *)data)->callback;
        return true;
    case RETRO_ENVIRONMENT_SET_DISK_CONTROL_INTERFACE:
        frontend.disks = *(struct retro_disk_control_callback *)data;
        return true;
    case RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO:
        frontend.av = *(struct retro_system_av_info *)data;
        return true;
    case RETRO_ENVIRONMENT_SET_GEOMETRY:
        frontend.av.geometry = *(struct retro_game_geometry *)data;
        return true;
    case RETRO_ENVIRONMENT_SHUTDOWN:
        return frontend.wants_to_close = true;
    default:
        return answer_about_options(command, data);
    }
}

static void on_picture(const void *pixels, unsigned width, unsigned height, size_t pitch)
{
    (void)pitch;
    frontend.picture = pixels;
    frontend.width = width;
    frontend.height = height;
}

static size_t on_sound(const int16_t *samples, size_t frames)
{
    if (frontend.is_muted || frames == 0)
        return frames;
    if (frontend.sound_frames + frames > inner.sound_room) {
        inner.sound_room = 2 * (frontend.sound_frames + frames);
        frontend.sound = realloc(frontend.sound, inner.sound_room * sizeof *frontend.sound);
        require(frontend.sound, "no memory for the sound");
    }
    memcpy(&frontend.sound[frontend.sound_frames], samples, frames * sizeof *frontend.sound);
    frontend.sound_frames += frames;
    return frames;
}

static void on_poll(void)
{
}

static int16_t on_input(unsigned port, unsigned device, unsigned index, unsigned id)
{
    return port == 0 && index == 0 && device == RETRO_DEVICE_KEYBOARD && id && id == inner.key_down;
}

/* ---- Driving the core ----------------------------------------------------------------------- */

void frontend_open(const char *core_path, frontend_features features)
{
    char problem[SYSTEM_TEXT_SIZE] = "";
    memset(&inner, 0, sizeof inner);
    inner.features = features;
    frontend = (frontend_state){0};
    require(loader_open(&frontend.core, core_path, problem), problem);
    frontend.core.set_environment(on_environment);
    frontend.core.init();
    frontend.core.set_video_refresh(on_picture);
    frontend.core.set_audio_sample_batch(on_sound);
    frontend.core.set_input_poll(on_poll);
    frontend.core.set_input_state(on_input);
}

void frontend_load(const char *content)
{
    if (inner.has_game)
        frontend.core.unload_game();
    inner.has_game = false;
    require(frontend.core.load_game(&(struct retro_game_info){.path = content}), content);
    frontend.core.get_system_av_info(&frontend.av);
    inner.has_game = true;
}

void frontend_close(void)
{
    if (inner.has_game)
        frontend.core.unload_game();
    frontend.core.deinit();
    loader_close(&frontend.core);
    free(frontend.sound);
    frontend.sound = NULL;
}

void frontend_run(int frames)
{
    for (int i = 0; i < frames; i++)
        frontend.core.run();
}

void frontend_listen(double seconds)
{
    frontend.sound_frames = 0;
    for (int frames = 0;
         (double)frontend.sound_frames < seconds * frontend.av.timing.sample_rate;) {
        require(frames++ < 10 + 200 * seconds, "the core gives too little sound");
        frontend.core.run();
    }
}

void frontend_type(unsigned key)
{
    enum { HELD_FRAMES = 4 };
    inner.key_down = key;
    frontend.on_key(true, key, 0, 0);
    frontend_run(HELD_FRAMES);
    inner.key_down = 0;
    frontend.on_key(false, key, 0, 0);
    frontend_run(HELD_FRAMES);
}

saved_state frontend_save(void)
{
    const size_t size = frontend.core.serialize_size();
    uint8_t *bytes = size ? malloc(size) : NULL;
    if (bytes && frontend.core.serialize(bytes, size))
        return (saved_state){bytes, size};
    free(bytes);
    return (saved_state){0};
}
