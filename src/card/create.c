/* Making, resetting and freeing a card. */
#include "src/card/create.h"

#include <stdlib.h>
#include <string.h>

#include "src/card/controls.h"

enum {
    LAST_BASE = 0x10000 - BASE_PORTS,
    LEAST_RATE_HZ = 8000,
    MOST_RATE_HZ = 384000,
    CHIP_HZ_RANGE = 4 /* times above or below the standard crystal */
};

static opl388_config with_defaults(opl388_config config, const card_model *model)
{
    if (config.chip_hz == 0)
        config.chip_hz = model->chip->facts.standard_hz;
    if (config.base == 0)
        config.base = OPL388_DEFAULT_BASE;
    return config;
}

static opl388_result check(const opl388_config *config, const card_model *model)
{
    const uint32_t standard_hz = model->chip->facts.standard_hz;
    if (config->clock_hz == 0)
        return OPL388_BAD_CLOCK;
    if (config->chip_hz < standard_hz / CHIP_HZ_RANGE ||
        config->chip_hz > standard_hz * CHIP_HZ_RANGE)
        return OPL388_BAD_CHIP_CLOCK;
    if (config->rate_hz != 0 &&
        (config->exact || config->rate_hz < LEAST_RATE_HZ || config->rate_hz > MOST_RATE_HZ))
        return OPL388_BAD_RATE;
    return config->base > LAST_BASE ? OPL388_BAD_BASE : OPL388_OK;
}

static void build(opl388_card *card, const opl388_config *config, const card_model *model)
{
    card->config = *config;
    card->model = model;
    const bool mono = model->facts.chip_count * model->chip->facts.outputs == 1;
    card->output = output_design_for(model->low_pass, mono, card_frame_hz(card));
    card->options = options_initial();
    card->state.time.clock_hz = config->clock_hz;
    if (config->rate_hz != 0)
        resampler_open(&card->resampler, config->chip_hz, model->chip->facts.frame_ticks,
                       config->rate_hz);
}

opl388_result opl388_create(const opl388_config *config, opl388_card **card)
{
    *card = NULL;
    const card_model *model = card_model_of(config->model);
    if (!model)
        return OPL388_BAD_MODEL;
    const opl388_config full = with_defaults(*config, model);
    const opl388_result result = check(&full, model);
    if (result != OPL388_OK)
        return result;

    enum { ALIGNMENT = _Alignof(opl388_card) };
    char *allocation = calloc(1, sizeof(opl388_card) + ALIGNMENT);
    if (!allocation)
        return OPL388_NO_MEMORY;
    opl388_card *made = (void *)(allocation + (ALIGNMENT - (uintptr_t)allocation % ALIGNMENT));
    made->allocation = allocation;
    build(made, &full, model);
    opl388_reset(made, 0);
    *card = made;
    return OPL388_OK;
}

void opl388_destroy(opl388_card *card)
{
    if (card)
        free(card->allocation);
}

void card_power_on(const opl388_card *card, card_state *state, uint64_t clock_hz, uint64_t cycle)
{
    const card_model *model = card->model;
    memset(state, 0, sizeof *state);
    state->time = timebase_start(clock_hz, card->config.chip_hz, cycle);
    state->mutes = mutes_start();
    state->output = output_start();
    mixer_reset(&state->mixer, model->facts.mixer);
    for (uint32_t i = 0; i < model->facts.chip_count; i++) {
        chip_socket *socket = &state->sockets[i];
        socket->queue.capacity = WRITE_SLOTS / model->facts.chip_count;
        fm_reset(&socket->chip, model->chip);
        if (model->chip->is_opl)
            opl_timers_reset(&socket->timers, model->chip->opl_model);
    }
}

void opl388_reset(opl388_card *card, uint64_t cycle)
{
    card_power_on(card, &card->state, card->state.time.clock_hz, cycle);
    controls_apply(card, true);
    resampler_restart(&card->resampler, 0);
}
