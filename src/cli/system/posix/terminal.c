/* Entering and leaving use only calls that are safe in a signal handler. */
#define _XOPEN_SOURCE 700
#include "src/cli/system/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "src/cli/system/posix/signals.h"

enum { ESCAPE = 0x1b, SEQUENCE_MS = 20, USUAL_COLUMNS = 80, USUAL_ROWS = 24 };

/* The other screen, no cursor, and long lines cut rather than wrapped; then the reverse. */
static const char entering[] = "\033[?1049h\033[?25l\033[?7l";
static const char leaving[] = "\033[m\033[?7h\033[?25h\033[?1049l";

static int keyboard = -1;
static struct termios usual;
static volatile sig_atomic_t is_wanted, is_entered;

static bool send_text(const char *text)
{
    return write(STDOUT_FILENO, text, strlen(text)) >= 0;
}

static void take(void)
{
    /* A terminal that is not the controlling one has no foreground. */
    const pid_t foreground = tcgetpgrp(keyboard);
    if (!is_wanted || is_entered || (foreground > 0 && foreground != getpgrp()) ||
        tcgetattr(keyboard, &usual) != 0)
        return;
    struct termios single_keys = usual;
    single_keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    single_keys.c_cc[VMIN] = 1;
    single_keys.c_cc[VTIME] = 0;
    is_entered = true;
    tcsetattr(keyboard, TCSANOW, &single_keys);
    send_text(entering);
}

static void give_back(void)
{
    if (!is_entered)
        return;
    send_text(leaving);
    tcsetattr(keyboard, TCSANOW, &usual);
    is_entered = false;
}

static void on_stop_or_continue(int number)
{
    const int earlier_errno = errno;
    if (number == SIGTSTP) {
        give_back();
        raise(SIGSTOP);
    } else {
        take();
    }
    errno = earlier_errno;
}

bool terminal_enter(void)
{
    const char *kind = getenv("TERM");
    if (!isatty(STDOUT_FILENO) || (kind && strcmp(kind, "dumb") == 0))
        return false;
    if (keyboard < 0) /* standard input may be the music */
        keyboard = isatty(STDIN_FILENO) ? STDIN_FILENO : open("/dev/tty", O_RDWR);
    if (keyboard < 0)
        keyboard = STDOUT_FILENO;

    signals_on_exit(give_back);
    struct sigaction action = {.sa_handler = on_stop_or_continue, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGTSTP, &action, NULL);
    sigaction(SIGCONT, &action, NULL);
    is_wanted = true;
    take();
    return is_entered;
}

void terminal_leave(void)
{
    is_wanted = false;
    give_back();
}

bool terminal_is_entered(void)
{
    return is_entered;
}

static int read_byte(int milliseconds)
{
    struct pollfd watched = {.fd = is_entered ? keyboard : -1, .events = POLLIN};
    unsigned char byte;
    if (poll(&watched, 1, milliseconds) <= 0)
        return TERMINAL_NO_KEY;
    if (read(keyboard, &byte, 1) == 1)
        return byte;
    poll(NULL, 0, milliseconds); /* it has hung up, and would always be ready */
    return TERMINAL_NO_KEY;
}

/* The key of a sequence that ends with `last`, and starts with a number if that is '~'. */
static int sequence_key(int number, int last)
{
    static const char letters[] = "ABCDHF";
    static const int numbers[] = {1, 4, 2, 3, 5, 6, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24};
    const char *letter = last ? strchr(letters, last) : NULL;
    if (letter)
        return TERMINAL_UP + (int)(letter - letters);
    if (last >= 'P' && last <= 'S')
        return TERMINAL_F1 + last - 'P';
    for (int i = 0; last == '~' && i <= TERMINAL_F12 - TERMINAL_HOME; i++) {
        if (numbers[i] == number)
            return TERMINAL_HOME + i;
    }
    return TERMINAL_NO_KEY;
}

int terminal_key(int milliseconds)
{
    int byte = read_byte(milliseconds);
    if (byte != ESCAPE)
        return byte;
    /* A special key is Esc, '[' or 'O', perhaps numbers for itself and for Shift, and a letter. */
    byte = read_byte(SEQUENCE_MS);
    if (byte != '[' && byte != 'O')
        return byte == TERMINAL_NO_KEY ? ESCAPE : TERMINAL_NO_KEY;
    int number = 0;
    for (byte = read_byte(SEQUENCE_MS); byte >= '0' && byte <= '9' && number < 100;
         byte = read_byte(SEQUENCE_MS))
        number = number * 10 + byte - '0';
    while (byte >= '0' && byte <= ';')
        byte = read_byte(SEQUENCE_MS);
    return sequence_key(number, byte);
}

void terminal_size(int *columns, int *rows)
{
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    *columns = size.ws_col ? size.ws_col : USUAL_COLUMNS;
    *rows = size.ws_row ? size.ws_row : USUAL_ROWS;
}

static char *frame_text;
static size_t frame_size;

FILE *terminal_begin_frame(void)
{
    return open_memstream(&frame_text, &frame_size);
}

void terminal_show_frame(FILE *frame)
{
    if (fclose(frame) == 0) {
        fwrite(frame_text, 1, frame_size, stdout);
        fflush(stdout);
    }
    free(frame_text);
}
