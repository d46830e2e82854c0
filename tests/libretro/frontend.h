/* A small libretro front end, for the tests and the benchmark. Callbacks have no context, so there
 * is only one. To time a frame:
 *
 *     frontend_open("libretro/.libs/opl388_libretro.so", frontend_modern);
 *     frontend_load("song.dro");
 *     for (...)
 *         frontend_run(1);
 *     frontend_close();
 *
 * It aborts, and says why, if the core breaks a rule of libretro.h. */
#ifndef TESTS_LIBRETRO_FRONTEND_H
#define TESTS_LIBRETRO_FRONTEND_H

#include <libretro.h>

typedef struct frontend_features {
    unsigned options_version, message_version;
    bool true_colour, log, key_events;
    struct retro_vfs_interface *vfs; /* of version 3, or NULL */
} frontend_features;

extern const frontend_features frontend_modern, frontend_oldest;

enum { FRONTEND_MOST_OPTIONS = 64, FRONTEND_TEXT = 1024, FRONTEND_MOST_SOUND = 8192 };

typedef struct frontend_option {
    char key[64], value[64], initial[64], category[64];
    char values[FRONTEND_TEXT]; /* "|one|two|" */
} frontend_option;

typedef struct frontend_state {
    /* The core's calls that need no help. */
    void (*reset)(void);
    void (*unload)(void);
    size_t (*state_size)(void);
    bool (*save)(void *state, size_t size);
    bool (*restore)(const void *state, size_t size);

    /* For the user to set. */
    uint16_t buttons; /* a bit for each RETRO_DEVICE_ID_JOYPAD */

    /* What the core has said. */
    struct retro_system_av_info av;
    frontend_option options[FRONTEND_MOST_OPTIONS];
    size_t option_count;
    uint16_t described_buttons;
    bool wants_keyboard;
    char message[FRONTEND_TEXT], logged[FRONTEND_TEXT]; /* the latest of each */

    /* The latest frame. */
    const void *picture;
    size_t picture_size;
    int16_t sound[2 * FRONTEND_MOST_SOUND];
    size_t sound_frames;
} frontend_state;

extern frontend_state frontend;

/* Returns false, having printed why, if the core cannot be loaded. */
bool frontend_open(const char *core_path, frontend_features features);
void frontend_close(void);

/* Reads a file and hands it over in memory. */
bool frontend_load(const char *path);

/* Either `path` or `bytes` may be NULL. */
bool frontend_load_as(const char *path, const void *bytes, size_t size);

void frontend_run(int frames);

/* Holds a button for one frame, and releases it for one. */
void frontend_press(unsigned button);

void frontend_key(unsigned key, bool down);

/* NULL if the core has no such option. */
frontend_option *frontend_find_option(const char *key);

void frontend_set_option(const char *key, const char *value);

#endif
