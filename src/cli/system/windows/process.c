#include "src/cli/system/process.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

#include "src/common/win32.h"

/* The C library's parser of the command line, which wmain() would be given. */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***environment, int expands_wildcards,
                   int *new_mode);

enum { STREAM_BUFFER_SIZE = 1 << 14 };

static UINT usual_code_page;

/* The code page belongs to the console, and would outlast the command. */
static void restore_code_page(void)
{
    fflush(NULL);
    SetConsoleOutputCP(usual_code_page);
}

static BOOL WINAPI restore_on_exit(DWORD event)
{
    (void)event;
    SetConsoleOutputCP(usual_code_page);
    return FALSE;
}

static void prepare_streams(void)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    /* Without a buffer a console gets each byte of a character alone, and cannot show it. */
    setvbuf(stdout, NULL, _IOFBF, STREAM_BUFFER_SIZE);
    setvbuf(stderr, NULL, _IOFBF, STREAM_BUFFER_SIZE);
    usual_code_page = GetConsoleOutputCP();
    if (usual_code_page && SetConsoleOutputCP(CP_UTF8)) {
        atexit(restore_code_page);
        SetConsoleCtrlHandler(restore_on_exit, TRUE);
    }
}

/* main()'s own words have lost every letter that is not in the user's code page. Wildcards are
 * expanded here, as the shell does not do it. */
char **process_start(int count, char **words)
{
    prepare_streams();
    wchar_t **wide, **environment;
    int new_mode = 0;
    if (__wgetmainargs(&count, &wide, &environment, true, &new_mode) != 0 ||
        !(words = calloc((size_t)count + 1, sizeof *words)))
        abort();
    for (int i = 1; i < count; i++)
        words[i - 1] = win32_to_utf8(wide[i]);
    return words;
}

bool process_is_terminal(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(win32_handle_of(stream), &mode);
}

double process_seconds(void)
{
    return (double)GetTickCount64() / 1000;
}
