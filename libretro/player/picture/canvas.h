/* Drawing in software: rectangles, glows and text. Everything is cut off at the picture's edge. */
#ifndef LIBRETRO_PLAYER_PICTURE_CANVAS_H
#define LIBRETRO_PLAYER_PICTURE_CANVAS_H

#include "libretro/player/picture/font.h"

/* A whole number of times this fills a 720p, 1080p or 4K screen, and 80x25 large glyphs fit. */
enum { PICTURE_WIDTH = 640, PICTURE_HEIGHT = 360, OPAQUE_ALPHA = 256 };

typedef uint32_t rgb; /* 0x00rrggbb */

typedef struct rect {
    int x, y, width, height;
} rect;

typedef struct canvas {
    rgb pixels[PICTURE_HEIGHT][PICTURE_WIDTH];
    font large, small;
} canvas;

static inline int clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

/* `over` on top of `under`, where alpha is from 0 to OPAQUE_ALPHA. */
static inline rgb mix(rgb under, rgb over, int alpha)
{
    const uint32_t a = (uint32_t)alpha, b = OPAQUE_ALPHA - a;
    const uint32_t red_blue = (over & 0xff00ff) * a + (under & 0xff00ff) * b;
    const uint32_t green = (over & 0x00ff00) * a + (under & 0x00ff00) * b;
    return ((red_blue & 0xff00ff00) | (green & 0x00ff0000)) >> 8;
}

void canvas_init(canvas *to);

void fill(canvas *to, rect area, rgb colour);
void fill_rounded(canvas *to, rect area, rgb colour);
void fill_gradient(canvas *to, rect area, rgb top, rgb bottom);
void tint(canvas *to, rect area, rgb colour, int alpha);

/* Tints a column of `limit` for a length about a middle, both in FINE parts of a pixel. Its ends
 * are shared between pixels, so that it can move smoothly. */
enum { FINE = 256 };
static inline void tint_column(canvas *to, rect limit, int x, int middle, int length, rgb colour,
                               int alpha)
{
    const int top = limit.y * FINE, bottom = top + limit.height * FINE;
    const int from = clamp(middle - length / 2, top, bottom);
    const int until = clamp(middle + length / 2, top, bottom);
    for (int y = from / FINE; y * FINE < until; y++) {
        const int covered = clamp(until - y * FINE, 0, FINE) - clamp(from - y * FINE, 0, FINE);
        to->pixels[y][x] = mix(to->pixels[y][x], colour, alpha * covered / FINE);
    }
}

/* Copies the top row of an area to its other rows. */
void repeat_row(canvas *to, rect area);

/* A round patch of light that stays inside `limit`. */
void glow(canvas *to, rect limit, int x, int y, int radius, rgb colour, int alpha);

typedef enum text_size { SMALL_TEXT, LARGE_TEXT, HUGE_TEXT } text_size;

/* Each takes UTF-8. A run of characters that the font lacks is shown as one empty box. */
int text_width(const canvas *on, text_size size, const char *text);

/* Returns the x at which more text would follow. */
int draw_text(canvas *to, int x, int y, text_size size, rgb colour, const char *text);

/* Ends the text at `right`, and returns the x at which it starts. */
int draw_text_before(canvas *to, int right, int y, text_size size, rgb colour, const char *text);

/* Shortens large or huge text with an ellipsis if it would pass `right`. */
int draw_text_within(canvas *to, int x, int right, int y, text_size size, rgb colour,
                     const char *text);

#endif
