/* A small libretro front end for DOSBox Pure, with or without the card. It builds on any system
 * that the core does. Callbacks have no context, so there is only one. */
#ifndef TESTS_LIBRETRO_DOSBOX_FRONTEND_H
#define TESTS_LIBRETRO_DOSBOX_FRONTEND_H

#include "libretro/dosbox/loader.h"

typedef struct frontend_features {
    unsigned options_version;
    bool tells_of_changes; /* at once, by the core's "update display" callback, as RetroArch does */
    const char *core_path, *system_folder; /* what it answers if asked, or NULL */
} frontend_features;

extern const frontend_features frontend_modern, frontend_oldest;

enum { FRONTEND_MOST_OPTIONS = 128, FRONTEND_TEXT = 1024 };

typedef struct frontend_option {
    char key[64], value[64], category[64];
    bool was_announced;
} frontend_option;

typedef struct frontend_state {
    loaded_core core;
    bool is_running_ahead; /* the core is told so */
    bool is_muted;         /* sound is dropped, as in the frames that run-ahead hides */

    /* What the core has said. */
    struct retro_system_av_info av;
    struct retro_disk_control_callback disks;
    retro_keyboard_event_t on_key;
    bool wants_to_close;
    char message[FRONTEND_TEXT]; /* the latest on the screen */
    const uint32_t *picture;
    unsigned width, height;
    int16_t (*sound)[2]; /* all of it, since frontend_listen() */
    size_t sound_frames;
} frontend_state;

extern frontend_state frontend;

/* These end the program, and say why, if they fail. */
void frontend_open(const char *core_path, frontend_features features);
void frontend_load(const char *content);
void frontend_close(void);

/* Returns NULL if the option has been neither announced nor set. */
const frontend_option *frontend_find_option(const char *key);
void frontend_set_option(const char *key, const char *value);

void frontend_run(int frames);

/* Forgets the sound so far, and runs until there is this much. */
void frontend_listen(double seconds);

/* Holds a key down for a few frames, and lets it go. */
void frontend_type(unsigned key);

typedef struct saved_state {
    uint8_t *bytes; /* NULL if the core has refused. The caller frees it. */
    size_t size;
} saved_state;

saved_state frontend_save(void);

#endif
