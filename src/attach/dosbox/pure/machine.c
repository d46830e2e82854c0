#include "src/attach/dosbox/pure/machine.h"

#include "src/attach/dosbox/identify.h"
#include "src/attach/dosbox/pure/channels.h"
#include "src/attach/dosbox/pure/own_fm.h"
#include "src/attach/dosbox/pure/pure_clock.h"

/* No device is at this port. Pure resets every port for a new PC, so a handler here marks the old.
 */
enum { MARKED_PORT = 0xfe, OPEN_BUS = 0xff };

static uintptr_t read_marked_port(uintptr_t port, uintptr_t length)
{
    (void)port;
    (void)length;
    return OPEN_BUS;
}

bool machine_open(pure_machine *machine, const attach_system *system, const void *library)
{
    *machine = (pure_machine){.system = system, .image = image_at(library)};
    dosbox_ports ports;
    return !dosbox_find_ports(&machine->image, &ports);
}

void machine_find_clock(pure_machine *machine)
{
    if (machine->has_ports)
        return;
    machine->has_ports = dosbox_find_ports(&machine->image, &machine->ports);
    if (machine->has_ports)
        pure_find_clock(&machine->image, &machine->ports, &machine->clock);
}

bool machine_is_new(const pure_machine *machine)
{
    return !machine->is_attached || machine->ports.readers[MARKED_PORT] != read_marked_port;
}

/* Returns what is missing, or NULL. */
static const char *find_parts(pure_machine *machine)
{
    machine_find_clock(machine);
    if (!machine->has_ports)
        return "its tables of port handlers were not found";
    if (!machine->clock.ms)
        return "its clock was not found";
    if (!machine->mixer)
        machine->mixer = channels_find_mixer(&machine->image);
    return machine->mixer ? NULL : "its mixer was not found";
}

bool machine_attach(pure_machine *machine)
{
    machine_detach(machine);
    const char *missing = find_parts(machine);
    if (missing) {
        attach_refuse(machine->system, PURE_NAME, missing);
        return false;
    }
    if (machine->cache) {
        const dosbox_setup setup = dosbox_identify(&machine->ports);
        own_fm_clear_cache(machine->cache, &setup);
    }
    dosbox_open(&machine->host, machine->system, PURE_NAME, &machine->clock);
    machine->channel = dosbox_mixer_channel;
    machine->channel.keeps_other_chips = true;
    takeover_start(&machine->host, &machine->ports, &machine->channel);
    machine->ports.readers[MARKED_PORT] = read_marked_port;
    machine->is_attached = true;
    return true;
}

void machine_detach(pure_machine *machine)
{
    if (machine->is_attached)
        session_close(&machine->host.session);
    machine->is_attached = machine->host.has_card = false;
    machine->fm_writer = NULL;
}

/* ---- Following Pure's options --------------------------------------------------------------- */

bool machine_was_rebuilt(const pure_machine *machine)
{
    return machine->is_attached && machine->ports.writers[DOSBOX_FM_PORT] != machine->fm_writer;
}

/* No card is added to a PC without FM, because Pure would have no registers to carry on from. */
static bool can_take_card(pure_machine *machine)
{
    if (!dosbox_identify(&machine->ports).has_fm) {
        if (machine->host.session.settings.has_model)
            attach_say(machine->system, ATTACH_WARNING,
                       "the chosen card needs " PURE_NAME "'s FM, which is turned off");
        return false;
    }
    if (!machine->cache)
        machine->cache = own_fm_find_cache(&machine->image, &machine->ports);
    if (!machine->cache)
        attach_refuse(machine->system, PURE_NAME, "its FM registers were not found");
    return machine->cache;
}

void machine_follow(pure_machine *machine)
{
    dosbox *host = &machine->host;
    if (!machine->is_attached || !(machine_was_rebuilt(machine) || host->session.needs_fitting))
        return;
    const fm_controls controls = own_fm_controls_of(host);
    takeover_release();
    host->has_card = host->session.needs_fitting = false;
    if (can_take_card(machine))
        takeover_follow();
    if (host->has_card) {
        channels_wake_fm(machine->mixer);
        own_fm_hand_over(host, machine->cache, &controls);
    }
    machine->fm_writer = machine->ports.writers[DOSBOX_FM_PORT];
}
