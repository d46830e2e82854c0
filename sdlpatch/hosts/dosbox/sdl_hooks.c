/* The SDL calls by which the drop-in meets a DOSBox. Each goes on to the caller's own SDL, and in
 * any other program does nothing more. */
#define _GNU_SOURCE
#include <errno.h>
#include <string.h>

#include "sdlpatch/posix/symbols.h"
#include "sdlpatch/posix/system.h"
#include "src/attach/dosbox/v074.h"

/* The first is SDL 1.2's alone, and the second is the same in SDL2. */
void SDL_WM_SetCaption(const char *title, const char *icon);
int SDL_PollEvent(void *event);

/* The function that the enclosing one, `name`, stands in for. */
#define REAL(name, symbol) \
    ((__typeof__(name) *)symbol_behind_for(symbol, __builtin_return_address(0)))

/* A DOSBox that polls this often is running, and would have been recognised by now. */
enum { POLLS_BEFORE_REFUSAL = 500 };

static struct {
    bool is_named_dosbox;
    bool was_recognised;
    uint32_t polls;
    __typeof__(SDL_WM_SetCaption) *set_caption;
} host;

/* The name proves nothing, so it only decides what the user is told if no card appears. */
__attribute__((constructor)) static void note_name(void)
{
    host.is_named_dosbox = strcasestr(program_invocation_short_name, "dosbox");
    if (host.is_named_dosbox)
        attach_tell(posix_system(), ATTACH_IN_DOSBOX);
}

void SDL_WM_SetCaption(const char *title, const char *icon)
{
    static hidden_symbol symbol = {.name = "SDL_WM_SetCaption"};
    __typeof__(SDL_WM_SetCaption) *real = REAL(SDL_WM_SetCaption, &symbol);
    /* DOSBox 0.74 has this title during its splash screen, which polls without a pause. */
    host.was_recognised |= title && strcmp(title, "DOSBox") == 0;
    if (v074_is_title(title)) {
        host.was_recognised = true;
        host.set_caption = real;
        title = v074_title_changed(posix_system(), posix_program(), title);
    }
    if (real)
        real(title, icon);
}

/* Every DOSBox calls this between its milliseconds, with or without a sound device. */
int SDL_PollEvent(void *event)
{
    static hidden_symbol symbol = {.name = "SDL_PollEvent"};
    __typeof__(SDL_PollEvent) *real = REAL(SDL_PollEvent, &symbol);
    const char *title = v074_between_ms();
    if (title && host.set_caption)
        host.set_caption(title, NULL);
    if (host.is_named_dosbox && !host.was_recognised && ++host.polls == POLLS_BEFORE_REFUSAL)
        attach_refuse(posix_system(), program_invocation_short_name,
                      "it is not a kind of DOSBox that the drop-in knows");
    return real ? real(event) : 0;
}

__attribute__((destructor)) static void finish(void)
{
    v074_finish();
}
