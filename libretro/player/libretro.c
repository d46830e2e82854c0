/* The libretro entry points. They are all that the core exports. */
#include "config.h"

#include <string.h>

#include "libretro/common/environment.h"
#include "libretro/common/report.h"
#include "libretro/player/files.h"
#include "libretro/player/keyboard.h"
#include "libretro/player/pad.h"
#include "libretro/player/state.h"
#include "libretro/player/view.h"

#ifdef HAVE_ZIP
#define ZIP_EXTENSION "|zip"
#else
#define ZIP_EXTENSION ""
#endif

#ifdef HAVE_PC
#define PROGRAM_EXTENSIONS "|com|exe"
#else
#define PROGRAM_EXTENSIONS ""
#endif

static struct {
    retro_video_refresh_t show;
    retro_audio_sample_batch_t sound;
    retro_input_poll_t poll;
    retro_input_state_t input;

    music_player *player; /* NULL without content */
    double sample_rate;   /* as the front end knows it */
    bool has_true_colour;
    canvas picture;
} core;

/* ---- Setting up ----------------------------------------------------------------------------- */

unsigned retro_api_version(void)
{
    return RETRO_API_VERSION;
}

void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){
        .library_name = "opl388",
        .library_version = PACKAGE_VERSION,
        .valid_extensions =
            "trace|dro|imf|wlf|raw|vgm|vgz|m3u|m3u8" ZIP_EXTENSION PROGRAM_EXTENSIONS,
        .block_extract = sizeof ZIP_EXTENSION > 1, /* a zip is an album, and must arrive whole */
    };
}

void retro_set_environment(retro_environment_t environment)
{
    environment_set(environment);
    /* A front end may call this again during play, only to ask about the core. */
    if (!core.player)
        files_find_vfs();
    options_announce();
#ifdef HAVE_ZIP
    /* RetroArch cannot load a whole zip into memory, so the core reads one from its path. */
    static struct retro_system_content_info_override by_path[] = {{"zip", true, false}, {0}};
    environment_call(RETRO_ENVIRONMENT_SET_CONTENT_INFO_OVERRIDE, by_path);
#endif
}

void retro_set_video_refresh(retro_video_refresh_t show)
{
    core.show = show;
}

void retro_set_audio_sample(retro_audio_sample_t unused)
{
    (void)unused;
}

void retro_set_audio_sample_batch(retro_audio_sample_batch_t sound)
{
    core.sound = sound;
}

void retro_set_input_poll(retro_input_poll_t poll)
{
    core.poll = poll;
}

void retro_set_input_state(retro_input_state_t input)
{
    core.input = input;
}

void retro_init(void)
{
    canvas_init(&core.picture);
}

void retro_deinit(void)
{
    retro_unload_game();
}

/* ---- Content -------------------------------------------------------------------------------- */

bool retro_load_game(const struct retro_game_info *game)
{
    retro_unload_game();
    files_find_vfs();
    if (!game || (!game->data && !game->path)) {
        report_problem("opl388", "needs a file to play");
        return false;
    }
    core.player = player_open(game->path ? game->path : "", game->data, game->size);
    if (!core.player)
        return false;
    core.sample_rate = opl388_rate(player_card(core.player));
    core.has_true_colour =
        environment_call(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT,
                         &(enum retro_pixel_format){RETRO_PIXEL_FORMAT_XRGB8888});
    pad_describe();
#ifdef HAVE_PC
    /* A front end may give up its hotkeys to a core that asks for the keyboard. */
    if (core.player->has_program)
        keyboard_connect();
#endif
    return true;
}

void retro_unload_game(void)
{
    player_close(core.player);
    core.player = NULL;
}

void retro_reset(void)
{
    if (core.player)
        player_reset(core.player);
}

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){
        .geometry = {PICTURE_WIDTH, PICTURE_HEIGHT, PICTURE_WIDTH, PICTURE_HEIGHT,
                     (float)PICTURE_WIDTH / PICTURE_HEIGHT},
        .timing = {FRAMES_A_SECOND, core.sample_rate},
    };
}

/* ---- A frame -------------------------------------------------------------------------------- */

/* A new rate may make the front end restart its drivers, so one within a millionth is ignored. */
static void follow_sample_rate(void)
{
    const double rate = opl388_rate(player_card(core.player)), ratio = rate / core.sample_rate;
    if (ratio > 1 - 1e-6 && ratio < 1 + 1e-6)
        return;
    core.sample_rate = rate;
    struct retro_system_av_info info;
    retro_get_system_av_info(&info);
    environment_call(RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO, &info);
}

static void send_sound(const int16_t *samples, size_t count)
{
    for (size_t sent = 0, taken = 1; sent < count && taken > 0; sent += taken)
        taken = core.sound(&samples[2 * sent], count - sent);
}

/* Packs the picture, in place, into the 15-bit format that every front end has. */
static void pack_picture(void)
{
    uint8_t *packed = (uint8_t *)core.picture.pixels;
    for (int y = 0; y < PICTURE_HEIGHT; y++) {
        for (int x = 0; x < PICTURE_WIDTH; x++, packed += sizeof(uint16_t)) {
            const rgb full = core.picture.pixels[y][x];
            const uint16_t pixel =
                (uint16_t)((full >> 9 & 0x7c00) | (full >> 6 & 0x03e0) | (full >> 3 & 0x001f));
            memcpy(packed, &pixel, sizeof pixel);
        }
    }
}

/* It is drawn even if the front end says that it wants no video: RetroArch says so when it has no
 * display, and still takes screenshots. */
static void send_picture(void)
{
    view_draw(&core.picture, core.player);
    if (!core.has_true_colour)
        pack_picture();
    core.show(core.picture.pixels, PICTURE_WIDTH, PICTURE_HEIGHT,
              PICTURE_WIDTH * (core.has_true_colour ? sizeof(rgb) : sizeof(uint16_t)));
}

void retro_run(void)
{
    if (!core.player)
        return;
    bool options_changed = false;
    if (environment_call(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &options_changed) &&
        options_changed)
        player_update_options(core.player);
    core.poll();
    pad_apply(core.player, core.input);
    follow_sample_rate();
    const size_t count = player_play_frame(core.player);
    send_picture();
    send_sound(core.player->samples, count);
}

/* ---- Save states ---------------------------------------------------------------------------- */

size_t retro_serialize_size(void)
{
    return core.player ? state_size(core.player) : 0;
}

bool retro_serialize(void *data, size_t size)
{
    return core.player && data && state_save(core.player, data, size);
}

bool retro_unserialize(const void *data, size_t size)
{
    if (!core.player || !data)
        return false;
    media_message why;
    const bool loaded = state_load(core.player, data, size, &why);
    if (!loaded)
        report_problem("save state", why.text);
    return loaded;
}

/* ---- What a music player has no use for ----------------------------------------------------- */

void retro_set_controller_port_device(unsigned port, unsigned device)
{
    (void)port;
    (void)device;
}

void retro_cheat_reset(void)
{
}

void retro_cheat_set(unsigned index, bool enabled, const char *code)
{
    (void)index;
    (void)enabled;
    (void)code;
}

bool retro_load_game_special(unsigned game_type, const struct retro_game_info *info,
                             size_t num_info)
{
    (void)game_type;
    (void)info;
    (void)num_info;
    return false;
}

unsigned retro_get_region(void)
{
    return RETRO_REGION_NTSC;
}

void *retro_get_memory_data(unsigned id)
{
    (void)id;
    return NULL;
}

size_t retro_get_memory_size(unsigned id)
{
    (void)id;
    return 0;
}
