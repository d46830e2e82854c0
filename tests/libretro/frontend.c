#include "tests/libretro/frontend.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const frontend_features frontend_modern = {2, 1, true, true, true, NULL};
const frontend_features frontend_oldest = {0};

frontend_state frontend;

static struct {
    void *library;
    void (*run)(void);
    frontend_features features;
    retro_keyboard_event_t on_key;
    bool keys[RETROK_LAST];
    bool options_changed, loading, running;
    int polls, pictures;
    size_t pixel_size;
} inner;

static void require(bool holds, const char *rule)
{
    if (!holds) {
        fprintf(stderr, "front end: expected %s\n", rule);
        abort();
    }
}

typedef void any_function(void);

static any_function *find(const char *name)
{
    void *address = dlsym(inner.library, name);
    require(address, name);
    any_function *function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

#define CORE(name) ((__typeof__(&(name)))find(#name))

/* ---- Options -------------------------------------------------------------------------------- */

frontend_option *frontend_find_option(const char *key)
{
    for (size_t i = 0; i < frontend.option_count; i++)
        if (strcmp(frontend.options[i].key, key) == 0)
            return &frontend.options[i];
    return NULL;
}

void frontend_set_option(const char *key, const char *value)
{
    frontend_option *option = frontend_find_option(key);
    require(option, key);
    snprintf(option->value, sizeof option->value, "%s", value);
    inner.options_changed = true;
}

static frontend_option *add_option(const char *key, const char *initial, size_t initial_length)
{
    require(frontend.option_count < FRONTEND_MOST_OPTIONS, "fewer options");
    require(!frontend_find_option(key), "each key once");
    require(!key[strspn(key, "abcdefghijklmnopqrstuvwxyz0123456789_-")], "a plain key");
    frontend_option *option = &frontend.options[frontend.option_count++];
    snprintf(option->key, sizeof option->key, "%s", key);
    snprintf(option->initial, sizeof option->initial, "%.*s", (int)initial_length, initial);
    memcpy(option->value, option->initial, sizeof option->value);
    return option;
}

static frontend_option *add_listed(const char *key, const struct retro_core_option_value *values,
                                   const char *initial)
{
    frontend_option *option = add_option(key, initial, strlen(initial));
    bool has_initial = false;
    option->values[0] = '|';
    for (size_t i = 0; values[i].value; i++) {
        require(i + 1 < RETRO_NUM_CORE_OPTION_VALUES_MAX, "an end to the values");
        const size_t used = strlen(option->values);
        snprintf(option->values + used, sizeof option->values - used, "%s|", values[i].value);
        has_initial |= strcmp(values[i].value, initial) == 0;
    }
    require(has_initial, "the default among the values");
    return option;
}

static void take_version_2(const struct retro_core_options_v2 *menu)
{
    for (const struct retro_core_option_v2_definition *row = menu->definitions; row->key; row++) {
        frontend_option *option = add_listed(row->key, row->values, row->default_value);
        for (const struct retro_core_option_v2_category *in = menu->categories; in->key; in++)
            if (row->category_key && strcmp(in->key, row->category_key) == 0)
                snprintf(option->category, sizeof option->category, "%s", in->desc);
    }
}

static void take_version_0(const struct retro_variable *row)
{
    for (; row->key; row++) {
        const char *values = strchr(row->value, ';');
        require(values && values[1] == ' ', "a title, then a semicolon and a space");
        frontend_option *option = add_option(row->key, values + 2, strcspn(values + 2, "|"));
        snprintf(option->values, sizeof option->values, "|%s|", values + 2);
    }
}

static bool answer_about_options(unsigned command, void *data)
{
    const unsigned version = inner.features.options_version;
    switch (command) {
    case RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION:
        *(unsigned *)data = version;
        return version > 0;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2:
        require(version >= 2, "options of a version that is known");
        take_version_2(data);
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS:
        require(version >= 1, "options of a version that is known");
        for (const struct retro_core_option_definition *row = data; row->key; row++)
            add_listed(row->key, row->values, row->default_value);
        return true;
    case RETRO_ENVIRONMENT_SET_VARIABLES:
        take_version_0(data);
        return true;
    case RETRO_ENVIRONMENT_GET_VARIABLE: {
        struct retro_variable *variable = data;
        require(frontend_find_option(variable->key), "a key that was announced");
        variable->value = frontend_find_option(variable->key)->value;
        return true;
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

__attribute__((format(printf, 2, 3))) static void on_log(enum retro_log_level level,
                                                         const char *format, ...)
{
    (void)level;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(frontend.logged, sizeof frontend.logged, format, arguments);
    va_end(arguments);
}

static bool show_message(const char *text)
{
    return snprintf(frontend.message, sizeof frontend.message, "%s", text) > 0;
}

static bool on_environment(unsigned command, void *data)
{
    const frontend_features *has = &inner.features;
    switch (command) {
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE:
        ((struct retro_log_callback *)data)->log = has->log ? on_log : NULL;
        return has->log;
    case RETRO_ENVIRONMENT_GET_MESSAGE_INTERFACE_VERSION:
        *(unsigned *)data = has->message_version;
        return has->message_version > 0;
    case RETRO_ENVIRONMENT_SET_MESSAGE_EXT:
        require(has->message_version >= 1, "a message of a version that is known");
        return show_message(((const struct retro_message_ext *)data)->msg);
    case RETRO_ENVIRONMENT_SET_MESSAGE:
        return show_message(((const struct retro_message *)data)->msg);
    case RETRO_ENVIRONMENT_GET_VFS_INTERFACE:
        *(struct retro_vfs_interface_info *)data = (struct retro_vfs_interface_info){3, has->vfs};
        return has->vfs;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT:
        require(inner.loading, "the pixel format while loading");
        require(*(enum retro_pixel_format *)data == RETRO_PIXEL_FORMAT_XRGB8888, "XRGB8888");
        inner.pixel_size = has->true_colour ? 4 : 2;
        return has->true_colour;
    case RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS:
        for (const struct retro_input_descriptor *row = data; row->description; row++)
            frontend.described_buttons |= (uint16_t)(1U << row->id);
        return true;
    case RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK:
        frontend.wants_keyboard = true;
        inner.on_key = has->key_events ? ((struct retro_keyboard_callback *)data)->callback : NULL;
        return has->key_events;
    case RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO:
        require(inner.running, "new timing only within retro_run()");
        frontend.av = *(const struct retro_system_av_info *)data;
        return true;
    default:
        return answer_about_options(command, data);
    }
}

static void on_picture(const void *pixels, unsigned width, unsigned height, size_t pitch)
{
    const struct retro_game_geometry *size = &frontend.av.geometry;
    require(pixels && width == size->base_width && height == size->base_height &&
                pitch == width * inner.pixel_size,
            "a packed picture of the announced size");
    frontend.picture = pixels;
    frontend.picture_size = pitch * height;
    inner.pictures++;
}

/* Takes only a part at a time, as a front end may. */
static size_t on_sound(const int16_t *samples, size_t frames)
{
    const size_t taken = frames < 512 ? frames : 512;
    require(frontend.sound_frames + taken <= FRONTEND_MOST_SOUND, "less sound in a frame");
    memcpy(&frontend.sound[2 * frontend.sound_frames], samples, 2 * taken * sizeof *samples);
    frontend.sound_frames += taken;
    return taken;
}

static void on_poll(void)
{
    inner.polls++;
}

static int16_t on_input(unsigned port, unsigned device, unsigned index, unsigned id)
{
    require(inner.polls > 0 && port == 0 && index == 0, "a poll before input is read");
    if (device == RETRO_DEVICE_KEYBOARD)
        return id < RETROK_LAST && inner.keys[id];
    return device == RETRO_DEVICE_JOYPAD && id < 16 && frontend.buttons >> id & 1;
}

/* ---- Driving the core ----------------------------------------------------------------------- */

bool frontend_open(const char *core_path, frontend_features features)
{
    memset(&inner, 0, sizeof inner);
    inner.library = dlopen(core_path, RTLD_NOW | RTLD_LOCAL);
    if (!inner.library) {
        fprintf(stderr, "%s\n", dlerror());
        return false;
    }
    inner.features = features;
    inner.pixel_size = 2;
    inner.run = CORE(retro_run);
    frontend = (frontend_state){.reset = CORE(retro_reset),
                                .unload = CORE(retro_unload_game),
                                .state_size = CORE(retro_serialize_size),
                                .save = CORE(retro_serialize),
                                .restore = CORE(retro_unserialize)};
    require(CORE(retro_api_version)() == RETRO_API_VERSION, "this version of the interface");
    CORE(retro_set_environment)(on_environment);
    CORE(retro_init)();
    CORE(retro_set_video_refresh)(on_picture);
    CORE(retro_set_audio_sample_batch)(on_sound);
    CORE(retro_set_input_poll)(on_poll);
    CORE(retro_set_input_state)(on_input);
    return true;
}

void frontend_close(void)
{
    frontend.unload();
    CORE(retro_deinit)();
    dlclose(inner.library);
}

bool frontend_load_as(const char *path, const void *bytes, size_t size)
{
    inner.loading = true;
    const bool loaded = CORE(retro_load_game)(&(struct retro_game_info){path, bytes, size, NULL});
    if (loaded)
        CORE(retro_get_system_av_info)(&frontend.av);
    inner.loading = false;
    return loaded;
}

bool frontend_load(const char *path)
{
    FILE *file = fopen(path, "rb");
    require(file && fseek(file, 0, SEEK_END) == 0, path);
    const size_t size = (size_t)ftell(file);
    void *bytes = malloc(size + 1);
    require(bytes && fseek(file, 0, SEEK_SET) == 0 && fread(bytes, 1, size, file) == size, path);
    fclose(file);
    const bool loaded = frontend_load_as(path, bytes, size);
    memset(bytes, 0, size); /* the core may not keep it */
    free(bytes);
    return loaded;
}

void frontend_run(int frames)
{
    for (int i = 0; i < frames; i++) {
        inner.polls = inner.pictures = 0;
        frontend.sound_frames = 0;
        inner.running = true;
        inner.run();
        inner.running = false;
        require(inner.polls >= 1 && inner.pictures == 1, "a poll and one picture in each frame");
    }
}

void frontend_press(unsigned button)
{
    frontend.buttons = (uint16_t)(1U << button);
    frontend_run(1);
    frontend.buttons = 0;
    frontend_run(1);
}

void frontend_key(unsigned key, bool down)
{
    inner.keys[key] = down;
    if (inner.on_key)
        inner.on_key(down, key, 0, 0);
}
