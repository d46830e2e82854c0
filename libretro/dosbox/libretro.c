/* The entry points of the core that runs DOSBox Pure with the card. Most go straight to Pure.
 *
 * A front end may load a core just to ask about it, and never call retro_deinit(). So Pure is
 * loaded only by retro_init(), and the answers that can be asked for earlier stand here. */
#include "config.h"

#include "libretro/common/environment.h"
#include "libretro/common/report.h"
#include "libretro/dosbox/messages.h"
#include "libretro/dosbox/video_mode.h"
#include "libretro/dosbox/wrapper.h"

/* The blank picture and the silence that stand in for a missing Pure. */
enum {
    BLANK_WIDTH = 320,
    BLANK_HEIGHT = 240,
    BLANK_FPS = 60,
    BLANK_RATE_HZ = 48000,
    REMINDER_FRAMES = 8 * BLANK_FPS
};

static loaded_core pure;
static char problem[SYSTEM_TEXT_SIZE]; /* why Pure is not loaded */
static bool is_second_instance;
static uint32_t blank_frames;

static struct {
    retro_video_refresh_t picture;
    retro_audio_sample_t sample;
    retro_audio_sample_batch_t samples;
    retro_input_poll_t poll;
    retro_input_state_t input;
} front_end;

/* ---- Callbacks ------------------------------------------------------------------------------ */

static void on_picture(const void *pixels, unsigned width, unsigned height, size_t pitch)
{
    video_mode_announce();
    front_end.picture(pixels, width, height, pitch);
}

static void on_poll(void)
{
    wrapper_input_polled();
    front_end.poll();
}

static void pass_callbacks(void)
{
    if (!pure.library)
        return;
    pure.set_video_refresh(on_picture);
    pure.set_audio_sample(front_end.sample);
    pure.set_audio_sample_batch(front_end.samples);
    pure.set_input_poll(on_poll);
    pure.set_input_state(front_end.input);
}

void retro_set_environment(retro_environment_t callback)
{
    environment_set(callback);
    environment_call(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &(bool){true});
}

void retro_set_video_refresh(retro_video_refresh_t callback)
{
    front_end.picture = callback;
}

void retro_set_audio_sample(retro_audio_sample_t callback)
{
    front_end.sample = callback;
    pass_callbacks();
}

void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback)
{
    front_end.samples = callback;
    pass_callbacks();
}

void retro_set_input_poll(retro_input_poll_t callback)
{
    front_end.poll = callback;
}

void retro_set_input_state(retro_input_state_t callback)
{
    front_end.input = callback;
    pass_callbacks();
}

/* ---- Life ----------------------------------------------------------------------------------- */

unsigned retro_api_version(void)
{
    return RETRO_API_VERSION;
}

/* The front end names its folders of saves, states and options after the library, so this has
 * Pure's name. */
void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){
        .library_name = "DOSBox-pure",
        .library_version = "with opl388 " PACKAGE_VERSION,
        .valid_extensions = "zip|dosz|exe|com|bat|iso|chd|cue|ins|img|ima|vhd|jrc|m3u|m3u8|conf|/",
        .need_fullpath = true,
        .block_extract = true};
}

void retro_init(void)
{
    is_second_instance = loader_open_pure(&pure, problem) && !wrapper_init(&pure);
    if (is_second_instance)
        loader_close(&pure);
    pass_callbacks();
}

void retro_deinit(void)
{
    if (pure.library)
        wrapper_deinit();
    loader_close(&pure);
}

/* Without Pure the game still loads, because a front end shows no message from a core that has
 * failed. A second instance does fail: run-ahead then makes do with one, and two PCs never write
 * to the same saved game. */
bool retro_load_game(const struct retro_game_info *game)
{
    if (pure.library)
        return wrapper_load_game(game);
    if (is_second_instance) {
        report_warning(MESSAGES_SUBJECT, "DOSBox Pure cannot run twice. Turn off \"Use Second "
                                         "Instance for Run-Ahead\"");
        return false;
    }
    blank_frames = 0;
    report_problem(MESSAGES_SUBJECT, problem);
    return true;
}

bool retro_load_game_special(unsigned game_type, const struct retro_game_info *info,
                             size_t num_info)
{
    return pure.library && pure.load_game_special(game_type, info, num_info);
}

void retro_unload_game(void)
{
    if (pure.library)
        wrapper_unload_game();
}

/* ---- Running -------------------------------------------------------------------------------- */

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    *info = (struct retro_system_av_info){{BLANK_WIDTH, BLANK_HEIGHT, BLANK_WIDTH, BLANK_HEIGHT, 0},
                                          {BLANK_FPS, BLANK_RATE_HZ}};
    if (pure.library)
        pure.get_system_av_info(info);
    video_mode_told(info);
}

static void run_blank(void)
{
    static uint16_t black[BLANK_HEIGHT][BLANK_WIDTH];
    static int16_t silence[BLANK_RATE_HZ / BLANK_FPS][2];
    if (blank_frames++ % REMINDER_FRAMES == 0)
        report_problem(MESSAGES_SUBJECT, problem);
    front_end.poll();
    front_end.picture(black, BLANK_WIDTH, BLANK_HEIGHT, sizeof *black);
    front_end.samples(silence[0], sizeof silence / sizeof *silence);
}

void retro_run(void)
{
    if (pure.library)
        wrapper_run();
    else
        run_blank();
}

void retro_reset(void)
{
    if (pure.library)
        pure.reset();
}

void retro_set_controller_port_device(unsigned port, unsigned device)
{
    if (pure.library)
        pure.set_controller_port_device(port, device);
}

unsigned retro_get_region(void)
{
    return pure.library ? pure.get_region() : RETRO_REGION_NTSC;
}

/* ---- States, memory and cheats -------------------------------------------------------------- */

size_t retro_serialize_size(void)
{
    return pure.library ? wrapper_serialize_size() : 0;
}

bool retro_serialize(void *data, size_t size)
{
    return pure.library && wrapper_serialize(data, size);
}

bool retro_unserialize(const void *data, size_t size)
{
    return pure.library && wrapper_unserialize(data, size);
}

void *retro_get_memory_data(unsigned id)
{
    return pure.library ? pure.get_memory_data(id) : NULL;
}

size_t retro_get_memory_size(unsigned id)
{
    return pure.library ? pure.get_memory_size(id) : 0;
}

void retro_cheat_reset(void)
{
    if (pure.library)
        pure.cheat_reset();
}

void retro_cheat_set(unsigned index, bool enabled, const char *code)
{
    if (pure.library)
        pure.cheat_set(index, enabled, code);
}
