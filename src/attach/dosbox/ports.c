/* Each table is three rows of code pointers, for bytes, words and double words. No device is at the
 * highest ports, so a table ends with thousands of copies of its default handler. */
#include "src/attach/dosbox/ports.h"

#include "src/attach/dosbox/dosbox.h"

enum {
    PORTS = 65536 + 3, /* with room for a double word at the last port */
    TABLE_SIZE = 3 * PORTS,
    UNUSED_PORT = 0xffff,
    TIMER_MODE_PORT = 0x43, /* can only be written */
    /* Fewer than the unused ports at the end, so the search touches few of its 48 MB of pages. */
    PROBE_STEP = 2048
};

static bool handles(const uintptr_t *table, uint16_t port)
{
    return table[port] != table[UNUSED_PORT];
}

static bool is_table(const host_image *image, const uintptr_t *table)
{
    if (table[UNUSED_PORT] != table[TABLE_SIZE - 1] || !handles(table, DOSBOX_TIMER_PORT) ||
        table[DOSBOX_TIMER_PORT + 2] != table[DOSBOX_TIMER_PORT])
        return false;
    /* A card may already be at the ISA ports. */
    for (size_t i = DOSBOX_ISA_PORTS; i < TABLE_SIZE; i++)
        if (!range_holds(image->code, table[i]))
            return false;
    return true;
}

/* Returns how many tables there are in `data`. */
static uint32_t find_tables(const host_image *image, address_range data, dosbox_ports *ports)
{
    uintptr_t *words = pointer_to(data.start);
    const size_t count = (data.end - data.start) / sizeof *words;
    uint32_t found = 0;
    for (size_t end = TABLE_SIZE - 1; end < count; end += PROBE_STEP) {
        const uintptr_t handler = words[end];
        if (!range_holds(image->code, handler))
            continue;
        while (end < count && words[end] == handler)
            end++;
        uintptr_t *table = &words[end - TABLE_SIZE];
        if (!is_table(image, table))
            continue;
        found++;
        if (handles(table, TIMER_MODE_PORT))
            ports->writers = (dosbox_writer *)table;
        else
            ports->readers = (dosbox_reader *)table;
    }
    return found;
}

bool dosbox_find_ports(const host_image *image, dosbox_ports *ports)
{
    *ports = (dosbox_ports){0};
    uint32_t found = 0;
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++)
        found += find_tables(image, image->data[i], ports);
    if (found != 2 || !ports->readers || !ports->writers)
        return false;
    ports->no_reader = ports->readers[UNUSED_PORT];
    ports->no_writer = ports->writers[UNUSED_PORT];
    return true;
}
