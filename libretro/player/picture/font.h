/* From text to glyphs. The large font has code page 437 and most accented Latin letters; the small
 * one has capitals, digits and a few signs. */
#ifndef LIBRETRO_PLAYER_PICTURE_FONT_H
#define LIBRETRO_PLAYER_PICTURE_FONT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "libretro/player/picture/glyphs.h"

enum { MOST_GLYPHS = 512 };

typedef struct glyph {
    uint32_t code;
    uint8_t rows[LARGE_HEIGHT]; /* bit 7 is the leftmost pixel */
} glyph;

typedef struct font {
    glyph glyphs[MOST_GLYPHS]; /* in order of code */
    size_t count;
    int height;
} font;

void font_make_large(font *face);
void font_make_small(font *face);

/* The glyph for a Unicode character or for one that looks like it, or NULL. */
const glyph *font_find(const font *face, uint32_t code);

/* Takes one character, or TEXT_REPLACEMENT, from text that is not at its end. */
uint32_t utf8_take(const char **text);

/* Whether the font has enough of a text for it to be worth showing. NULL and "" are not. */
bool font_can_show(const font *face, const char *text);

#endif
