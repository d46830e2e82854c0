/* A complete FM back end for an emulator in the style of DOSBox. docs/embedding.md explains it. */
#include "emulator.h"

#include <opl388.h>
#include <stdlib.h>
#include <string.h>

static opl388_card *card;
static int16_t last_frame[2];

static const char *error_of(opl388_result result)
{
    return result == OPL388_OK ? NULL : opl388_explain(result);
}

/* Games wait by reading the port, so each access must take as long as it did on the bus. */
static uint8_t read_port(uint16_t port)
{
    const uint8_t value = opl388_in(card, cpu_cycles, port);
    cpu_cycles += opl388_cost(card, OPL388_IN);
    return value;
}

static void write_port(uint16_t port, uint8_t value)
{
    opl388_out(card, cpu_cycles, port, value);
    cpu_cycles += opl388_cost(card, OPL388_OUT);
}

/* The mixer may round its count of frames differently, and ask for one that is not yet complete.
 * Repeating the last frame fills the gap. */
static void mix(int16_t *samples, size_t frames)
{
    size_t done = opl388_render(card, cpu_cycles, samples, frames);
    if (done > 0)
        memcpy(last_frame, &samples[2 * (done - 1)], sizeof last_frame);
    for (; done < frames; done++)
        memcpy(&samples[2 * done], last_frame, sizeof last_frame);
}

const char *fm_open(const char *card_name, uint64_t cpu_hz, uint32_t rate_hz)
{
    opl388_config config = {.clock_hz = cpu_hz, .rate_hz = rate_hz};
    if (!opl388_model_named(card_name, &config.model))
        return error_of(OPL388_BAD_MODEL);
    const opl388_result result = opl388_create(&config, &card);
    if (result != OPL388_OK)
        return error_of(result);
    opl388_reset(card, cpu_cycles);
    for (uint16_t port = 0; port < 0x400; port++) {
        if (opl388_port(card, port))
            io_install(port, read_port, write_port);
    }
    mixer_install(mix);
    return NULL;
}

const char *fm_set_cpu_speed(uint64_t cpu_hz)
{
    return error_of(opl388_set_clock(card, cpu_cycles, cpu_hz));
}

void *fm_save(size_t *size)
{
    const size_t room = opl388_snapshot_size(card);
    void *state = malloc(room);
    *size = state ? opl388_save(card, state, room) : 0;
    return state;
}

const char *fm_load(const void *state, size_t size)
{
    return error_of(opl388_load(card, state, size));
}

void fm_close(void)
{
    opl388_destroy(card);
    card = NULL;
}
