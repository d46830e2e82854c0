/* Reads the fonts from their pictures, and makes the glyphs that follow from a rule. */
#include "libretro/player/picture/font.h"

#include <stdlib.h>
#include <string.h>

#include "src/common/text.h"

uint32_t utf8_take(const char **text)
{
    uint32_t code = 0;
    const size_t length = text_get_utf8(*text, &code);
    *text += length ? length : 1;
    return length ? code : TEXT_REPLACEMENT;
}

static glyph *add(font *face, uint32_t code)
{
    glyph *added = &face->glyphs[face->count++];
    *added = (glyph){.code = code};
    return added;
}

static int by_code(const void *a, const void *b)
{
    return (int)((const glyph *)a)->code - (int)((const glyph *)b)->code;
}

static void sort(font *face)
{
    qsort(face->glyphs, face->count, sizeof(glyph), by_code);
}

static const glyph *search(const font *face, size_t count, uint32_t code)
{
    return bsearch(&(glyph){.code = code}, face->glyphs, count, sizeof(glyph), by_code);
}

static void read_strips(font *face, const font_strip *strip, int width, int height)
{
    face->count = 0;
    face->height = height;
    add(face, ' ');
    for (; strip->characters; strip++) {
        const char *characters = strip->characters;
        for (int left = 0; *characters; left += width + 1) {
            glyph *added = add(face, utf8_take(&characters));
            for (int y = 0; y < height; y++)
                for (int x = 0; x < width; x++)
                    if (strip->rows[y][left + x] == '#')
                        added->rows[y] |= (uint8_t)(0x80 >> x);
        }
    }
    sort(face);
}

/* ---- Accented letters ----------------------------------------------------------------------- */

/* An accent, then pairs of a letter with it and without. */
static const char *const accented[] = {
    "ˋÀAÈEÌIÒOÙUàaèeìıòoùu",
    "´ÁAÉEÍIÓOÚUÝYĆCŃNŚSŹZáaéeíıóoúuýyćcńnśsźz",
    "ˆÂAÊEÎIÔOÛUâaêeîıôoûu",
    "˜ÃAÑNÕOŐOŰUãañnõoőoűu",
    "¨ÄAËEÏIÖOÜUŸYäaëeïıöoüuÿy",
    "˚ÅAŮUåaůu",
    "ˇČCĎDĚEŇNŘRŠSŤTŽZĂAĞGčcěeňnřršsžzăağg",
    "¯ĀAĒEĪIŌOŪUāaēeīıōoūu",
    "˙ĖEİIŻZėeżz",
    "¸ÇCŞSĄAĘEçcşsąaęe",
};

static void add_accented(font *face)
{
    enum { CAPITAL_TOP = 3, FIRST_DESCENDER_ROW = 12, LIFT = 2 };
    const size_t drawn = face->count;
    for (size_t i = 0; i < sizeof accented / sizeof *accented; i++) {
        const char *text = accented[i];
        const glyph *accent = search(face, drawn, utf8_take(&text));
        while (*text) {
            glyph *added = add(face, utf8_take(&text));
            const glyph *letter = search(face, drawn, utf8_take(&text));
            const bool lifted = letter->rows[CAPITAL_TOP] && !accent->rows[FIRST_DESCENDER_ROW];
            memcpy(added->rows, letter->rows, sizeof added->rows);
            for (int y = LIFT; y < LARGE_HEIGHT; y++)
                added->rows[lifted ? y - LIFT : y] |= accent->rows[y];
        }
    }
}

/* ---- Box drawing, blocks and shades --------------------------------------------------------- */

/* Each character, then the number of lines that go up, down, left and right from its middle. */
static const char boxes[] = "│1100┤1110╡1120╢2210╖0210╕0120╣2220║2200╗0220╝2020╜2010╛1020┐0110"
                            "└1001┴1011┬0111├1101─0011┼1111╞1102╟2201╚2002╔0202╩2022╦0222╠2202"
                            "═0022╬2222╧1022╨2011╤0122╥0211╙2001╘1002╒0102╓0201╫2211╪1122┘1010"
                            "┌0101";

enum { UP, DOWN, LEFT, RIGHT, ARMS };

typedef struct span {
    int first, last;
} span;

/* The columns of one and two upright lines, and the rows of one and two level ones. */
static const span line_columns[] = {[1] = {3, 4}, [2] = {1, 6}};
static const span line_rows[] = {[1] = {7, 7}, [2] = {6, 8}};

static void paint(glyph *shape, span columns, span rows, bool ink)
{
    const uint8_t bits = (uint8_t)((0xff >> columns.first) & (0xff << (7 - columns.last)));
    for (int y = rows.first; y <= rows.last; y++)
        shape->rows[y] = (uint8_t)(ink ? shape->rows[y] | bits : shape->rows[y] & ~bits);
}

/* Paints an arm as thick as `lines`, from its edge to the far side of `crossing` lines in the
 * middle, or only to their near side. */
static void paint_arm(glyph *shape, int arm, int lines, int crossing, bool through, bool ink)
{
    const bool upright = arm == UP || arm == DOWN;
    const span middle = upright ? line_rows[crossing] : line_columns[crossing];
    const int edge = (upright ? LARGE_HEIGHT : LARGE_WIDTH) - 1;
    const span along = arm == UP || arm == LEFT
                           ? (span){0, through ? middle.last : middle.first}
                           : (span){through ? middle.first : middle.last, edge};
    paint(shape, upright ? line_columns[lines] : along, upright ? along : line_rows[lines], ink);
}

/* A double line is a thick one with a single one rubbed out of it, which makes the corners. */
static void draw_box(glyph *shape, const char *arms)
{
    int crossing[ARMS];
    for (int arm = 0; arm < ARMS; arm++)
        crossing[arm] = arms[arm ^ 2] == '2' || arms[arm ^ 3] == '2' ? 2 : 1;
    for (int arm = 0; arm < ARMS; arm++)
        if (arms[arm] == '2')
            paint_arm(shape, arm, 2, crossing[arm], true, true);
    for (int arm = 0; arm < ARMS; arm++)
        if (arms[arm] == '2')
            paint_arm(shape, arm, 1, 1, true, false);
    for (int arm = 0; arm < ARMS; arm++) {
        const bool is_tee = arms[arm ^ 1] == '0' && arms[arm ^ 2] == '2' && arms[arm ^ 3] == '2';
        if (arms[arm] == '1')
            paint_arm(shape, arm, 1, crossing[arm], !is_tee, true);
    }
}

static void add_boxes(font *face)
{
    for (const char *text = boxes; *text; text += ARMS) {
        glyph *added = add(face, utf8_take(&text));
        draw_box(added, text);
    }
}

static void add_blocks(font *face)
{
    static const struct {
        const char *character;
        uint8_t even, odd; /* the pattern of alternate rows */
        span rows;
    } blocks[] = {
        {"░", 0x88, 0x22, {0, 13}}, {"▒", 0xaa, 0x55, {0, 13}}, {"▓", 0x77, 0xdd, {0, 13}},
        {"█", 0xff, 0xff, {0, 13}}, {"▌", 0xf0, 0xf0, {0, 13}}, {"▐", 0x0f, 0x0f, {0, 13}},
        {"▀", 0xff, 0xff, {0, 6}},  {"▄", 0xff, 0xff, {7, 13}},
    };
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        const char *character = blocks[i].character;
        glyph *added = add(face, utf8_take(&character));
        for (int y = blocks[i].rows.first; y <= blocks[i].rows.last; y++)
            added->rows[y] = y % 2 ? blocks[i].odd : blocks[i].even;
    }
}

/* ---- The fonts ------------------------------------------------------------------------------ */

void font_make_large(font *face)
{
    read_strips(face, large_strips, LARGE_WIDTH, LARGE_HEIGHT);
    add_accented(face);
    add_boxes(face);
    add_blocks(face);
    sort(face);
}

void font_make_small(font *face)
{
    read_strips(face, small_strips, SMALL_WIDTH, SMALL_HEIGHT);
}

static uint32_t look_alike(uint32_t code)
{
    enum { WIDE_FIRST = 0xff01, WIDE_LAST = 0xff5e }; /* the ASCII of East Asian text */
    static const char pairs[] = "\t \n \r \u00a0 \u3000 ‘'’'“\"”\"„\"‐-–-—-−-×x・·〜~「[」]、,。."
                                "ŁLłlĐDđdÐDďdťtβßμµ";
    if (code >= WIDE_FIRST && code <= WIDE_LAST)
        return code - WIDE_FIRST + '!';
    for (const char *text = pairs; *text;) {
        const uint32_t rare = utf8_take(&text), common = utf8_take(&text);
        if (rare == code)
            return common;
    }
    return code;
}

const glyph *font_find(const font *face, uint32_t code)
{
    const glyph *found = search(face, face->count, code);
    return found ? found : search(face, face->count, look_alike(code));
}

bool font_can_show(const font *face, const char *text)
{
    size_t shown = 0, missing = 0;
    while (text && *text) {
        const glyph *found = font_find(face, utf8_take(&text));
        missing += !found;
        shown += found && found->code != ' ';
    }
    return shown > missing;
}
