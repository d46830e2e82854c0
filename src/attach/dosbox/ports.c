/* The port tables are two long runs of code pointers. The clock is the globals that the handler of
 * the PC's timer reads: unlike the FM handler, that one is there whatever the settings. */
#define _GNU_SOURCE
#include "src/attach/dosbox/ports.h"

#include <link.h>

#include "sdlpatch/hosts/dosbox/globals.h"

enum {
    PORTS = 65536 + 3,      /* with room for a double word at the last port */
    TABLE_SIZE = 3 * PORTS, /* bytes, words and double words */
    TABLES = 2,
    UNUSED_PORT = 0xffff,
    TIMER_COUNT_PORT = 0x40,
    TIMER_MODE_PORT = 0x43, /* can only be written */
};

typedef struct program {
    address_range code, data;
} program;

/* The first object that is listed is the program itself. */
static int note_segments(struct dl_phdr_info *object, size_t size, void *result)
{
    (void)size;
    program *image = result;
    for (const ElfW(Phdr) *segment = object->dlpi_phdr;
         segment < &object->dlpi_phdr[object->dlpi_phnum]; segment++) {
        const uintptr_t start = object->dlpi_addr + segment->p_vaddr;
        const address_range range = {start, start + segment->p_memsz};
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_X)
            image->code = range;
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W)
            image->data = range;
    }
    return 1;
}

static program this_program(void)
{
    program image = {0};
    dl_iterate_phdr(note_segments, &image);
    return image;
}

static void *pointer_to(uintptr_t address)
{
    return (void *)address; /* NOLINT(performance-no-int-to-ptr): the loader gives numbers */
}

/* Returns how many tables there are. A table cannot hide between two probes PORTS apart, so this
 * touches little of the 48 MB that it searches. */
static uint32_t find_tables(const program *image, uintptr_t *tables[TABLES])
{
    const uintptr_t start = (image->data.start + sizeof start - 1) & ~(sizeof start - 1);
    uintptr_t *words = pointer_to(start);
    const size_t count = image->data.end > start ? (image->data.end - start) / sizeof *words : 0;
    uint32_t found = 0;
    for (size_t probe = PORTS; probe < count; probe += PORTS) {
        size_t first = probe;
        while (first > 0 && range_holds(image->code, words[first - 1]))
            first--;
        while (probe < count && range_holds(image->code, words[probe]))
            probe++;
        if ((probe - first) % TABLE_SIZE != 0)
            continue;
        for (; first < probe; first += TABLE_SIZE, found++)
            tables[found % TABLES] = &words[first];
    }
    return found;
}

static bool handles(const uintptr_t *table, uint16_t port)
{
    return table[port] != table[UNUSED_PORT];
}

bool dosbox_find_ports(dosbox_ports *ports)
{
    const program image = this_program();
    uintptr_t *tables[TABLES];
    if (find_tables(&image, tables) != TABLES)
        return false;
    const bool writers_first = handles(tables[0], TIMER_MODE_PORT);
    uintptr_t *writers = tables[writers_first ? 0 : 1];
    uintptr_t *readers = tables[writers_first ? 1 : 0];
    if (!handles(writers, TIMER_COUNT_PORT) || !handles(writers, TIMER_MODE_PORT) ||
        !handles(readers, TIMER_COUNT_PORT) || handles(readers, TIMER_MODE_PORT))
        return false;
    ports->readers = (dosbox_reader *)readers;
    ports->writers = (dosbox_writer *)writers;
    ports->no_reader = ports->readers[UNUSED_PORT];
    ports->no_writer = ports->writers[UNUSED_PORT];
    return true;
}

/* Whether this is the clock of a machine that has not started yet. */
static bool is_plausible(const dosbox_clock *clock)
{
    return *clock->ms == 0 && *clock->cycles_in_ms > 0 && *clock->cycles_in_slice == 0 &&
           *clock->cycles_after_slice >= 0 && *clock->cycles_after_slice <= *clock->cycles_in_ms;
}

bool dosbox_find_clock(const dosbox_ports *ports, dosbox_clock *clock)
{
    const program image = this_program();
    const uintptr_t handler = (uintptr_t)ports->readers[TIMER_COUNT_PORT];
    static const uint8_t sizes[] = {sizeof(int32_t), sizeof(int32_t), sizeof(int32_t),
                                    sizeof(uint64_t)};
    uintptr_t globals[sizeof sizes];
    if (!globals_read_by(handler, image.code, image.data, sizes, globals, sizeof sizes))
        return false;
    clock->cycles_in_ms = pointer_to(globals[0]);
    clock->cycles_after_slice = pointer_to(globals[1]);
    clock->cycles_in_slice = pointer_to(globals[2]);
    clock->ms = pointer_to(globals[3]);
    return is_plausible(clock);
}
