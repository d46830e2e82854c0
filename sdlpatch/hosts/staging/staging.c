/* Staging runs the guest on one thread and its mixer on another. There is no race because:
 *
 * - The mixer's thread enters this file only at play(). That reads none of Staging's variables, and
 *   holds `session_lock`, as the emulation thread does whenever it uses the session.
 * - The one exception is refit(), which holds Staging's own mixer lock instead. The mixer's thread
 *   holds that lock around every handler, so it cannot be in play().
 * - Nothing calls Staging while it holds `session_lock`, so that lock is always the last one taken,
 *   and cannot be part of a deadlock. */
#include "sdlpatch/hosts/staging/staging.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "sdlpatch/hosts/staging/dos.h"
#include "sdlpatch/hosts/staging/identify.h"
#include "sdlpatch/hosts/staging/module.h"
#include "sdlpatch/posix/system.h"

/* The mixer takes a block whenever the sound device has room, and the guest runs in bursts of up to
 * 20 ms. Staging's own FM lags by as much as it must to hide that, with no limit. */
enum { JITTER_NS = 30 * NS_IN_MS };

typedef enum staging_stage { BUILDING_MACHINE, ATTACHED, REFUSED } staging_stage;

static pthread_mutex_t session_lock = PTHREAD_MUTEX_INITIALIZER;

static struct {
    staging_stage stage;
    char name[64];
    const staging_calls *calls;
    dosbox host;
    dos_program program;
} staging;

static void refuse(const char *cause)
{
    attach_refuse(posix_system(), staging.name, cause);
    staging.stage = REFUSED;
}

bool staging_recognise(void)
{
    if (!staging_version())
        return false;
    snprintf(staging.name, sizeof staging.name, "DOSBox Staging %s", staging_version());
    attach_tell(posix_system(), ATTACH_IN_DOSBOX);
    char cause[1024];
    staging.calls = staging_load_module(cause, sizeof cause);
    if (!staging.calls)
        refuse(cause);
    return true;
}

/* ---- Handlers ------------------------------------------------------------------------------- */

/* The frames end at the latest time that the emulation thread has given the session. */
static void play(int16_t *samples, size_t frames)
{
    pthread_mutex_lock(&session_lock);
    session_play(&staging.host.session, staging.host.session.now_ns, samples, frames);
    pthread_mutex_unlock(&session_lock);
}

static uint8_t read_card(uint16_t port)
{
    pthread_mutex_lock(&session_lock);
    const uint8_t value = dosbox_in(&staging.host, port);
    pthread_mutex_unlock(&session_lock);
    return value;
}

static void give_card(uint16_t port, uint8_t value, bool was_asleep)
{
    pthread_mutex_lock(&session_lock);
    if (was_asleep)
        session_resume(&staging.host.session, dosbox_time_now(&staging.host.time));
    dosbox_out(&staging.host, port, value);
    pthread_mutex_unlock(&session_lock);
}

static void write_card(uint16_t port, uint8_t value)
{
    give_card(port, value, staging.calls->wake_channel());
}

static void write_mixers(uint16_t port, uint8_t value)
{
    write_card(port, value);
    staging.calls->stock_out(port, value);
}

/* Staging's own FM needs the writes for its DRO capture. Before each one it would synthesise up to
 * the present, into a queue that nothing empties now, so it is shown a clock that stands at 0:
 *
 *     ms + (cycles_in_ms - cycles_after_slice - cycles_in_slice) / cycles_in_ms
 *   = ms + (     1       -         1          -       ms       ) /      1
 *
 * The capture goes by `ms` alone. After 24 days that no longer fits, and the capture goes without.
 */
static void write_chips(uint16_t port, uint8_t value)
{
    write_card(port, value);
    const staging_variables *clock = &staging.calls->variables;
    if (*clock->ms > INT32_MAX)
        return;
    const int32_t in_ms = *clock->cycles_in_ms, after_slice = *clock->cycles_after_slice,
                  in_slice = *clock->cycles_in_slice;
    *clock->cycles_in_ms = *clock->cycles_after_slice = 1;
    *clock->cycles_in_slice = (int32_t)*clock->ms;
    staging.calls->stock_out(port, value);
    *clock->cycles_in_ms = in_ms;
    *clock->cycles_after_slice = after_slice;
    *clock->cycles_in_slice = in_slice;
}

/* ---- Following Staging ---------------------------------------------------------------------- */

static void take_ports(void)
{
    const staging_calls *calls = staging.calls;
    const uintptr_t their_fm = calls->device_at(DOSBOX_FM_PORT);
    for (uint16_t port = 0; port != DOSBOX_ISA_PORTS; port++) {
        const dosbox_port_use use = dosbox_port(&staging.host, port);
        if (use == DOSBOX_PORT_SHARED)
            calls->take_port(port, NULL, write_mixers);
        else if (staging.host.setup.has_fm && calls->device_at(port) == their_fm)
            calls->take_port(port, read_card, write_chips);
        else if (use == DOSBOX_PORT_TAKEN)
            calls->take_port(port, read_card, write_card);
    }
}

/* As with the levels, a card that follows Staging follows its opl_filter too, even if that is off.
 * A card that the user chose has its own filters, unless Staging has one on. */
static dosbox_setup read_setup(void)
{
    dosbox_setup setup = staging_identify(staging.calls);
    setup.rate_hz = staging.calls->mixer_rate_hz();
    setup.jitter_ns = JITTER_NS;
    setup.has_filters = !staging.host.session.settings.has_model || staging.calls->has_low_pass();
    return setup;
}

static void refit(void)
{
    const staging_calls *calls = staging.calls;
    calls->lock_mixer();
    calls->release_ports();
    calls->release_channel();
    const dosbox_setup setup = read_setup();
    if (dosbox_wants_card(&staging.host, &setup) &&
        !calls->take_channel(image_at(posix_program()).code, play)) {
        dosbox_finish(&staging.host);
        refuse("the handler of its channel OPL was not found");
    } else {
        dosbox_fit(&staging.host, &setup);
        if (staging.host.has_card) {
            take_ports();
        } else { /* One port is passed through, since its loss shows a change of settings. */
            calls->release_channel();
            calls->take_port(DOSBOX_FM_PORT, NULL, calls->stock_out);
        }
    }
    calls->unlock_mixer();
}

static bool has_new_program(dos_program *before)
{
    dos_program now;
    *before = staging.program;
    if (!dos_running_program(*staging.calls->variables.memory, &now) ||
        strcmp(now.name, before->name) == 0)
        return false;
    staging.program = now;
    return true;
}

static void attach(void)
{
    const staging_variables *variables = &staging.calls->variables;
    const dosbox_clock clock = {.ms = variables->ms,
                                .cycles_in_ms = variables->cycles_in_ms,
                                .cycles_after_slice = variables->cycles_after_slice,
                                .cycles_in_slice = variables->cycles_in_slice,
                                .io_delay = variables->io_delay,
                                .own_cost_ns = DOSBOX_OWN_COST_NS};
    dosbox_open(&staging.host, posix_system(), staging.name, &clock);
    session_enter_program(&staging.host.session, DOS_SHELL_NAME);
    staging.stage = ATTACHED;
}

/* A title that does not name the program shows no moment between one program and the next, so the
 * second would seem to have been started by the first. */
static void enter_program(const dos_program *before)
{
    if (strcmp(staging.program.parent, before->parent) == 0)
        session_enter_program(&staging.host.session, staging.program.parent);
    session_enter_program(&staging.host.session, staging.program.name);
}

/* Staging also sets its title while it is building devices, which is no time to look at them. Once
 * a program has started, or a millisecond has passed, its machine is whole. */
static const dosbox *follow(bool is_between_ms)
{
    if (staging.stage == REFUSED)
        return NULL;
    dosbox *host = &staging.host;
    dos_program before;
    const bool is_new_program = has_new_program(&before);
    if (is_new_program || (is_between_ms && *staging.calls->variables.ms != 0)) {
        if (staging.stage == BUILDING_MACHINE)
            attach();
        pthread_mutex_lock(&session_lock);
        if (is_new_program)
            enter_program(&before);
        session_advance(&host->session, dosbox_time_now(&host->time));
        const bool needs_fitting = host->session.needs_fitting && !host->setup.other_chip;
        pthread_mutex_unlock(&session_lock);
        if (needs_fitting || !staging.calls->holds_port(DOSBOX_FM_PORT))
            refit();
    }
    return staging.stage == ATTACHED ? host : NULL;
}

const dosbox *staging_title_changed(void)
{
    return follow(false);
}

const dosbox *staging_between_ms(void)
{
    return follow(true);
}

void staging_finish(void)
{
    pthread_mutex_lock(&session_lock);
    dosbox_finish(&staging.host);
    pthread_mutex_unlock(&session_lock);
}
