/* The SDL calls by which the drop-in meets a DOSBox. Each goes on to the caller's own SDL, and in
 * any other program does nothing more. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "sdlpatch/hosts/dosbox_x/dosbox_x.h"
#include "sdlpatch/hosts/staging/staging.h"
#include "sdlpatch/posix/symbols.h"
#include "sdlpatch/posix/system.h"
#include "src/attach/dosbox/v074.h"

void SDL_WM_SetCaption(const char *title, const char *icon); /* SDL 1.2 */
void SDL_SetWindowTitle(void *window, const char *title);    /* SDL2 */
int SDL_PollEvent(void *event);                              /* both */

/* The function that the enclosing one, `name`, stands in for. */
#define REAL(name, symbol) \
    ((__typeof__(name) *)symbol_behind_for(symbol, __builtin_return_address(0)))

/* A DOSBox that polls this often is running, and would have been recognised by now. */
enum { POLLS_BEFORE_REFUSAL = 500 };

/* A DOSBox that uses SDL2. Its header describes each function. */
typedef struct sdl2_dosbox {
    const dosbox *(*title_changed)(void);
    const dosbox *(*between_ms)(void);
    void (*finish)(void);
} sdl2_dosbox;

static const sdl2_dosbox dosbox_x = {dosbox_x_title_changed, dosbox_x_between_ms, dosbox_x_finish};
static const sdl2_dosbox staging = {staging_title_changed, staging_between_ms, staging_finish};

static struct {
    bool is_named_dosbox;
    bool was_recognised;
    uint32_t polls;
    __typeof__(SDL_WM_SetCaption) *set_caption;

    const sdl2_dosbox *kind; /* or NULL */
    uint32_t window_id;      /* unlike a pointer, it is safe to use after the window has closed */
    char title[512];         /* as the host gave it */
    const char *shown_card;  /* the name that was added to it, or NULL */
} host;

/* The name proves nothing, so it only decides what the user is told if no card appears. */
__attribute__((constructor)) static void note_program(void)
{
    if (staging_recognise()) {
        host.kind = &staging;
        host.was_recognised = true;
    }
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

/* ---- The title of an SDL2 window ------------------------------------------------------------ */

static const char *card_to_show(const dosbox *attached)
{
    return attached && attached->has_card && attached->session.settings.title
               ? opl388_model_name(attached->session.fitted.model)
               : NULL;
}

static void show_title(const dosbox *attached)
{
    static hidden_symbol find = {.name = "SDL_GetWindowFromID"},
                         set = {.name = "SDL_SetWindowTitle"};
    char marked[sizeof host.title + 64];
    host.shown_card = card_to_show(attached);
    if (host.shown_card)
        dosbox_mark_title(attached, host.title, marked, sizeof marked);
    void *window =
        host.window_id ? ((void *(*)(uint32_t))symbol_behind(&find))(host.window_id) : NULL;
    if (window)
        ((__typeof__(SDL_SetWindowTitle) *)symbol_behind(&set))(
            window, host.shown_card ? marked : host.title);
}

void SDL_SetWindowTitle(void *window, const char *title)
{
    static hidden_symbol symbol = {.name = "SDL_SetWindowTitle"},
                         id_of = {.name = "SDL_GetWindowID"};
    if (!host.kind && title && dosbox_x_recognise(title)) {
        host.kind = &dosbox_x;
        host.was_recognised = true;
    }
    if (host.kind && window && title && symbol_behind(&id_of)) {
        host.window_id = ((uint32_t(*)(void *))symbol_behind(&id_of))(window);
        snprintf(host.title, sizeof host.title, "%s", title);
        show_title(host.kind->title_changed());
        return;
    }
    __typeof__(SDL_SetWindowTitle) *real = REAL(SDL_SetWindowTitle, &symbol);
    if (real)
        real(window, title);
}

static void follow_sdl2_dosbox(void)
{
    const dosbox *attached = host.kind->between_ms();
    if (card_to_show(attached) != host.shown_card)
        show_title(attached);
}

/* ---- Every kind ----------------------------------------------------------------------------- */

/* Every DOSBox calls this between its milliseconds, with or without a sound device. */
int SDL_PollEvent(void *event)
{
    static hidden_symbol symbol = {.name = "SDL_PollEvent"};
    __typeof__(SDL_PollEvent) *real = REAL(SDL_PollEvent, &symbol);
    const char *title = v074_between_ms();
    if (title && host.set_caption)
        host.set_caption(title, NULL);
    if (host.kind)
        follow_sdl2_dosbox();
    if (host.is_named_dosbox && !host.was_recognised && ++host.polls == POLLS_BEFORE_REFUSAL)
        attach_refuse(posix_system(), program_invocation_short_name,
                      "it is not a kind of DOSBox that the drop-in knows");
    return real ? real(event) : 0;
}

__attribute__((destructor)) static void finish(void)
{
    v074_finish();
    if (host.kind)
        host.kind->finish();
}
