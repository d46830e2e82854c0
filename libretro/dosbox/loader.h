/* Finds and loads the player's copy of DOSBox Pure. */
#ifndef LIBRETRO_DOSBOX_LOADER_H
#define LIBRETRO_DOSBOX_LOADER_H

#include <libretro.h>

#include "libretro/dosbox/system.h"

/* A core's entry points, each without its "retro_". */
#define CORE_CALLS(CALL)             \
    CALL(set_environment)            \
    CALL(set_video_refresh)          \
    CALL(set_audio_sample)           \
    CALL(set_audio_sample_batch)     \
    CALL(set_input_poll)             \
    CALL(set_input_state)            \
    CALL(init)                       \
    CALL(deinit)                     \
    CALL(get_system_info)            \
    CALL(get_system_av_info)         \
    CALL(set_controller_port_device) \
    CALL(reset)                      \
    CALL(run)                        \
    CALL(serialize_size)             \
    CALL(serialize)                  \
    CALL(unserialize)                \
    CALL(cheat_reset)                \
    CALL(cheat_set)                  \
    CALL(load_game)                  \
    CALL(load_game_special)          \
    CALL(unload_game)                \
    CALL(get_region)                 \
    CALL(get_memory_data)            \
    CALL(get_memory_size)

#define CORE_CALL_FIELD(name) __typeof__(retro_##name) *(name);

/* All zeros is a core that is not loaded. */
typedef struct loaded_core {
    system_library *library;
    CORE_CALLS(CORE_CALL_FIELD)
} loaded_core;

/* Each returns false, and stores a sentence for the user, if it fails. */
bool loader_open(loaded_core *core, const char *path, char problem[SYSTEM_TEXT_SIZE]);
bool loader_open_pure(loaded_core *core, char problem[SYSTEM_TEXT_SIZE]);

void loader_close(loaded_core *core);

#endif
