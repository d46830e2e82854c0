/* Shows a PC's text screen in a terminal's colours, and gives it the terminal's keys. */
#include "src/cli/play/program.h"

#include "config.h"

#ifdef HAVE_PC

#include "src/cli/system/terminal.h"
#include "src/common/codepage.h"
#include "src/common/text.h"
#include "src/pc/pc.h"

enum { CTRL_T = 0x14, DELETE = 0x7f, NO_COLOURS = -1 };

/* A PC counts blue, green, red where a terminal counts red, green, blue. */
static void put_colours(FILE *out, uint8_t colours, bool blinks)
{
    static const int order[] = {0, 4, 2, 6, 1, 5, 3, 7};
    const bool bright_background = (colours & 0x80) && !blinks;
    fprintf(out, "\033[%d;%dm", (colours & 8 ? 90 : 30) + order[colours & 7],
            (bright_background ? 100 : 40) + order[colours >> 4 & 7]);
}

static void put_row(FILE *out, const pc_screen *screen, int row)
{
    int colours = NO_COLOURS;
    for (int column = 0; column < PC_COLUMNS; column++) {
        const pc_cell cell = screen->cells[row][column];
        if (cell.colours != colours)
            put_colours(out, cell.colours, screen->blinks);
        colours = cell.colours;
        const bool is_cursor =
            screen->cursor_shown && row == screen->cursor_row && column == screen->cursor_column;
        fputs(is_cursor ? "\033[4m" : "", out);
        char text[TEXT_LONGEST_CHARACTER];
        fwrite(text, 1, text_put_utf8(text, cp437_to_unicode(cell.character)), out);
        fputs(is_cursor ? "\033[24m" : "", out);
    }
    fputs("\033[m", out);
}

/* A short terminal shows the top rows, or as many as end at the cursor. */
static void put_screen(FILE *out, const pc_machine *pc)
{
    int columns, rows;
    terminal_size(&columns, &rows);
    pc_screen screen;
    fputs("\033[H\033[2mKeys go to the program.   Ctrl-T meters   Ctrl-C quit\033[m\033[K", out);
    if (!pc_view_screen(pc, &screen)) {
        fputs("\r\n\033[KIt is in a graphics mode, which is not shown.\033[J", out);
        return;
    }
    const int shown = rows - 1 < PC_ROWS ? rows - 1 : PC_ROWS;
    const int first = screen.cursor_row >= shown ? screen.cursor_row - shown + 1 : 0;
    for (int row = first; row < first + shown; row++) {
        fputs("\r\n", out);
        put_row(out, &screen, row);
        fputs(columns > PC_COLUMNS ? "\033[K" : "", out);
    }
    fputs(rows - 1 > shown ? "\r\n\033[J" : "", out);
}

bool play_program_draw(const play_view *view)
{
    const pc_machine *const pc = media_machine(view->input->player);
    if (!pc || view->shows_meters)
        return false;
    FILE *const frame = terminal_begin_frame();
    if (frame) {
        put_screen(frame, pc);
        terminal_show_frame(frame);
    }
    return true;
}

static uint16_t key_of(int key)
{
    static const char *const names[] = {
        "up", "down", "right", "left", "home", "end", "insert", "delete", "pgup", "pgdn", "f1",
        "f2", "f3",   "f4",    "f5",   "f6",   "f7",  "f8",     "f9",     "f10",  "f11",  "f12"};
    if (key >= TERMINAL_UP && key <= TERMINAL_F12)
        return pc_key_named(names[key - TERMINAL_UP]);
    return pc_key_for((char)(key == DELETE ? '\b' : key));
}

bool play_program_take_key(play_view *view, int key)
{
    pc_machine *const pc = media_machine(view->input->player);
    if (!pc || (view->shows_meters && key != CTRL_T))
        return false;
    if (key == CTRL_T) {
        view->shows_meters = !view->shows_meters;
        view->is_paused = false;
    } else if (key_of(key)) {
        pc_type(pc, key_of(key));
    }
    return true;
}

#else

bool play_program_draw(const play_view *view)
{
    (void)view;
    return false;
}

bool play_program_take_key(play_view *view, int key)
{
    (void)view;
    (void)key;
    return false;
}

#endif
