/* DOSBox-X builds its machine some time after its window, and may show menus in between, so the
 * card waits for the timer chip to appear in the port tables. */
#include "sdlpatch/hosts/dosbox_x/dosbox_x.h"

#include <stdio.h>
#include <string.h>

#include "sdlpatch/hosts/dosbox_x/mixer.h"
#include "sdlpatch/hosts/dosbox_x/saved_state.h"
#include "sdlpatch/hosts/dosbox_x/survey.h"
#include "sdlpatch/posix/system.h"

#define HOST_NAME "DOSBox-X"
#define SHELL_NAME "COMMAND"

typedef enum x_stage { BUILDING_MACHINE, ATTACHED, REFUSED } x_stage;

static struct {
    x_stage stage;
    char name[64];
    host_image image;
    first_values first;
    dosbox host;
    uint32_t polled_ms; /* DOSBox-X's own count, which a loaded state changes */
} x;

static void refuse(const char *cause)
{
    attach_refuse(posix_system(), x.name, cause);
    x.stage = REFUSED;
}

/* The title is "DOSBox-X 2025.02.01: ...". The user may add words before it, or hide the rest. */
bool dosbox_x_recognise(const char *title)
{
    const char *name = strstr(title, " - " HOST_NAME);
    name = name ? name + strlen(" - ") : title;
    if (strncmp(name, HOST_NAME, strlen(HOST_NAME)) != 0)
        return false;
    x.image = image_at(posix_program());
    if (!survey_first_values(&x.image, &x.first))
        return false;
    snprintf(x.name, sizeof x.name, "%.*s", (int)strcspn(name, ":,"), name);
    attach_tell(posix_system(), ATTACH_IN_DOSBOX);
    return true;
}

static bool has_started_dos(void)
{
    return *x.first.program != x.first.no_program;
}

/* The clock can only be found in the first millisecond, so its end is the last chance. */
static void attach(bool is_last_chance)
{
    dosbox_ports ports;
    if (!dosbox_find_ports(&x.image, &ports)) {
        if (has_started_dos())
            refuse("it does not have the ports of an IBM PC, as when its machine is a PC-98");
        return;
    }
    const survey found = survey_machine(&x.image, &x.first, &ports);
    if (found.failure) {
        if (is_last_chance)
            refuse(found.failure);
        return;
    }
    dosbox_open(&x.host, posix_system(), x.name, &found.clock);
    session_enter_program(&x.host.session, SHELL_NAME);
    takeover_start(&x.host, &ports, x_mixer_channel(found.mixer));
    x.stage = ATTACHED;
}

static const dosbox *follow(void)
{
    if (x.stage != ATTACHED)
        return NULL;
    session_enter_program(&x.host.session, *x.first.program);
    /* A reboot builds new devices, and also restarts the count, which is no sign of a load. */
    const bool settings_changed = x.host.session.needs_fitting;
    if (takeover_follow() && !settings_changed)
        x.polled_ms = *x.host.time.clock.ms;
    return &x.host;
}

/* DOSBox-X's own FM has been given every write, so it is ready to take over if this fails. */
static void follow_loaded_state(void)
{
    if (x.host.has_card && x.host.setup.has_fm &&
        !saved_state_restore(&x.host, &x.image, x_mixer_wake_channel())) {
        takeover_release();
        dosbox_finish(&x.host);
        refuse("the FM registers of the loaded state were not found");
    }
}

/* A fast machine can start DOS and a game within its first millisecond. */
const dosbox *dosbox_x_title_changed(void)
{
    if (x.stage == BUILDING_MACHINE && has_started_dos())
        attach(false);
    return follow();
}

/* A state is loaded while events are handled, and another poll follows before the guest runs. */
const dosbox *dosbox_x_between_ms(void)
{
    if (x.stage == BUILDING_MACHINE)
        attach(true);
    if (!follow())
        return NULL;
    const uint32_t step_ms = *x.host.time.clock.ms - x.polled_ms;
    x.polled_ms += step_ms;
    if (step_ms > 1)
        follow_loaded_state();
    if (!x.host.has_card)
        session_advance(&x.host.session, dosbox_time_now(&x.host.time));
    return x.stage == ATTACHED ? &x.host : NULL;
}

void dosbox_x_finish(void)
{
    dosbox_finish(&x.host);
}
