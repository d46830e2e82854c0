#include "src/cli/doctor/mixer_gauge.h"

#include <stdlib.h>

#include "src/media/chips.h"

enum { FRAMES = 256, QUIETEST_DIVISOR = 100, TONE_WRITES = 4 };

/* The card takes one write in each cycle of this clock, well after the chip's wait. */
enum { CLOCK_HZ = 10000 };

static void measure(mixer_gauge *self, int32_t peaks[2])
{
    int16_t samples[2 * FRAMES];
    opl388_render(self->card, self->cycle += 2, NULL, SIZE_MAX);
    self->cycle = opl388_cycle_for(self->card, FRAMES);
    const size_t frames = opl388_render(self->card, self->cycle, samples, FRAMES);
    peaks[0] = peaks[1] = 0;
    for (size_t i = 0; i < 2 * frames; i++)
        peaks[i % 2] = abs(samples[i]) > peaks[i % 2] ? abs(samples[i]) : peaks[i % 2];
}

static void start_tone(mixer_gauge *self, opl388_model model)
{
    static const uint8_t opl[TONE_WRITES][2] = {
        {0x23, 0x21}, {0x63, 0xf0}, {0xa0, 0x44}, {0xb0, 0x32}};
    static const uint8_t opll[TONE_WRITES][2] = {
        {0x01, 0x21}, {0x05, 0xf0}, {0x10, 0x22}, {0x20, 0x19}};
    const uint16_t port = opl388_model_info(model)->address_port;
    for (size_t i = 0; i < TONE_WRITES; i++) {
        const uint8_t *write = chip_of(model)->kind == OPL388_YM2413 ? opll[i] : opl[i];
        opl388_out(self->card, self->cycle++, port, write[0]);
        opl388_out(self->card, self->cycle++, (uint16_t)(port + 1), write[1]);
    }
}

bool mixer_gauge_open(mixer_gauge *self, const opl388_config *card, bool has_mixer)
{
    *self = (mixer_gauge){.is_stale = true};
    const opl388_config config = {.clock_hz = CLOCK_HZ, .model = card->model, .base = card->base};
    if (opl388_create(&config, &self->card) != OPL388_OK)
        return false;
    opl388_set(self->card, "glide-time", 0);
    opl388_set(self->card, "mixer", 0);
    start_tone(self, card->model);
    int32_t peaks[2];
    measure(self, peaks);
    self->full_peak = peaks[0];
    opl388_set(self->card, "mixer", has_mixer);
    return true;
}

void mixer_gauge_close(mixer_gauge *self)
{
    opl388_destroy(self->card);
}

void mixer_gauge_write(mixer_gauge *self, uint16_t port, uint8_t value)
{
    opl388_out(self->card, self->cycle, port, value);
    self->is_stale = true;
}

uint32_t mixer_gauge_open_sides(mixer_gauge *self)
{
    if (self->is_stale) {
        int32_t peaks[2];
        measure(self, peaks);
        const int32_t quietest = self->full_peak / QUIETEST_DIVISOR;
        self->open_sides =
            (peaks[0] > quietest ? SIDE_LEFT : 0U) | (peaks[1] > quietest ? SIDE_RIGHT : 0U);
        self->is_stale = false;
    }
    return self->open_sides;
}
