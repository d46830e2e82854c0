#include "tests/card/rig.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double two_pi = 6.283185307179586, frame_hz = 14318180.0 / 288;

void rig_require(bool holds, const char *condition, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
        abort();
    }
}

rig rig_open(opl388_config config)
{
    if (config.clock_hz == 0)
        config.clock_hz = 14318180;
    rig host = {.config = config};
    REQUIRE(opl388_create(&config, &host.card) == OPL388_OK);
    return host;
}

void rig_close(rig *host)
{
    opl388_destroy(host->card);
    free(host->samples);
}

void rig_set(rig *host, const char *option, double value)
{
    REQUIRE(opl388_set(host->card, option, value) == OPL388_OK);
}

void rig_wait_us(rig *host, double microseconds)
{
    host->cycle += (uint64_t)ceil(microseconds * (double)host->config.clock_hz / 1e6);
    opl388_in(host->card, host->cycle, 0); /* tells the card the time */
}

uint8_t rig_in(rig *host, uint16_t port)
{
    const uint8_t value = opl388_in(host->card, host->cycle, port);
    host->cycle += opl388_cost(host->card, OPL388_IN);
    return value;
}

void rig_out(rig *host, uint16_t port, uint8_t value)
{
    opl388_out(host->card, host->cycle, port, value);
    host->cycle += opl388_cost(host->card, OPL388_OUT);
}

void rig_write_at(rig *host, uint16_t port, uint8_t address, uint8_t value)
{
    rig_out(host, port, address);
    rig_wait_us(host, 4);
    rig_out(host, port + 1, value);
    rig_wait_us(host, 24);
}

uint16_t rig_port(const rig *host)
{
    const opl388_model model = host->config.model;
    return model == OPL388_MSX ? 0x7c : model == OPL388_SMS ? 0xf0 : 0x388;
}

void rig_write(rig *host, uint8_t address, uint8_t value)
{
    rig_write_at(host, rig_port(host), address, value);
}

double rig_sine_at(rig *host, uint16_t port, uint8_t channel, double hz)
{
    const uint8_t carrier = (uint8_t)(channel / 3 * 8 + channel % 3 + 3);
    const uint8_t multiple = hz > 6000 ? 4 : 1;
    int block = 1;
    while (ldexp(hz / multiple / frame_hz, 20 - block) > 1023)
        block++;
    const int fnum = (int)ldexp(hz / multiple / frame_hz, 20 - block);
    rig_write_at(host, port, 0x20 + carrier, 0x20 | multiple);
    rig_write_at(host, port, 0x60 + carrier, 0xf0);
    rig_write_at(host, port, 0x80 + carrier, 0x0f);
    rig_write_at(host, port, 0xa0 + channel, (uint8_t)fnum);
    rig_write_at(host, port, 0xb0 + channel, (uint8_t)(0x20 | block << 2 | fnum >> 8));
    return ldexp(fnum * multiple * frame_hz, block - 20);
}

void rig_note(rig *host)
{
    if (rig_port(host) == 0x388) {
        rig_sine_at(host, 0x388, 0, 440);
        return;
    }
    rig_out(host, 0xf2, 1);
    rig_write(host, 0x01, 0x21);
    rig_write(host, 0x02, 0x3f);
    rig_write(host, 0x05, 0xf0);
    rig_write(host, 0x10, 0x22);
    rig_write(host, 0x20, 0x19);
}

void rig_listen(rig *host, double seconds)
{
    opl388_render(host->card, host->cycle, NULL, SIZE_MAX);
    host->frames = (size_t)(seconds * opl388_rate(host->card));
    host->capacity = host->frames;
    free(host->samples);
    host->samples = calloc(host->frames * 2, sizeof *host->samples);
    host->cycle = opl388_cycle_for(host->card, host->frames);
    REQUIRE(opl388_render(host->card, host->cycle, host->samples, host->frames) == host->frames);
}

static int sample(const rig *host, size_t frame, size_t side)
{
    return host->samples[frame * opl388_channels(host->card) + side];
}

int rig_peak(const rig *host, size_t side)
{
    int peak = 0;
    for (size_t i = 0; i < host->frames; i++)
        if (abs(sample(host, i, side)) > peak)
            peak = abs(sample(host, i, side));
    return peak;
}

double rig_rms(const rig *host, size_t side)
{
    double sum = 0;
    for (size_t i = 0; i < host->frames; i++)
        sum += pow(sample(host, i, side), 2);
    return sqrt(sum / (double)host->frames);
}

int rig_steepest(const rig *host, size_t side)
{
    int steepest = 0;
    for (size_t i = 1; i < host->frames; i++) {
        const int step = abs(sample(host, i, side) - sample(host, i - 1, side));
        steepest = step > steepest ? step : steepest;
    }
    return steepest;
}

double rig_amplitude(const rig *host, size_t side, double hz)
{
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < host->frames; i++) {
        const double hann = 1 - cos(two_pi * (double)i / (double)host->frames);
        const double angle = two_pi * hz * (double)i / opl388_rate(host->card);
        real += sample(host, i, side) * hann * cos(angle);
        imaginary += sample(host, i, side) * hann * sin(angle);
    }
    return 2 * hypot(real, imaginary) / (double)host->frames;
}

bool rig_heard_the_same(const rig *a, const rig *b)
{
    const size_t bytes = a->frames * opl388_channels(a->card) * sizeof *a->samples;
    return a->frames == b->frames && memcmp(a->samples, b->samples, bytes) == 0;
}

double decibels(double ratio)
{
    return 20 * log10(ratio);
}
