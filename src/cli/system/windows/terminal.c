/* The console, with a screen buffer of our own, which Windows removes however the command ends.
 * Not every console understands ANSI sequences, so a frame is turned into cells here. */
#include "src/cli/system/terminal.h"

#include <stdlib.h>

#include <windows.h>

#include "src/cli/system/files.h"
#include "src/cli/system/process.h"
#include "src/common/text.h"

enum { ESCAPE = 0x1b, MOST_COLUMNS = 256, MOST_ROWS = 64, LARGEST_FRAME = 1 << 16 };
enum { GREY = FOREGROUND_RED | FOREGROUND_GREEN | FOREGROUND_BLUE };
enum { ANSI_BOLD = 1, ANSI_DIM = 2, ANSI_BLACK = 30, ANSI_WHITE = 37 };

static HANDLE keyboard = INVALID_HANDLE_VALUE, screen = INVALID_HANDLE_VALUE;

bool terminal_enter(void)
{
    if (!process_is_terminal(stdout))
        return false;
    const DWORD access = GENERIC_READ | GENERIC_WRITE, sharing = FILE_SHARE_READ | FILE_SHARE_WRITE;
    if (keyboard == INVALID_HANDLE_VALUE) /* standard input may be the music */
        keyboard = CreateFileW(L"CONIN$", access, sharing, NULL, OPEN_EXISTING, 0, NULL);
    screen = CreateConsoleScreenBuffer(access, sharing, NULL, CONSOLE_TEXTMODE_BUFFER, NULL);
    SetConsoleActiveScreenBuffer(screen);
    SetConsoleCursorInfo(screen, &(CONSOLE_CURSOR_INFO){.dwSize = 1, .bVisible = FALSE});
    return terminal_is_entered();
}

void terminal_leave(void)
{
    if (!terminal_is_entered())
        return;
    SetConsoleActiveScreenBuffer(GetStdHandle(STD_OUTPUT_HANDLE));
    CloseHandle(screen);
    screen = INVALID_HANDLE_VALUE;
}

bool terminal_is_entered(void)
{
    return screen != INVALID_HANDLE_VALUE;
}

/* ---- Keys ----------------------------------------------------------------------------------- */

static int key_of(const KEY_EVENT_RECORD *event)
{
    static const WORD from_up[] = {VK_UP,  VK_DOWN,   VK_RIGHT,  VK_LEFT,  VK_HOME,
                                   VK_END, VK_INSERT, VK_DELETE, VK_PRIOR, VK_NEXT};
    const WORD code = event->wVirtualKeyCode;
    for (int i = 0; i < TERMINAL_F1 - TERMINAL_UP; i++)
        if (code == from_up[i])
            return TERMINAL_UP + i;
    if (code >= VK_F1 && code <= VK_F12)
        return TERMINAL_F1 + code - VK_F1;
    return event->uChar.UnicodeChar < 0x80 ? event->uChar.UnicodeChar : TERMINAL_NO_KEY;
}

int terminal_key(int milliseconds)
{
    const DWORD state =
        terminal_is_entered() ? WaitForSingleObject(keyboard, (DWORD)milliseconds) : WAIT_FAILED;
    INPUT_RECORD input;
    DWORD count;
    if (state == WAIT_OBJECT_0 && ReadConsoleInputW(keyboard, &input, 1, &count))
        return input.EventType == KEY_EVENT && input.Event.KeyEvent.bKeyDown
                   ? key_of(&input.Event.KeyEvent)
                   : TERMINAL_NO_KEY;
    if (state != WAIT_TIMEOUT)
        Sleep((DWORD)milliseconds);
    return TERMINAL_NO_KEY;
}

/* ---- The screen ----------------------------------------------------------------------------- */

typedef struct cell_grid {
    CHAR_INFO cells[MOST_ROWS][MOST_COLUMNS];
    uint32_t row, column;
    WORD colour;
} cell_grid;

/* The part of the buffer that is in view. */
static SMALL_RECT window(void)
{
    CONSOLE_SCREEN_BUFFER_INFO about = {0};
    GetConsoleScreenBufferInfo(screen, &about);
    return about.srWindow;
}

void terminal_size(int *columns, int *rows)
{
    const SMALL_RECT view = window();
    *columns = view.Right - view.Left + 1;
    *rows = view.Bottom - view.Top + 1;
}

static WORD colour_after(WORD colour, long code)
{
    if (code < ANSI_BLACK || code > ANSI_WHITE)
        return code == ANSI_BOLD  ? colour | FOREGROUND_INTENSITY
               : code == ANSI_DIM ? FOREGROUND_INTENSITY /* dark grey */
                                  : GREY;
    code -= ANSI_BLACK;
    return (code & 1 ? FOREGROUND_RED : 0) | (code & 2 ? FOREGROUND_GREEN : 0) |
           (code & 4 ? FOREGROUND_BLUE : 0);
}

/* Takes one character or sequence, and returns what follows it. A frame starts blank and at the
 * top, so only the sequences for colour have any work to do. */
static const char *take_text(cell_grid *grid, const char *text)
{
    if (text[0] == ESCAPE && text[1] == '[') {
        const char *last = text + 2 + strspn(text + 2, "0123456789;");
        if (*last == 'm')
            grid->colour = colour_after(grid->colour, strtol(text + 2, NULL, 10));
        return last + (*last != '\0');
    }
    uint32_t character;
    const size_t length = text_get_utf8(text, &character);
    if (length == 0 || character > WCHAR_MAX)
        character = TEXT_REPLACEMENT;
    if (character == '\r')
        grid->column = 0;
    else if (character == '\n')
        grid->row++;
    else if (grid->row < MOST_ROWS && grid->column < MOST_COLUMNS)
        grid->cells[grid->row][grid->column++] = (CHAR_INFO){{(WCHAR)character}, grid->colour};
    return text + (length ? length : 1);
}

/* Windows has no stream in memory, but keeps a scratch file there. */
FILE *terminal_begin_frame(void)
{
    static FILE *scratch;
    if (!scratch)
        scratch = file_open_scratch();
    if (scratch)
        rewind(scratch);
    return scratch;
}

void terminal_show_frame(FILE *frame)
{
    static char text[LARGEST_FRAME + 1];
    fputc('\0', frame); /* what follows is left from a longer frame */
    rewind(frame);
    text[fread(text, 1, LARGEST_FRAME, frame)] = '\0';

    static cell_grid grid;
    grid.row = grid.column = 0;
    grid.colour = GREY;
    for (size_t row = 0; row < MOST_ROWS; row++)
        for (size_t column = 0; column < MOST_COLUMNS; column++)
            grid.cells[row][column] = (CHAR_INFO){{L' '}, GREY};
    for (const char *rest = text; *rest;)
        rest = take_text(&grid, rest);
    SMALL_RECT view = window();
    WriteConsoleOutputW(screen, grid.cells[0], (COORD){MOST_COLUMNS, MOST_ROWS}, (COORD){0, 0},
                        &view);
}
