/* The form in which glyphs.c holds the fonts. */
#ifndef LIBRETRO_PLAYER_PICTURE_GLYPHS_H
#define LIBRETRO_PLAYER_PICTURE_GLYPHS_H

enum { LARGE_WIDTH = 8, LARGE_HEIGHT = 14, SMALL_WIDTH = 5, SMALL_HEIGHT = 6 };

typedef struct font_strip {
    const char *characters;         /* UTF-8; NULL after the last strip */
    const char *rows[LARGE_HEIGHT]; /* '#' is ink, and one space parts each glyph from the next */
} font_strip;

extern const font_strip large_strips[], small_strips[];

#endif
