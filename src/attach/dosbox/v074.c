/* DOSBox's title is "DOSBox 0.74-3, Cpu speed: ..., Program:   DOSBOX". It first sets one between
 * building its timer chip and its processor, and the rest of the machine is there by the time that
 * a program starts or a millisecond passes. */
#include "src/attach/dosbox/v074.h"

#include <stdio.h>
#include <string.h>

#include "src/attach/dosbox/mixer.h"
#include "src/attach/dosbox/v074_clock.h"

#define PROGRAM_LABEL "Program:"
#define SHELL_NAME "DOSBOX"

typedef enum v074_stage { UNSEEN, BUILDING_MACHINE, ATTACHED, REFUSED } v074_stage;

/* DOSBox 0.74's MixerChannel. */
typedef struct v074_channel {
    mixer_channel common;
    intptr_t last_frame[2];
    const char *name;
    bool enabled;
    mixer_channel *next;
} v074_channel;

static const channel_layout layout = {.name = offsetof(v074_channel, name),
                                      .enabled = offsetof(v074_channel, enabled),
                                      .next = offsetof(v074_channel, next),
                                      .fm_scale = 2};

static struct {
    v074_stage stage;
    const attach_system *system;
    char name[64];
    host_image image;
    dosbox_ports ports;
    dosbox_clock clock;
    dosbox host;
    char title[256], marked_title[320];
} v074;

bool v074_is_title(const char *title)
{
    return title && strncmp(title, "DOSBox ", strlen("DOSBox ")) == 0 &&
           strstr(title, PROGRAM_LABEL);
}

static void refuse(const char *cause)
{
    attach_refuse(v074.system, v074.name, cause);
    v074.stage = REFUSED;
}

static void recognise(const attach_system *system, const void *program, const char *title)
{
    v074.system = system;
    v074.image = image_at(program);
    snprintf(v074.name, sizeof v074.name, "%.*s", (int)strcspn(title, ","), title);
    attach_tell(system, ATTACH_IN_DOSBOX);
    if (!dosbox_find_ports(&v074.image, &v074.ports))
        refuse("its tables of port handlers were not found");
    else if (!v074_find_clock(&v074.image, &v074.ports, &v074.clock))
        refuse("its clock was not found");
    else
        v074.stage = BUILDING_MACHINE;
}

static void attach(void)
{
    if (!dosbox_find_mixer(&v074.image, &layout)) {
        refuse("its mixer was not found");
        return;
    }
    dosbox_open(&v074.host, v074.system, v074.name, &v074.clock);
    session_enter_program(&v074.host.session, SHELL_NAME);
    takeover_start(&v074.host, &v074.ports, &dosbox_mixer_channel);
    v074.stage = ATTACHED;
}

static const char *marked_title(void)
{
    dosbox_mark_title(&v074.host, v074.title, v074.marked_title, sizeof v074.marked_title);
    return v074.marked_title;
}

const char *v074_title_changed(const attach_system *system, const void *program, const char *title)
{
    char running[DOS_NAME_SIZE] = "";
    sscanf(strstr(title, PROGRAM_LABEL), PROGRAM_LABEL " %8s", running);
    snprintf(v074.title, sizeof v074.title, "%s", title);
    if (v074.stage == UNSEEN)
        recognise(system, program, title);
    if (v074.stage == BUILDING_MACHINE && strcmp(running, SHELL_NAME) != 0)
        attach();
    if (v074.stage != ATTACHED)
        return title;
    session_enter_program(&v074.host.session, running);
    takeover_follow();
    return marked_title();
}

const char *v074_between_ms(void)
{
    if (v074.stage == BUILDING_MACHINE)
        attach();
    if (v074.stage != ATTACHED)
        return NULL;
    const bool has_changed = takeover_follow();
    if (!v074.host.has_card)
        session_advance(&v074.host.session, dosbox_time_now(&v074.host.time));
    return has_changed ? marked_title() : NULL;
}

void v074_finish(void)
{
    dosbox_finish(&v074.host);
}
