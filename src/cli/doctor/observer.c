#include "src/cli/doctor/observer.h"

#include "src/cli/doctor/checks/checks.h"
#include "src/cli/doctor/checks/spoilers.h"

enum { FIRST_BASE = 0x210, LAST_BASE = 0x280, BASE_PORTS = 16, ADLIB_PORT = 0x388 };

static port_role role_of(const analysis *self, uint16_t port)
{
    static const port_role pairs[BASE_PORTS / 2] = {
        ROLE_FM_LEFT, ROLE_FM_RIGHT, ROLE_MIXER, ROLE_DSP, ROLE_FM, ROLE_DSP, ROLE_DSP, ROLE_DSP};
    const uint32_t from_adlib = (uint32_t)port - ADLIB_PORT;
    const uint32_t from_base = (uint32_t)port - self->config.base;
    if (from_adlib < 4)
        return from_adlib < 2 ? ROLE_FM : ROLE_FM_BANK_1;
    if (from_base < BASE_PORTS)
        return pairs[from_base / 2];
    return port >= FIRST_BASE && port < LAST_BASE + BASE_PORTS ? pairs[port % BASE_PORTS / 2]
                                                               : ROLE_OTHER;
}

static void take_write(analysis *self, uint64_t cycle, const port_access *access)
{
    register_write writes[REGISTER_MOST_CHIPS];
    const size_t count = register_decode(&self->decoder, access->flags, access->value, writes);
    if (count > 0) {
        hanging_pause(self, cycle);
        self->writes++;
        self->write_seconds = access->seconds;
    }
    opl388_out(self->card, cycle, access->port, access->value);
    if (access->flags & OPL388_PORT_MIXER)
        mixer_gauge_write(&self->mixer, access->port, access->value);
    waits_write(self, access);
    for (size_t i = 0; i < count; i++) {
        self->registers[writes[i].chip][writes[i].address] = writes[i].value;
        self->written[writes[i].chip][writes[i].address] = true;
        spoilers_write(self, writes[i]);
        notes_write(self, access->seconds, writes[i]);
        samples_write(self, access->seconds, writes[i]);
    }
    if (count > 0 || (access->flags & OPL388_PORT_MIXER))
        spoilers_review(self);
}

void observer_take_access(void *context, const media_access *access)
{
    analysis *const self = context;
    const bool recorded = access->has_recorded && self->trusts_recording;
    uint8_t *const address = &self->addresses[access->port % ISA_PORTS / 2];
    if (!access->is_read && access->port % 2 == 0)
        *address = access->value;
    const port_access seen = {.seconds = (double)access->cycle / (double)self->config.clock_hz,
                              .port = access->port,
                              .value = recorded ? access->recorded : access->value,
                              .is_read = access->is_read,
                              .flags = opl388_port(self->card, access->port),
                              .role = role_of(self, access->port),
                              .address = *address};
    probes_access(self, &seen);
    ports_access(self, &seen);
    if (!access->is_read && seen.flags)
        take_write(self, access->cycle, &seen);
}

void observer_finish(analysis *self, uint64_t end_cycle, bool has_ended)
{
    waits_finish(self);
    notes_finish(self);
    samples_finish(self, (double)end_cycle / (double)self->config.clock_hz);
    spoilers_finish(self);
    probes_finish(self);
    hanging_finish(self, end_cycle, has_ended);
}
