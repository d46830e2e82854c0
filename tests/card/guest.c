#include "tests/card/guest.h"

#include <math.h>
#include <stdlib.h>

#include "tests/support/random.h"

/* Keeps no waits. */
static void poke(rig *host, uint16_t port, uint32_t address, uint32_t value)
{
    opl388_out(host->card, host->cycle, port, (uint8_t)address);
    opl388_out(host->card, host->cycle, port + 1, (uint8_t)value);
}

static void write_register(rig *host, uint64_t *seed)
{
    static const uint16_t opl_ports[] = {0x388, 0x388, 0x220, 0x222};
    const bool opl = rig_port(host) == 0x388;
    const uint16_t port = opl ? opl_ports[random_below(seed, 4)] : rig_port(host);
    const uint32_t address = random_below(seed, opl ? 0xf6 : 0x39);
    const uint32_t value = random_below(seed, 256);
    const bool is_level = opl && address >= 0x40 && address < 0x60;
    poke(host, port, address, is_level ? value & 0x1f : value);
}

uint8_t guest_step(rig *host, uint64_t *seed)
{
    static const uint8_t mixer_registers[] = {0x00, 0x06, 0x0a, 0x22, 0x26, 0x31, 0x34};
    host->cycle += random_below(seed, 4000);
    const uint32_t choice = random_below(seed, 100);
    const uint32_t value = random_below(seed, 256);
    if (choice < 2) {
        poke(host, 0x224, mixer_registers[random_below(seed, 7)], value | 0xcc);
        opl388_out(host->card, host->cycle, 0xf2, value % 8 ? 1 : 0);
    } else if (choice < 3) {
        opl388_set_clock(host->card, host->cycle, 10000000 + 33333 * (uint64_t)value);
    } else if (choice < 6) {
        poke(host, 0x388, 2 + value % 3, value % 3 == 2 ? value : value | 0xf0);
    } else {
        for (uint32_t i = choice < 10 ? 20 : 1; i > 0; i--)
            write_register(host, seed);
    }
    return opl388_in(host->card, host->cycle, 0x388);
}

static void fall_silent(rig *host)
{
    const bool opl = rig_port(host) == 0x388;
    for (uint32_t i = 0; i < 0x16; i++) {
        poke(host, rig_port(host), opl ? 0x80 + i : 0x06 + i % 2, 0xff);
        poke(host, rig_port(host), opl ? 0xb0 + i % 14 : 0x20 + i % 9, 0);
    }
    host->cycle += 5000000;
}

void guest_meddle(rig *host, uint64_t *seed)
{
    size_t options = 0;
    while (opl388_option_at(options))
        options++;
    const opl388_option *option = opl388_option_at(random_below(seed, (uint32_t)options + 4));
    if (option) {
        const double span = fmin(option->max - option->min, 100);
        const double value = option->max - option->min > 1000
                                 ? option->min
                                 : option->max - random_below(seed, (uint32_t)span / 2 + 2);
        opl388_set(host->card, option->name, value);
    } else if (random_below(seed, 2)) {
        opl388_mute(host->card, (uint32_t)random_next(seed));
    } else {
        fall_silent(host);
    }
}

void guest_collect(rig *host, size_t room)
{
    const size_t channels = opl388_channels(host->card);
    for (size_t got = room; got == room; host->frames += got) {
        if (host->frames + room > host->capacity) {
            host->capacity = 2 * (host->frames + room);
            host->samples = realloc(host->samples, host->capacity * channels * sizeof(int16_t));
            REQUIRE(host->samples != NULL);
        }
        got = opl388_render(host->card, host->cycle, &host->samples[host->frames * channels], room);
    }
}
