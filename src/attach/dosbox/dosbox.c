#include "src/attach/dosbox/dosbox.h"

#include <stdio.h>

void dosbox_open(dosbox *host, const attach_system *system, const char *name,
                 const dosbox_clock *clock)
{
    *host = (dosbox){.time = {.clock = *clock}};
    session_open(&host->session, system, name);
}

bool dosbox_wants_card(const dosbox *host, const dosbox_setup *setup)
{
    return !setup->other_chip && (setup->has_fm || host->session.settings.has_model);
}

static bool has_sound_blaster_mixer(opl388_model model)
{
    const opl388_mixer mixer = opl388_model_info(model)->mixer;
    return mixer == OPL388_MIXER_PRO || mixer == OPL388_MIXER_SB16;
}

static session_card card_for(const attach_settings *settings, const dosbox_setup *setup)
{
    const opl388_model model = settings->has_model ? settings->model : setup->model;
    /* A card that follows DOSBox follows its levels too, even where DOSBox has no mixer. */
    const bool host_mixes =
        has_sound_blaster_mixer(model) && (setup->has_mixer || !settings->has_model);
    return (session_card){.model = model,
                          .base = setup->base,
                          .rate_hz = setup->rate_hz,
                          .jitter_ns = setup->jitter_ns,
                          .host_mixes = host_mixes,
                          .host_filters = setup->has_filters};
}

void dosbox_fit(dosbox *host, const dosbox_setup *setup)
{
    session *run = &host->session;
    const uint64_t now_ns = dosbox_time_now(&host->time);
    const bool had_card = host->has_card;
    if (setup->other_chip && setup->other_chip != host->setup.other_chip)
        attach_refuse(run->system, run->host_name, setup->other_chip);
    host->setup = *setup;
    host->has_card = false;
    run->needs_fitting = false;
    if (dosbox_wants_card(host, setup)) {
        const session_card card = card_for(&run->settings, setup);
        host->has_card = session_fit(run, now_ns, &card);
        if (host->has_card && !run->is_live)
            session_begin(run);
        return;
    }
    if (!setup->has_fm)
        attach_tell(run->system, ATTACH_DOSBOX_HAS_NO_FM);
    if (had_card) { /* A blank card takes its place, so that its notes stop in the WAV. */
        const session_card blank = run->fitted;
        session_fit(run, now_ns, &blank);
    }
}

void dosbox_finish(dosbox *host)
{
    if (host->session.is_live)
        session_end(&host->session, dosbox_time_now(&host->time));
}

void dosbox_mark_title(const dosbox *host, const char *title, char *marked, size_t room)
{
    if (host->has_card && host->session.settings.title)
        snprintf(marked, room, "%s [opl388: %s]", title,
                 opl388_model_name(host->session.fitted.model));
    else
        snprintf(marked, room, "%s", title);
}

/* ---- The guest's accesses ------------------------------------------------------------------- */

dosbox_port_use dosbox_port(const dosbox *host, uint16_t port)
{
    const uint32_t flags = opl388_port(host->session.bus, port);
    if (flags & OPL388_PORT_MIXER && host->setup.has_mixer && host->session.fitted.host_mixes)
        return DOSBOX_PORT_SHARED;
    return flags ? DOSBOX_PORT_TAKEN : DOSBOX_PORT_LEFT;
}

static uint64_t time_access(dosbox *host, opl388_direction direction)
{
    return dosbox_time_access(&host->time, direction, opl388_cost(host->session.bus, direction));
}

uint8_t dosbox_in(dosbox *host, uint16_t port)
{
    return session_in(&host->session, time_access(host, OPL388_IN), port);
}

void dosbox_out(dosbox *host, uint16_t port, uint8_t value)
{
    session_out(&host->session, time_access(host, OPL388_OUT), port, value);
}

void dosbox_play(dosbox *host, int16_t *samples, size_t frames)
{
    session_play(&host->session, dosbox_time_now(&host->time), samples, frames);
}

/* ---- DOSBox's cache of the registers -------------------------------------------------------- */

enum { SECOND_BANK = 0x100, OPL3_MODE = 0x105, FIRST_KEY = 0xb0, RHYTHM = 0xbd };

static void restore_register(dosbox *host, uint16_t address, uint8_t value)
{
    session *run = &host->session;
    const opl388_model_facts *model = opl388_model_info(run->fitted.model);
    const bool has_two_banks = model->chip->kind == OPL388_YMF262 || model->chip_count == 2;
    if (value == 0 || (address >= SECOND_BANK && !has_two_banks))
        return;
    const uint16_t first_port = has_two_banks ? run->fitted.base : DOSBOX_FM_PORT;
    const uint16_t port = address >= SECOND_BANK ? first_port + 2 : first_port;
    session_out(run, run->now_ns, port, (uint8_t)address);
    session_out(run, run->now_ns, port + 1, value);
}

static bool starts_notes(uint16_t address)
{
    return (uint8_t)address >= FIRST_KEY && (uint8_t)address <= RHYTHM;
}

void dosbox_restore_registers(dosbox *host, const uint8_t registers[DOSBOX_REGISTERS])
{
    const dosbox_setup setup = host->setup;
    dosbox_fit(host, &setup);
    if (!host->has_card)
        return;
    /* The mode opens the second bank, and a note needs its instrument, so the order matters. */
    restore_register(host, OPL3_MODE, registers[OPL3_MODE]);
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint16_t address = 0; address != DOSBOX_REGISTERS; address++)
            if (starts_notes(address) == (pass == 1))
                restore_register(host, address, registers[address]);
}
