/* Small files made in memory, and ways to see what a player does with them. */
#ifndef TESTS_MEDIA_FILES_H
#define TESTS_MEDIA_FILES_H

#include "src/media/formats/vgm/layout.h"
#include "src/media/media.h"
#include "tests/support/unit.h"

typedef struct file {
    const char *name;
    size_t size;
    uint8_t bytes[1 << 16];
} file;

/* Appends bytes written as "5a 20 01", with text between single quotes. */
void add(file *to, const char *hex);

/* Each returns a file that lives until the tenth call after it. */
file *make_file(const char *name, const char *hex);
file *make_text(const char *text);
file *make_dro(uint8_t hardware, const char *commands);                  /* version 0.1 */
file *make_vgm(uint32_t at_clock, uint32_t clock, const char *commands); /* data at VGM_DATA */

enum { VGM_DATA = 0x100, OPL2_HZ = 3579545, OPL3_HZ = 14318180 };

void set_field(file *vgm, uint32_t at, uint32_t value);

/* Fails the test if the file is refused. */
media_player *open_file(const file *from, media_settings settings);

/* Fails the test unless the file is refused with a message that holds `words`. */
void expect_refusal(const file *from, media_settings settings, const char *words);

/* Fails the test unless a warning holds `words`; with NULL, unless there is no warning. */
void expect_warning(const media_player *player, const char *words);

/* Runs and closes a player, and checks its register writes, given as "20=01 @10 105=01 r:b0=32":
 * "@" gives the milliseconds at which the next is due, and "r:" marks the second chip. */
void expect_writes(media_player *player, const char *expected);

/* The same for a file's default player, which must have this card and no warning. */
void expect_played(const file *from, const char *card, const char *writes);

typedef struct sound {
    int16_t *samples; /* for the caller to free */
    size_t frames, channels;
} sound;

/* Renders the rest, in calls of `step` frames, and closes the player. */
sound render_all(media_player *player, size_t step);

int32_t peak(sound of, size_t channel, double from_seconds, double to_seconds);

/* Also frees both. */
void expect_same_sound(sound first, sound second);

/* Runs and closes a player. */
file *export_vgm(media_player *player);
file *export_trace(media_player *player);

#endif
