#include "src/cli/doctor/analysis.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_BASE = 0x220, FIRST_BASE = 0x210, LAST_BASE = 0x280, BASE_PORTS = 16 };
enum { ADLIB_PORT = 0x388 };

exam *exam_create(const media_description *description, const media_settings *settings)
{
    exam *const test = calloc(1, sizeof *test);
    if (!test)
        return NULL;
    test->config = description->card;
    test->config.exact = true;
    test->config.rate_hz = 0;
    test->chip = chip_of(test->config.model)->kind;
    test->is_program = description->open_ended;
    test->is_capture = !test->is_program && strcmp(description->format, "trace") != 0;
    test->trusts_recording = !settings->choose_model;
    if (!test->config.base)
        test->config.base = USUAL_BASE;
    if (opl388_create(&test->config, &test->card) != OPL388_OK) {
        free(test);
        return NULL;
    }
    for (size_t i = 0; i < settings->option_count; i++)
        opl388_set(test->card, settings->options[i].name, settings->options[i].value);
    return test;
}

void exam_destroy(exam *test)
{
    opl388_destroy(test->card);
    free(test);
}

const char *exam_chip_name(const exam *test)
{
    static const char *const names[] = {[OPL388_YMF262] = "YMF262 (OPL3)",
                                        [OPL388_YM3812] = "YM3812 (OPL2)",
                                        [OPL388_YM2413] = "YM2413 (OPLL)"};
    return names[test->chip];
}

bool exam_option_is_on(const exam *test, const char *name)
{
    double value;
    return opl388_get(test->card, name, &value) == OPL388_OK && value != 0;
}

double exam_tick_seconds(const exam *test, uint32_t ticks)
{
    return (double)ticks / chip_clock(&test->config);
}

double exam_frame_seconds(const exam *test)
{
    return exam_tick_seconds(test, chip_of(test->config.model)->frame_ticks);
}

/* Channels 9 to 17 are in a YMF262's second bank, or in a second chip. */
static register_write locate(const exam *test, uint32_t channel, uint32_t address)
{
    const bool upper = channel >= CHANNELS_IN_BANK, banked = test->chip == OPL388_YMF262;
    register_write place = {.address =
                                (uint16_t)(address + (upper && banked ? REGISTER_SECOND_BANK : 0)),
                            .chip = upper && !banked};
    place.value = test->registers[place.chip][place.address];
    return place;
}

uint8_t exam_channel_register(const exam *test, uint32_t channel, uint32_t address)
{
    return locate(test, channel, address + channel % CHANNELS_IN_BANK).value;
}

register_write exam_carrier_register(const exam *test, uint32_t channel, uint32_t address)
{
    const uint32_t in_bank = channel % CHANNELS_IN_BANK;
    return locate(test, channel, address + in_bank / 3 * 8 + in_bank % 3 + 3);
}

voice_name exam_voice_name(const exam *test, uint32_t voice)
{
    static const char *const drums[] = {"bass drum", "snare", "tom", "cymbal", "hi-hat"};
    enum { DRUMS = sizeof drums / sizeof *drums };
    voice_name name;
    if (voice >= OPL388_FIRST_DRUM)
        snprintf(name.text, sizeof name.text, "the %s", drums[(voice - OPL388_FIRST_DRUM) % DRUMS]);
    else if (voice >= CHANNELS_IN_BANK && test->chip != OPL388_YMF262)
        snprintf(name.text, sizeof name.text, "the right chip's channel %u",
                 (unsigned)(voice - CHANNELS_IN_BANK));
    else
        snprintf(name.text, sizeof name.text, "channel %u", (unsigned)voice);
    return name;
}

static port_role role_of(const exam *test, uint16_t port)
{
    static const port_role pairs[BASE_PORTS / 2] = {
        ROLE_FM_LEFT, ROLE_FM_RIGHT, ROLE_MIXER, ROLE_DSP, ROLE_FM, ROLE_DSP, ROLE_DSP, ROLE_DSP};
    const uint32_t from_adlib = (uint32_t)port - ADLIB_PORT;
    const uint32_t from_base = (uint32_t)port - test->config.base;
    if (from_adlib < 4)
        return from_adlib < 2 ? ROLE_FM : ROLE_FM_BANK_1;
    if (from_base < BASE_PORTS)
        return pairs[from_base / 2];
    return port >= FIRST_BASE && port < LAST_BASE + BASE_PORTS ? pairs[port % BASE_PORTS / 2]
                                                               : ROLE_OTHER;
}

static void take_write(exam *test, uint64_t cycle, const exam_access *access)
{
    register_write writes[REGISTER_MOST_CHIPS];
    const size_t count = register_decode(&test->decoder, access->flags, access->value, writes);
    if (count > 0) {
        leftovers_pause(test, cycle);
        test->writes++;
        test->write_seconds = access->seconds;
    }
    opl388_out(test->card, cycle, access->port, access->value);
    pace_write(test, access);
    for (size_t i = 0; i < count; i++) {
        test->registers[writes[i].chip][writes[i].address] = writes[i].value;
        test->written[writes[i].chip][writes[i].address] = true;
        notes_write(test, access->seconds, writes[i]);
        samples_write(test, access->seconds, writes[i]);
    }
}

void exam_observe(void *context, const media_access *access)
{
    exam *const test = context;
    const bool recorded = access->has_recorded && test->trusts_recording;
    uint8_t *const address = &test->addresses[access->port % ISA_PORTS / 2];
    if (!access->is_read && access->port % 2 == 0)
        *address = access->value;
    const exam_access seen = {.seconds = (double)access->cycle / (double)test->config.clock_hz,
                              .port = access->port,
                              .value = recorded ? access->recorded : access->value,
                              .is_read = access->is_read,
                              .flags = opl388_port(test->card, access->port),
                              .role = role_of(test, access->port),
                              .address = *address};
    probes_access(test, &seen);
    fit_access(test, &seen);
    if (!access->is_read && seen.flags)
        take_write(test, access->cycle, &seen);
}

void exam_finish(exam *test, uint64_t end_cycle, bool for_good)
{
    pace_finish(test);
    notes_finish(test);
    probes_finish(test);
    samples_finish(test, (double)end_cycle / (double)test->config.clock_hz);
    leftovers_finish(test, end_cycle, for_good);
}
