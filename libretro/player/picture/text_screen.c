#include "libretro/player/picture/text_screen.h"

#include "libretro/player/picture/channels.h"
#include "libretro/player/picture/picture.h"
#include "src/common/codepage.h"

enum { SCREEN_HEIGHT = PC_ROWS * LARGE_HEIGHT, BLINK_BIT = 0x80 };

static const rgb palette[16] = {0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa,
                                0xaa5500, 0xaaaaaa, 0x555555, 0x5555ff, 0x55ff55, 0x55ffff,
                                0xff5555, 0xff55ff, 0xffff55, 0xffffff};

static void draw_cell(canvas *to, int left, int top, const glyph *shape, rgb ink, rgb paper)
{
    static const uint32_t bits[LARGE_WIDTH] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    for (int y = 0; y < LARGE_HEIGHT; y++) {
        const uint32_t row = shape->rows[y];
        rgb *pixels = &to->pixels[top + y][left];
        for (int x = 0; x < LARGE_WIDTH; x++)
            pixels[x] = row & bits[x] ? ink : paper;
    }
}

static const glyph *glyph_for(const canvas *on, uint8_t character)
{
    const glyph *found = font_find(&on->large, cp437_to_unicode(character));
    return found ? found : font_find(&on->large, '?');
}

static bool is_blink_on(const scene *shown, int times_a_second)
{
    return (uint64_t)(shown->seconds * 2 * times_a_second) % 2 == 0;
}

static void draw_cells(canvas *to, const scene *shown, const pc_screen *screen)
{
    const glyph *glyphs[UINT8_MAX + 1] = {0};
    const bool blink_on = is_blink_on(shown, 1);
    for (int row = 0; row < PC_ROWS; row++) {
        for (int column = 0; column < PC_COLUMNS; column++) {
            const pc_cell cell = screen->cells[row][column];
            if (!glyphs[cell.character])
                glyphs[cell.character] = glyph_for(to, cell.character);
            const bool blinks = screen->blinks && cell.colours & BLINK_BIT;
            const rgb paper = palette[cell.colours >> 4 & (blinks ? 7 : 15)];
            const rgb ink = blinks && !blink_on ? paper : palette[cell.colours & 15];
            draw_cell(to, column * LARGE_WIDTH, row * LARGE_HEIGHT, glyphs[cell.character], ink,
                      paper);
        }
    }
}

static void draw_cursor(canvas *to, const scene *shown, const pc_screen *screen)
{
    const int row = screen->cursor_row, column = screen->cursor_column;
    if (screen->cursor_shown && shown->doing != FINISHED && is_blink_on(shown, 2))
        fill(to, (rect){column * LARGE_WIDTH, (row + 1) * LARGE_HEIGHT - 2, LARGE_WIDTH, 2},
             palette[screen->cells[row][column].colours & 15]);
}

static void draw_status_line(canvas *to, const scene *shown)
{
    enum { Y = SCREEN_HEIGHT + 2, LAMP = 7 };
    fill(to, (rect){0, SCREEN_HEIGHT, PICTURE_WIDTH, PICTURE_HEIGHT - SCREEN_HEIGHT}, PANEL);
    const int x =
        draw_hints(to, 4, Y,
                   (const char *const[]){"SELECT", "VISUALISER", "START", "PAUSE", "A", "ENTER",
                                         "B", "ESC", "X", "SPACE", "Y", "TAB", NULL});
    if (shown->doing != PLAYING)
        draw_text(to, x, Y, SMALL_TEXT, AMBER, shown->doing == PAUSED ? "PAUSED" : "ENDED");

    uint32_t voices[OPL388_VOICES];
    const int count = (int)list_voices(shown->card, shown->past, voices);
    for (int i = 0; i < count; i++) {
        const int loudness = history_at(shown->past, 0)->notes[voices[i]].loudness;
        fill(to, (rect){PICTURE_WIDTH - 3 - (count - i) * LAMP, Y, LAMP - 1, SMALL_HEIGHT},
             mix(RULE, voice_colour(voices[i]), is_muted(shown, voices[i]) ? 0 : loudness));
    }
}

void draw_text_screen(canvas *to, const scene *shown, const pc_screen *screen)
{
    draw_cells(to, shown, screen);
    draw_cursor(to, shown, screen);
    draw_status_line(to, shown);
    draw_problem(to, shown);
}
