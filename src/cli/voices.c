#include "src/cli/voices.h"

#include <stdlib.h>
#include <string.h>

#include "src/common/words.h"
#include "src/media/chips.h"

const char *voices_drum_name(uint32_t voice)
{
    static const char *const names[CHIP_DRUMS] = {"bass", "snare", "tom", "cymbal", "hi-hat"};
    return names[(voice - OPL388_FIRST_DRUM) % CHIP_DRUMS];
}

/* Returns the voices that one item of the list names, or 0. Channels count from 1. */
static uint32_t parse_item(const char *text, size_t length)
{
    uint32_t drums = 0;
    for (uint32_t voice = OPL388_FIRST_DRUM; voice < OPL388_VOICES; voice++)
        if (word_equals_part(text, length, voices_drum_name(voice)) ||
            word_equals_part(text, length, "drums"))
            drums |= 1U << voice;
    if (drums != 0)
        return drums;
    char *end;
    const unsigned long first = strtoul(text, &end, 10);
    const unsigned long last = *end == '-' ? strtoul(end + 1, &end, 10) : first;
    if (end != text + length || first < 1 || last < first || last > OPL388_FIRST_DRUM)
        return 0;
    return (1U << last) - (1U << (first - 1));
}

bool voices_parse(const char *text, uint32_t *voices)
{
    do {
        text += strspn(text, " ");
        const size_t length = strcspn(text, ",");
        const uint32_t item = parse_item(text, length);
        if (item == 0)
            return false;
        *voices |= item;
        text += length;
    } while (*text++ == ',');
    return true;
}
