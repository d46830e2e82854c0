/* The terminal as a full screen with single keys. Ctrl-C and Ctrl-Z put it back as it was. */
#ifndef SRC_CLI_SYSTEM_TERMINAL_H
#define SRC_CLI_SYSTEM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

enum {
    TERMINAL_NO_KEY = 0,
    TERMINAL_UP = 0x100,
    TERMINAL_DOWN,
    TERMINAL_RIGHT,
    TERMINAL_LEFT,
    TERMINAL_HOME,
    TERMINAL_END,
    TERMINAL_INSERT,
    TERMINAL_DELETE,
    TERMINAL_PAGE_UP,
    TERMINAL_PAGE_DOWN,
    TERMINAL_F1,
    TERMINAL_F12 = TERMINAL_F1 + 11
};

/* Takes the terminal, if standard output is one that can show a screen and is this command's to
 * use. Returns whether it did. */
bool terminal_enter(void);

/* Gives it back, if it is taken. */
void terminal_leave(void);

/* Whether it is taken now: it is not after Ctrl-Z and `bg`. */
bool terminal_is_entered(void);

/* Waits for a key, at most this long. Without a terminal it only waits. */
int terminal_key(int milliseconds);

void terminal_size(int *columns, int *rows);

/* A frame is UTF-8 text with the ANSI sequences H, J, K and m. It is collected in a stream, which
 * is NULL if there is no room, and shown all at once, so that it does not flicker. */
FILE *terminal_begin_frame(void);
void terminal_show_frame(FILE *frame);

#endif
