/* What a format gives the player: a source of port accesses. To add a format, write its
 * media_format and list it in formats/identify.c. A log of register writes needs less: see
 * capture.h. */
#ifndef SRC_MEDIA_SOURCE_H
#define SRC_MEDIA_SOURCE_H

#include "src/common/serial.h"
#include "src/media/media.h"
#include "src/media/registers.h"

/* ---- The bus: how a source reaches the card ----------------------------------------------------
 */

typedef struct media_bus {
    opl388_card *card; /* NULL until media_make_card() */
    media_observer *observer;
    void *context;
    uint64_t last_cycle; /* an instruction that straddles the end makes its accesses here */
    uint32_t writes;     /* since the player last took the sound */

    bool has_notes;   /* a key has been turned on */
    opl388_chip chip; /* this and the decoder serve to notice the first key-on */
    register_decoder decoder;
} media_bus;

/* Makes the access, and returns the value written or read. */
uint8_t media_bus_access(media_bus *bus, media_access access);

/* Whether run() should return soon, because the card keeps only so many unrendered writes. */
static inline bool media_bus_is_full(const media_bus *bus)
{
    enum { MOST_WRITES = 1024 };
    return bus->writes >= MOST_WRITES;
}

/* ---- A source ------------------------------------------------------------------------------- */

typedef struct media_source media_source;

typedef struct media_source_calls {
    /* Makes the accesses that come before `cycle`, and returns a cycle that no later access
     * precedes: `cycle` or a little more, or less if the bus is full. If `cycle` is end_cycle, the
     * accesses at it are made too. */
    uint64_t (*run)(media_source *source, uint64_t cycle);
    /* Goes back to cycle 0. */
    void (*restart)(media_source *source);
    /* Counts, saves or loads the place that it has reached, always in the same number of bytes.
     * After a failed load the player loads the earlier state again. */
    void (*transfer)(media_source *source, serial *stream);
    void (*close)(media_source *source);
} media_source_calls;

/* The first member of each format's own structure. */
struct media_source {
    const media_source_calls *calls;
    uint64_t end_cycle;         /* of the whole run; a program lowers it when it ends or fails */
    const char *failure;        /* see media_failure() */
    struct pc_machine *machine; /* see media_machine() */
};

/* ---- A format ------------------------------------------------------------------------------- */

/* The bytes, the bus and the description outlive the source. The rest last only for open(). */
typedef struct media_input {
    const uint8_t *bytes; /* unpacked */
    size_t size;
    const char *name;
    uint32_t card_index; /* which card to play, of a file whose card_count is more than 1 */
    const media_settings *settings;
    media_bus *bus;
    media_description *description;
    media_message *why;
} media_input;

typedef struct media_format {
    bool (*has_content)(const uint8_t *bytes, size_t size); /* whether it has the signature */
    const char *extensions[2]; /* such as ".imf", for when no format knows the content */
    /* Checks the file and fills in the description, whose card starts as the settings ask and needs
     * at least a clock_hz. The player cuts the run at the settings' `seconds`. Returns NULL after
     * media_refuse() if the file cannot be played. */
    media_source *(*open)(const media_input *input);
} media_format;

/* Makes the description's card, for a format that needs it while it checks the file. Otherwise the
 * player does, after open(). */
opl388_result media_make_card(const media_input *input);

/* Decides the description's passes: one of length `pass`, then the last `loop` of it again until
 * there have been `wanted`. Lengths count 1/`hz` seconds. Refuses a run that is too long. */
bool media_plan_passes(const media_input *input, uint32_t wanted, uint64_t pass, uint64_t loop,
                       uint64_t hz);

/* MEDIA_LONGEST_HOURS in 1/`hz` seconds, or UINT64_MAX if that is less. */
uint64_t media_longest(uint64_t hz);

void media_warn(media_description *description, const char *format, ...) PRINTF_LIKE(2, 3);

/* Marks the latest warning as the reason that the file is silent. */
void media_blame_silence(media_description *description);

#endif
