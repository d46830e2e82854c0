/* A small core that stands in for DOSBox Pure, with those of Pure's habits that the card's core has
 * to live with. Pure's thread is left out, to keep runs the same. Instead a frame is only begun by
 * retro_run(), and goes on a little around each call that would pause that thread. */
#include <libretro.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/libretro/dosbox/stand_in/guest.h"
#include "tests/libretro/dosbox/stand_in/pc.h"

enum { TEXT_FRAME_MS = 14, GRAPHICS_FRAME_MS = 17, STATE_SIZE = 1024, MOST_SOUND = 4096 };

static const char magic[] = "stand-in";

static struct {
    retro_environment_t ask;
    retro_video_refresh_t picture;
    retro_audio_sample_batch_t sound;
    retro_input_poll_t poll;
    struct retro_log_callback logger;
    bool tells_of_changes;
    struct retro_system_av_info knows;
} front_end;

static char content[1024];
static bool is_in_game, has_exited;
static uint32_t ms_left; /* of the frame that has begun */

/* ---- Options -------------------------------------------------------------------------------- */

/* clang-format off */
static struct retro_core_option_v2_definition options[] = {
    {"dosbox_pure_sblaster_adlib_mode", "FM", .values = {{"auto", NULL}, {"none", NULL},
        {"opl2", NULL}, {"dualopl2", NULL}, {"opl3gold", NULL}}},
    {"dosbox_pure_cycles", "Speed", .values = {{"3000", NULL}}},
    {"dosbox_pure_menu_time", "Start menu", .values = {{"99", NULL}, {"0", NULL}}},
    {"stand_in_fault", "Fault", .values = {{"0", NULL}}},
    {0}};
/* clang-format on */
enum { FM_OPTION, CYCLES_OPTION, MENU_OPTION, FAULT_OPTION, OPTIONS };

static const char *option(size_t index)
{
    struct retro_variable variable = {options[index].key, NULL};
    front_end.ask(RETRO_ENVIRONMENT_GET_VARIABLE, &variable);
    return variable.value;
}

static int32_t number(size_t index)
{
    return (int32_t)strtol(option(index), NULL, 10);
}

/* The older forms list only the default. */
static void announce_options(void)
{
    static struct retro_core_option_v2_category categories[] = {{"pc", "PC", NULL}, {0}};
    static struct retro_core_option_definition version_1[OPTIONS + 1];
    static struct retro_variable version_0[OPTIONS + 1];
    static char texts[OPTIONS][64];
    for (size_t i = 0; i < OPTIONS; i++) {
        struct retro_core_option_v2_definition *row = &options[i];
        row->category_key = "pc";
        row->default_value = row->values[0].value;
        version_1[i] = (struct retro_core_option_definition){
            row->key, row->desc, NULL, {row->values[0]}, row->default_value};
        snprintf(texts[i], sizeof texts[i], "%s; %s", row->desc, row->default_value);
        version_0[i] = (struct retro_variable){row->key, texts[i]};
    }
    unsigned version = 0;
    front_end.ask(RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION, &version);
    if (version >= 2)
        front_end.ask(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2,
                      &(struct retro_core_options_v2){categories, options});
    else if (version == 1)
        front_end.ask(RETRO_ENVIRONMENT_SET_CORE_OPTIONS, version_1);
    else
        front_end.ask(RETRO_ENVIRONMENT_SET_VARIABLES, version_0);
}

static pc_fm chosen_fm(void)
{
    static const char *const names[] = {"none", "opl2", "dualopl2", "auto", "opl3gold"};
    pc_fm kind = PC_NO_FM;
    while (kind < PC_ADLIB_GOLD && strcmp(option(FM_OPTION), names[kind]) != 0)
        kind++;
    return kind;
}

/* ---- Frames --------------------------------------------------------------------------------- */

static void enter_program(const char *name)
{
    is_in_game = strcmp(name, "GAME") == 0;
    front_end.logger.log(RETRO_LOG_INFO, "[DOSBOX STATUS] Program: %s - Cycles: -1\n", name);
}

static void go_on(uint32_t most_ms)
{
    for (; ms_left > 0 && most_ms > 0 && !has_exited; ms_left--, most_ms--) {
        pc_run_ms(guest_step);
        if (is_in_game && guest.end == GUEST_EXITS)
            enter_program("PUREMENU");
        has_exited = (guest.end == GUEST_EXITS && number(MENU_OPTION) == 0) ||
                     (guest.end == GUEST_REBOOTS && is_in_game);
    }
}

static uint32_t frame_ms(void)
{
    return guest.is_in_graphics ? GRAPHICS_FRAME_MS : TEXT_FRAME_MS;
}

static struct retro_system_av_info mode(void)
{
    return (struct retro_system_av_info){{640, guest.is_in_graphics ? 480 : 400, 1024, 1024, 0},
                                         {1000.0 / frame_ms(), PC_RATE_HZ}};
}

/* After a reboot, Pure stays in its menu. */
static bool boot(bool starts_game)
{
    pc_build(number(CYCLES_OPTION), (pc_fault)number(FAULT_OPTION));
    front_end.logger.log(RETRO_LOG_INFO, "[DOSBOX LOG] MIDI: Opened device:none\n");
    pc_set_fm(chosen_fm());
    front_end.ask(RETRO_ENVIRONMENT_SET_MEMORY_MAPS, &(struct retro_memory_map){0});
    has_exited = false;
    ms_left = TEXT_FRAME_MS;
    enter_program(starts_game ? "GAME" : "PUREMENU");
    return !starts_game || guest_start(content);
}

static bool read_options(void)
{
    go_on(2);
    pc_set_fm(chosen_fm());
    go_on(2);
    return false;
}

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    go_on(UINT32_MAX);
    if (has_exited)
        boot(guest.end != GUEST_REBOOTS);
    go_on(UINT32_MAX);
    *info = front_end.knows = mode();
}

void retro_run(void)
{
    static int16_t samples[MOST_SOUND][2];
    bool has_changed = false;
    if (!front_end.tells_of_changes &&
        front_end.ask(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &has_changed) && has_changed)
        read_options();
    front_end.poll();
    if (has_exited && guest.end == GUEST_REBOOTS)
        boot(false);
    else if (has_exited)
        front_end.ask(RETRO_ENVIRONMENT_SHUTDOWN, NULL);
    go_on(UINT32_MAX);
    front_end.sound(samples[0], pc_take_sound(samples, MOST_SOUND));
    ms_left = frame_ms();
    if (mode().timing.fps != front_end.knows.timing.fps) {
        front_end.knows = mode();
        front_end.ask(RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO, &front_end.knows);
    }
    front_end.picture(NULL, mode().geometry.base_width, mode().geometry.base_height, 0);
}

/* ---- States --------------------------------------------------------------------------------- */

static uint8_t *saving;
static const uint8_t *loading;

static void save_part(void *part, size_t size)
{
    saving = (uint8_t *)memcpy(saving, part, size) + size;
}

static void load_part(void *part, size_t size)
{
    memcpy(part, loading, size);
    loading += size;
}

size_t retro_serialize_size(void)
{
    go_on(1);
    return STATE_SIZE;
}

bool retro_serialize(void *data, size_t size)
{
    go_on(1);
    if (size < STATE_SIZE || !is_in_game)
        return false;
    saving = memset(data, 0, size);
    save_part((void *)magic, sizeof magic);
    save_part(&guest, sizeof guest);
    pc_move_state(save_part, false);
    go_on(3);
    return true;
}

bool retro_unserialize(const void *data, size_t size)
{
    go_on(1);
    if (size < STATE_SIZE || !is_in_game || memcmp(data, magic, sizeof magic) != 0)
        return false;
    loading = (const uint8_t *)data + sizeof magic;
    load_part(&guest, sizeof guest);
    pc_move_state(load_part, true);
    go_on(3);
    return true;
}

/* ---- The other entry points ----------------------------------------------------------------- */

void retro_init(void)
{
    front_end.ask(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &front_end.logger);
    front_end.tells_of_changes =
        front_end.ask(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_UPDATE_DISPLAY_CALLBACK,
                      &(struct retro_core_options_update_display_callback){read_options});
    announce_options();
}

bool retro_load_game(const struct retro_game_info *game)
{
    snprintf(content, sizeof content, "%s", game->path);
    return boot(true);
}

void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){"DOSBox-pure", "stand-in", "com", true, true};
}

/* clang-format off */
void retro_reset(void) { boot(true); }
void retro_unload_game(void) { pc_take_down(); }
void retro_deinit(void) {}
void retro_set_environment(retro_environment_t callback) { front_end.ask = callback; }
void retro_set_video_refresh(retro_video_refresh_t callback) { front_end.picture = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) { (void)callback; }
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) { front_end.sound = callback; }
void retro_set_input_poll(retro_input_poll_t callback) { front_end.poll = callback; }
void retro_set_input_state(retro_input_state_t callback) { (void)callback; }
void retro_set_controller_port_device(unsigned port, unsigned device) { (void)port, (void)device; }
void retro_cheat_reset(void) {}
void retro_cheat_set(unsigned index, bool enabled, const char *code) { (void)index, (void)enabled, (void)code; }
unsigned retro_api_version(void) { return RETRO_API_VERSION; }
unsigned retro_get_region(void) { return RETRO_REGION_NTSC; }
void *retro_get_memory_data(unsigned id) { return (void)id, NULL; }
size_t retro_get_memory_size(unsigned id) { return (void)id, 0; }
bool retro_load_game_special(unsigned game_type, const struct retro_game_info *info, size_t num_info) { return (void)game_type, (void)info, (void)num_info, false; }
/* clang-format on */
