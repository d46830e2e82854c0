/* What the core's unit tests share: the front end, with a file system that is only in memory. */
#ifndef TESTS_LIBRETRO_PLAYER_RIG_H
#define TESTS_LIBRETRO_PLAYER_RIG_H

#include <string.h>

#include "tests/libretro/frontend.h"
#include "tests/support/unit.h"

#define PRESS(name) frontend_press(RETRO_DEVICE_ID_JOYPAD_##name)
#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, rig_tear_down)

/* Opens the core. The file system holds the tune for each card as "disk://music/CARD.trace". */
int rig_set_up(void **unused);

/* Closes the core, and fails if it has left a file open. */
int rig_tear_down(void **unused);

/* Opens the core afresh under another front end, with the same files. */
void rig_reopen(frontend_features features);

void rig_add_file(const char *path, const void *bytes, size_t size);

/* Hands one of those files to the core. */
bool rig_load(const char *path);

/* Adds a text file and loads it. */
bool rig_load_text(const char *path, const char *text);

typedef struct recording {
    uint32_t sound_crc, pictures_crc;
    size_t sound_frames;
    int peak;
} recording;

recording rig_record(int frames);
void assert_same_recording(recording actual, recording expected);

/* A state, to be freed with test_free(). */
uint8_t *rig_save(void);

void assert_contains(const char *text, const char *part);

#endif
