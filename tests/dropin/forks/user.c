/* Preloaded into a DOSBox that uses SDL2, after the drop-in. Prints each title that reaches SDL.
 * When the guest writes a line of SDL scancodes to the file PRESS, presses those keys together.
 * At the end, prints the governor's count of cycles charged for ports, if the host exports it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KEY_DOWN = 0x300, KEY_UP = 0x301, MOST_KEYS = 4 };

typedef struct key_event {
    uint32_t type, time, window;
    uint8_t is_pressed, is_repeated;
    int32_t scancode, key;
    uint16_t modifiers;
} key_event;

int SDL_PollEvent(key_event *event);
void SDL_SetWindowTitle(void *window, const char *title);

static int32_t keys[MOST_KEYS];
static int key_count, events_sent;

static void read_keys(void)
{
    char line[64] = "";
    FILE *file = fopen("PRESS", "r");
    if (!file)
        return;
    const int is_whole = fgets(line, sizeof line, file) && strchr(line, '\n');
    fclose(file);
    if (!is_whole || !(file = fopen("PRESS", "w")))
        return;
    fclose(file);
    key_count = events_sent = 0;
    for (char *rest = line; key_count < MOST_KEYS; key_count++)
        if (!(keys[key_count] = (int32_t)strtol(rest, &rest, 10)))
            break;
}

int SDL_PollEvent(key_event *event)
{
    if (events_sent == 2 * key_count)
        read_keys();
    if (events_sent < 2 * key_count) {
        const int is_down = events_sent < key_count;
        const int which = is_down ? events_sent : 2 * key_count - 1 - events_sent;
        *event = (key_event){.type = is_down ? KEY_DOWN : KEY_UP,
                             .is_pressed = (uint8_t)is_down,
                             .scancode = keys[which]};
        events_sent++;
        return 1;
    }
    int (*real)(key_event *);
    const void *address = dlsym(RTLD_NEXT, "SDL_PollEvent");
    memcpy(&real, &address, sizeof real);
    return real(event);
}

void SDL_SetWindowTitle(void *window, const char *title)
{
    (void)window;
    printf("title: %s\n", title);
    fflush(stdout);
}

__attribute__((destructor)) static void print_io_delay(void)
{
    const int64_t *cycles = dlsym(RTLD_DEFAULT, "CPU_IODelayRemoved");
    if (cycles)
        printf("io delay: %lld\n", (long long)*cycles);
}
