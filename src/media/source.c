/* What every format shares: the bus, its messages and the length of the run. */
#include "src/media/source.h"

#include <stdarg.h>
#include <stdio.h>

#include "src/common/invariant.h"
#include "src/media/chips.h"

static void watch_for_notes(media_bus *bus, const media_access *access)
{
    register_write writes[REGISTER_MOST_CHIPS];
    const uint32_t flags = opl388_port(bus->card, access->port);
    if (register_decode(&bus->decoder, flags, access->value, writes) > 0)
        bus->has_notes = chip_keys_on(bus->chip, writes[0]) != 0;
}

uint8_t media_bus_access(media_bus *bus, media_access access)
{
    if (access.cycle > bus->last_cycle)
        access.cycle = bus->last_cycle;
    if (access.is_read) {
        access.value = opl388_in(bus->card, access.cycle, access.port);
    } else {
        opl388_out(bus->card, access.cycle, access.port, access.value);
        bus->writes++;
        if (!bus->has_notes)
            watch_for_notes(bus, &access);
    }
    if (bus->observer)
        bus->observer(bus->context, &access);
    return access.value;
}

opl388_result media_make_card(const media_input *input)
{
    input->bus->chip = chip_of(input->description->card.model)->kind;
    return opl388_create(&input->description->card, &input->bus->card);
}

uint64_t media_longest(uint64_t hz)
{
    const uint64_t seconds = MEDIA_LONGEST_SECONDS;
    return hz > UINT64_MAX / seconds ? UINT64_MAX : hz * seconds;
}

bool media_plan_passes(const media_input *input, uint32_t wanted, uint64_t pass, uint64_t loop,
                       uint64_t hz)
{
    media_description *description = input->description;
    description->seconds = (double)pass / (double)hz;
    description->passes = 1;
    if (wanted <= 1)
        return true;
    if (loop == 0) {
        if (wanted != MEDIA_FOREVER)
            media_warn(description, "it has no loop, so it plays once");
        return true;
    }
    const uint64_t longest = media_longest(hz);
    const uint64_t most_repeats = pass < longest ? (longest - pass) / loop : 0;
    if (wanted - 1 <= most_repeats) {
        description->passes = wanted;
        return true;
    }
    description->passes = (uint32_t)most_repeats + 1;
    if (wanted == MEDIA_FOREVER || input->settings->seconds > 0)
        return true;
    return media_refuse(input->why, "%lu loops would pass the limit of %d hours of sound",
                        (unsigned long)input->settings->loops, MEDIA_LONGEST_HOURS);
}

void media_warn(media_description *description, const char *format, ...)
{
    if (description->warning_count == MEDIA_MOST_WARNINGS)
        return;
    media_message *warning = &description->warnings[description->warning_count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning->text, sizeof warning->text, format, arguments);
    va_end(arguments);
}

void media_blame_silence(media_description *description)
{
    INVARIANT(description->warning_count > 0);
    description->silence = description->warnings[description->warning_count - 1].text;
}
