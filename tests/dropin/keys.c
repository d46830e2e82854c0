/* Preloaded into DOSBox, presses its keys. KEYS lists "MS:+KEY" and "MS:-KEY" in order, where MS is
 * emulated time and KEY is SDL 1.2's number. When DOSBox is paused and waits for a key, the next
 * one comes a third of a second later. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { KEY_DOWN = 2, KEY_UP = 3 };

typedef struct key_event {
    uint8_t type, device, is_pressed;
    struct {
        uint8_t scan_code;
        int32_t key, modifiers;
        uint16_t character;
    } symbol;
} key_event;

int SDL_PollEvent(key_event *event);
int SDL_WaitEvent(key_event *event);
void SDL_UnlockAudio(void);

static char *script;
static long emulated_ms;

static int next_key(key_event *event, long now_ms)
{
    if (!script)
        script = getenv("KEYS");
    char *rest;
    if (!script || strtol(script, &rest, 10) > now_ms || *rest != ':')
        return 0;
    const long key = strtol(rest + 1, &script, 10);
    *event = (key_event){.type = key > 0 ? KEY_DOWN : KEY_UP, .is_pressed = key > 0};
    event->symbol.key = (int32_t)labs(key);
    return 1;
}

static void (*behind(const char *name))(void)
{
    void (*function)(void);
    const void *address = dlsym(RTLD_NEXT, name);
    memcpy(&function, &address, sizeof function);
    return function;
}

/* DOSBox calls this once an emulated millisecond. */
void SDL_UnlockAudio(void)
{
    emulated_ms++;
    behind("SDL_UnlockAudio")();
}

int SDL_PollEvent(key_event *event)
{
    return next_key(event, emulated_ms) || ((int (*)(key_event *))behind("SDL_PollEvent"))(event);
}

int SDL_WaitEvent(key_event *event)
{
    usleep(333000);
    (void)!write(STDOUT_FILENO, "paused\n", strlen("paused\n"));
    return next_key(event, INT32_MAX);
}
