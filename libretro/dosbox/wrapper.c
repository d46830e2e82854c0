#include "libretro/dosbox/wrapper.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "libretro/common/environment.h"
#include "libretro/common/report.h"
#include "libretro/dosbox/messages.h"
#include "libretro/dosbox/options.h"
#include "libretro/dosbox/video_mode.h"
#include "src/attach/dosbox/pure/state.h"
#include "src/common/bytes.h"

enum { LOG_LINE_SIZE = 2048, MENU_NEVER_EXITS = 99, FAST_STATES_BIT = 1 << 2 };

static const loaded_core *pure;
static pure_machine machine;

typedef struct wrapper_state {
    bool has_game;
    atomic_bool is_building; /* the game's first PC */
    uint32_t boots;          /* how many PCs Pure has built for this game */

    /* Both threads use these two. A game is any program but DOS's shell and Pure's menu. */
    atomic_bool is_in_game, game_has_ended;
    bool is_holding_game; /* hold() is waiting for a frame that began in a game */
    bool missed_exit;     /* Pure would have closed the front end, but for hold() */

    retro_core_options_update_display_callback_t read_options; /* Pure's */
    bool options_changed;                                      /* in the frame that is starting */
} wrapper_state;

static wrapper_state wrapper;

/* ---- Holding Pure still --------------------------------------------------------------------- */

/* Returns when Pure's frame is over. Pure then stays still until the next retro_run(), or until it
 * builds a new PC. If DOS has exited in that frame, Pure starts it again: see note_boot(). */
static void hold(void)
{
    struct retro_system_av_info mode;
    wrapper.game_has_ended = false;
    wrapper.is_holding_game = wrapper.is_in_game;
    pure->get_system_av_info(&mode);
    wrapper.is_holding_game = false;
    video_mode_overheard(&mode);
}

/* Pure has no states outside a game, so there is no need to wait there. Returns whether the card
 * can now be saved or loaded. */
static bool hold_card(void)
{
    if (!machine.is_attached || !wrapper.is_in_game)
        return false;
    hold();
    machine_follow(&machine);
    return wrapper.is_in_game && machine.host.has_card;
}

static void follow_options(void)
{
    if (!machine.is_attached)
        return;
    options_apply(&machine.host.session);
    machine_follow(&machine);
}

/* ---- What Pure tells the front end ---------------------------------------------------------- */

/* Pure logs the running program's name where DOSBox would put it in its title. */
static void note_program(const char *line)
{
    char name[DOS_NAME_SIZE] = "";
    static const char label[] = "[DOSBOX STATUS] Program:";
    if (strncmp(line, label, strlen(label)) != 0)
        return;
    sscanf(&line[strlen(label)], "%8s", name);
    wrapper.is_in_game = strcmp(name, "DOSBOX") != 0 && strcmp(name, "PUREMENU") != 0;
    if (wrapper.is_in_game)
        machine_follow(&machine); /* CONFIG -set may just have changed the Sound Blaster */
    else
        wrapper.game_has_ended = true;
}

PRINTF_LIKE(2, 3) static void on_log(enum retro_log_level level, const char *format, ...)
{
    char line[LOG_LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    messages_log(level, "", line);
    if (wrapper.is_building)
        machine_find_clock(&machine);
    note_program(line);
}

/* Pure sends its memory maps when it has built a PC, before that starts. It also sends them when an
 * operating system has booted. */
static void note_boot(void)
{
    if (!machine_is_new(&machine))
        return;
    wrapper.is_building = false;
    wrapper.is_in_game = false;
    wrapper.boots++;
    /* A game that reboots the PC does not end first, and one that exits DOS does. */
    wrapper.missed_exit |= wrapper.is_holding_game && wrapper.game_has_ended;
    machine_attach(&machine);
    follow_options();
}

/* RetroArch calls this as soon as the player changes an option, and Pure acts on it there. */
static bool on_options_changed(void)
{
    const bool is_running = wrapper.has_game && machine.is_attached;
    if (is_running)
        hold();
    const bool menu_has_changed = wrapper.read_options();
    if (is_running)
        follow_options();
    return menu_has_changed;
}

static bool watch_options(const struct retro_core_options_update_display_callback *theirs)
{
    static struct retro_core_options_update_display_callback ours;
    wrapper.read_options = theirs ? theirs->callback : NULL;
    ours.callback = wrapper.read_options ? on_options_changed : NULL;
    return environment_call(RETRO_ENVIRONMENT_SET_CORE_OPTIONS_UPDATE_DISPLAY_CALLBACK, &ours);
}

static bool on_environment(unsigned command, void *data)
{
    switch (command) {
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE:
        ((struct retro_log_callback *)data)->log = on_log;
        return true;
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_V2:
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS:
    case RETRO_ENVIRONMENT_SET_VARIABLES:
        return options_announce(command, data);
    case RETRO_ENVIRONMENT_SET_CORE_OPTIONS_UPDATE_DISPLAY_CALLBACK:
        return watch_options(data);
    case RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE:
        *(bool *)data = wrapper.options_changed; /* wrapper_run() has asked */
        return true;
    case RETRO_ENVIRONMENT_SET_MEMORY_MAPS:
        note_boot();
        break;
    case RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO:
        video_mode_told(data);
        break;
    case RETRO_ENVIRONMENT_SET_GEOMETRY:
        video_mode_told_geometry(data);
        break;
    default:
        break;
    }
    return environment_call(command, data);
}

/* ---- Life ----------------------------------------------------------------------------------- */

bool wrapper_init(const loaded_core *core)
{
    pure = core;
    wrapper = (wrapper_state){0};
    messages_start();
    if (!machine_open(&machine, &messages_system, system_header(pure->init)))
        return false;
    pure->set_environment(on_environment);
    pure->init();
    return true;
}

void wrapper_deinit(void)
{
    if (wrapper.has_game)
        wrapper_unload_game();
    pure->deinit();
    options_free();
}

bool wrapper_load_game(const struct retro_game_info *game)
{
    wrapper.boots = 0;
    wrapper.is_building = true;
    wrapper.has_game = pure->load_game(game);
    wrapper.is_building = false;
    if (wrapper.has_game && wrapper.boots == 0)
        attach_refuse(&messages_system, PURE_NAME, "it did not announce its PC");
    return wrapper.has_game;
}

void wrapper_unload_game(void)
{
    pure->unload_game();
    machine_detach(&machine);
    wrapper.has_game = wrapper.missed_exit = false;
    wrapper.is_in_game = false;
}

/* ---- Frames --------------------------------------------------------------------------------- */

/* This is Pure's own rule for its "Start Menu" option. */
static bool closes_on_exit(void)
{
    const char *text = environment_option("dosbox_pure_menu_time");
    const long seconds = strtol(text, NULL, 10);
    return *text && seconds >= 0 && seconds < MENU_NEVER_EXITS;
}

void wrapper_run(void)
{
    if (wrapper.missed_exit && closes_on_exit())
        environment_call(RETRO_ENVIRONMENT_SHUTDOWN, NULL);
    wrapper.missed_exit = false;

    bool changed = false;
    wrapper.options_changed =
        environment_call(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &changed) && changed;
    if (machine.is_attached && (wrapper.options_changed || machine_was_rebuilt(&machine))) {
        hold();
        machine_follow(&machine);
    }
    messages_show();
    pure->run();
}

void wrapper_input_polled(void)
{
    if (wrapper.options_changed)
        follow_options();
    wrapper.options_changed = false;
}

/* ---- States --------------------------------------------------------------------------------- */

/* The size of Pure's state changes as it runs, so it is held here too. */
size_t wrapper_serialize_size(void)
{
    hold_card();
    const size_t size = pure->serialize_size();
    return size == 0 ? 0 : size + state_room();
}

/* Run-ahead needs a state at every frame, but Pure has none outside a game: it refuses, or takes
 * the state as an order to restart. So there it gets this, which loads as nothing at all. */
static const char blank_state[] = "opl388: no game";

static bool is_running_ahead(void)
{
    int wishes = 0;
    return machine.is_attached &&
           environment_call(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE, &wishes) &&
           wishes & FAST_STATES_BIT;
}

bool wrapper_serialize(void *state, size_t size)
{
    if (size <= state_room())
        return false;
    const size_t offset = size - state_room();
    const bool has_card = hold_card();
    if (!has_card && !wrapper.is_in_game && is_running_ahead()) {
        memcpy(state, blank_state, sizeof blank_state);
        return true;
    }
    if (!pure->serialize(state, offset)) {
        if (is_running_ahead())
            report_warning(MESSAGES_SUBJECT, "for run-ahead, set General > Save States Support to "
                                             "\"Enable save states with rewind\"");
        return false;
    }
    memset((uint8_t *)state + offset, 0, state_room());
    if (has_card)
        state_save(&machine, state, offset);
    return true;
}

/* With rewinding on, Pure restarts if it is given a state of its own from before the game. */
bool wrapper_unserialize(const void *state, size_t size)
{
    if (starts_with(state, size, blank_state))
        return true;
    const bool has_card = hold_card();
    if (!has_card && !wrapper.is_in_game && is_running_ahead())
        return true;
    const uint32_t boots = wrapper.boots;
    if (!pure->unserialize(state, size))
        return false;
    if (wrapper.boots == boots && (has_card || hold_card()))
        state_load(&machine, state, size);
    return true;
}
