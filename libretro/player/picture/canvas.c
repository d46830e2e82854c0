#include "libretro/player/picture/canvas.h"

#include <string.h>

static const rect whole = {0, 0, PICTURE_WIDTH, PICTURE_HEIGHT};

void canvas_init(canvas *to)
{
    font_make_large(&to->large);
    font_make_small(&to->small);
}

/* ---- Shapes --------------------------------------------------------------------------------- */

static rect overlap(rect area, rect limit)
{
    const int right = limit.x + limit.width, bottom = limit.y + limit.height;
    const int x = clamp(area.x, limit.x, right), y = clamp(area.y, limit.y, bottom);
    const rect common = {x, y, clamp(area.x + area.width, x, right) - x,
                         clamp(area.y + area.height, y, bottom) - y};
    return common.width > 0 && common.height > 0 ? common : (rect){0};
}

void repeat_row(canvas *to, rect area)
{
    area = overlap(area, whole);
    for (int y = area.y + 1; y < area.y + area.height; y++)
        memcpy(&to->pixels[y][area.x], &to->pixels[area.y][area.x],
               (size_t)area.width * sizeof(rgb));
}

void fill(canvas *to, rect area, rgb colour)
{
    enum { WORTH_COPYING = 16 };
    area = overlap(area, whole);
    const int rows = area.width < WORTH_COPYING ? area.height : 1;
    for (int y = area.y; y < area.y + rows; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            to->pixels[y][x] = colour;
    if (rows < area.height)
        repeat_row(to, area);
}

void fill_rounded(canvas *to, rect area, rgb colour)
{
    fill(to, (rect){area.x + 1, area.y, area.width - 2, 1}, colour);
    fill(to, (rect){area.x, area.y + 1, area.width, area.height - 2}, colour);
    fill(to, (rect){area.x + 1, area.y + area.height - 1, area.width - 2, 1}, colour);
}

void fill_gradient(canvas *to, rect area, rgb top, rgb bottom)
{
    for (int row = 0; row < area.height; row++)
        fill(to, (rect){area.x, area.y + row, area.width, 1},
             mix(top, bottom, row * OPAQUE_ALPHA / area.height));
}

void tint(canvas *to, rect area, rgb colour, int alpha)
{
    area = overlap(area, whole);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            to->pixels[y][x] = mix(to->pixels[y][x], colour, alpha);
}

void glow(canvas *to, rect limit, int x, int y, int radius, rgb colour, int alpha)
{
    const rect square = {x - radius, y - radius, 2 * radius + 1, 2 * radius + 1};
    const rect area = overlap(square, overlap(limit, whole));
    const int scale = 65536 / (radius * radius);
    for (int row = area.y; row < area.y + area.height; row++) {
        for (int column = area.x; column < area.x + area.width; column++) {
            const int distance_squared = (row - y) * (row - y) + (column - x) * (column - x);
            const int nearness = clamp(256 - distance_squared * scale / 256, 0, 256);
            rgb *pixel = &to->pixels[row][column];
            *pixel = mix(*pixel, colour, (nearness * nearness >> 8) * nearness * alpha >> 16);
        }
    }
}

/* ---- Text ----------------------------------------------------------------------------------- */

static bool has_ink(const glyph *shape, int x, int y)
{
    return x >= 0 && x < LARGE_WIDTH && y >= 0 && y < LARGE_HEIGHT && shape->rows[y] & 0x80 >> x;
}

static void draw_glyph(canvas *to, int left, int top, const glyph *shape, int height, rgb colour)
{
    const rect area = overlap((rect){left, top, LARGE_WIDTH, height}, whole);
    for (int y = area.y; y < area.y + area.height; y++) {
        uint8_t bits = (uint8_t)(shape->rows[y - top] << (area.x - left));
        for (int x = area.x; bits && x < area.x + area.width; x++, bits = (uint8_t)(bits << 1))
            if (bits & 0x80)
                to->pixels[y][x] = colour;
    }
}

/* How much of one quarter of a doubled pixel is ink. It leans towards its two neighbours where
 * they agree against it, which rounds off corners and fills in steps. */
static int quarter_alpha(const glyph *shape, int x, int y, int dx, int dy)
{
    const bool self = has_ink(shape, x, y);
    const bool is_corner = has_ink(shape, x + dx, y) != self && has_ink(shape, x, y + dy) != self;
    const bool is_thin = !has_ink(shape, x - dx, y) && !has_ink(shape, x, y - dy);
    if (self)
        return is_corner && !is_thin ? OPAQUE_ALPHA * 3 / 8 : OPAQUE_ALPHA;
    if (!is_corner)
        return 0;
    const bool straight_across = has_ink(shape, x - dx, y + dy);
    const bool straight_down = has_ink(shape, x + dx, y - dy);
    return straight_across && straight_down ? OPAQUE_ALPHA / 4 : OPAQUE_ALPHA * 5 / 8;
}

static void draw_doubled_glyph(canvas *to, int left, int top, const glyph *shape, rgb colour)
{
    const rect area = overlap((rect){left, top, 2 * LARGE_WIDTH, 2 * LARGE_HEIGHT}, whole);
    for (int y = area.y - top; y < area.y + area.height - top; y++) {
        if (!shape->rows[y / 2])
            continue;
        for (int x = area.x - left; x < area.x + area.width - left; x++) {
            const int alpha = quarter_alpha(shape, x / 2, y / 2, x % 2 ? 1 : -1, y % 2 ? 1 : -1);
            rgb *pixel = &to->pixels[top + y][left + x];
            if (alpha)
                *pixel = mix(*pixel, colour, alpha);
        }
    }
}

/* The next glyph of a text, and its place on the line. */
typedef struct letter {
    const glyph *shape;
    int indent, advance;
} letter;

static letter take_letter(const canvas *on, text_size size, const char **text)
{
    enum { EMPTY_BOX = 0x25a1 };
    const font *face = size == SMALL_TEXT ? &on->small : &on->large;
    const glyph *shape = font_find(face, utf8_take(text));
    if (!shape) {
        for (const char *next = *text; *next && !font_find(face, utf8_take(&next));)
            *text = next;
        shape = font_find(face, size == SMALL_TEXT ? '-' : EMPTY_BOX);
    }
    unsigned columns = 0;
    for (int y = 0; y < face->height; y++)
        columns |= shape->rows[y];
    if (shape->code >= '0' && shape->code <= '9') /* one width, so that counters stand still */
        columns = size == SMALL_TEXT ? 0xf0 : 0xfe;
    if (!columns)
        columns = size == SMALL_TEXT ? 0xc0 : 0xf0;
    int first = 0, last = LARGE_WIDTH - 1;
    while (!(columns & 0x80U >> first))
        first++;
    while (!(columns & 0x80U >> last))
        last--;
    const int scale = size == HUGE_TEXT ? 2 : 1;
    return (letter){shape, first * scale, (last - first + 2) * scale};
}

int text_width(const canvas *on, text_size size, const char *text)
{
    int width = 0;
    while (*text && width <= PICTURE_WIDTH)
        width += take_letter(on, size, &text).advance;
    return width;
}

static int draw_letters(canvas *to, int x, int right, int y, text_size size, rgb colour,
                        const char *text)
{
    while (*text) {
        const letter next = take_letter(to, size, &text);
        if (x + next.advance > right)
            break;
        if (size == HUGE_TEXT)
            draw_doubled_glyph(to, x - next.indent, y, next.shape, colour);
        else
            draw_glyph(to, x - next.indent, y, next.shape,
                       size == SMALL_TEXT ? SMALL_HEIGHT : LARGE_HEIGHT, colour);
        x += next.advance;
    }
    return x;
}

int draw_text(canvas *to, int x, int y, text_size size, rgb colour, const char *text)
{
    return draw_letters(to, x, PICTURE_WIDTH, y, size, colour, text);
}

int draw_text_before(canvas *to, int right, int y, text_size size, rgb colour, const char *text)
{
    const int x = right + 1 - text_width(to, size, text);
    draw_text(to, x, y, size, colour, text);
    return x;
}

int draw_text_within(canvas *to, int x, int right, int y, text_size size, rgb colour,
                     const char *text)
{
    if (x + text_width(to, size, text) <= right)
        return draw_text(to, x, y, size, colour, text);
    x = draw_letters(to, x, right - text_width(to, size, "…"), y, size, colour, text);
    return draw_letters(to, x, right, y, size, colour, "…");
}
