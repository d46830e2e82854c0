/* A DOS program as a source: the small PC runs it, with the player's card on its bus. */
#include "src/media/formats/formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/media/chips.h"
#include "src/media/program/key_script.h"
#include "src/pc/pc.h"

enum {
    RELEASE_SECONDS = 1, /* lets the last notes die away after a program has ended */
    /* More reads of a missing device than any probe makes, since those count in 16 bits. */
    HOPELESS_READS = 1 << 20
};

#define USE_DOSBOX "; use 'opl388 run -- dosbox' or the DOSBox core"

typedef struct program {
    media_source source;
    media_bus *bus;
    media_description *description;
    pc_machine *pc;
    uint8_t *first_state;
    key_script keys;
    register_decoder decoder; /* not saved: at worst it misses one note after a load */
    uint64_t limit_cycle;
    bool default_limit, warned;
    media_message failure;
    struct {
        uint32_t keys_typed;
        uint64_t write_cycle;  /* of the latest write to the card, or 0 */
        uint32_t futile_reads; /* in a row, of a device that is not there */
        uint16_t futile_port;
    } place;
} program;

/* What a program that reads this port over and over is waiting for, or NULL. */
static const char *missing_device(uint16_t port)
{
    if (port >= 0x210 && port <= 0x28f && port % 16 >= 0xa)
        return "a Sound Blaster's DSP";
    return port == 0x301 || port == 0x331 ? "an MPU-401 MIDI interface" : NULL;
}

static uint64_t cost(const program *self, uint16_t port, opl388_direction direction)
{
    return opl388_port(self->bus->card, port) ? opl388_cost(self->bus->card, direction) : 0;
}

/* A program that plays a note has managed without whatever it looked for. */
static void watch_for_notes(program *self, uint32_t port_flags, uint8_t value)
{
    const opl388_chip chip = chip_of(self->description->card.model)->kind;
    register_write writes[REGISTER_MOST_CHIPS];
    if (register_decode(&self->decoder, port_flags, value, writes) && chip_keys_on(chip, writes[0]))
        pc_waive_needs(self->pc);
}

static uint64_t port_out(void *context, uint64_t cycle, uint16_t port, uint8_t value)
{
    program *const self = context;
    if (cycle >= self->limit_cycle)
        return 0;
    media_bus_access(self->bus, (media_access){.cycle = cycle, .port = port, .value = value});
    const uint32_t port_flags = opl388_port(self->bus->card, port);
    if (port_flags)
        self->place.write_cycle = cycle;
    watch_for_notes(self, port_flags, value);
    self->place.futile_reads = 0;
    if (media_bus_is_full(self->bus))
        pc_pause(self->pc);
    return cost(self, port, OPL388_OUT);
}

static uint64_t port_in(void *context, uint64_t cycle, uint16_t port, uint8_t *value)
{
    program *const self = context;
    if (cycle >= self->limit_cycle || self->place.futile_reads == HOPELESS_READS)
        return 0;
    *value =
        media_bus_access(self->bus, (media_access){.cycle = cycle, .port = port, .is_read = true});
    const bool futile = missing_device(port) && !opl388_port(self->bus->card, port);
    self->place.futile_reads = futile ? self->place.futile_reads + 1 : 0;
    self->place.futile_port = port;
    if (self->place.futile_reads == HOPELESS_READS)
        pc_pause(self->pc);
    return cost(self, port, OPL388_IN);
}

/* Quotes the lowest line of text on the screen, which is where a program gives its reasons. */
static media_message last_line(const program *self)
{
    media_message words = {""};
    pc_screen screen;
    for (size_t row = pc_view_screen(self->pc, &screen) ? PC_ROWS : 0; row-- > 0;) {
        char line[PC_COLUMNS + 1];
        size_t length = 0;
        for (size_t column = 0; column < PC_COLUMNS; column++) {
            const uint8_t character = screen.cells[row][column].character;
            if (character > ' ' && character <= '~')
                line[length++] = (char)character;
            else if (length > 0 && line[length - 1] != ' ')
                line[length++] = ' ';
        }
        length -= length > 0 && line[length - 1] == ' ';
        if (length > 0) {
            media_refuse(&words, "; its last line is \"%.*s\"", (int)length, line);
            break;
        }
    }
    return words;
}

static const char *advice_for(const char *cause)
{
    return strncmp(cause, "needs ", strlen("needs ")) == 0 ? USE_DOSBOX : "";
}

/* Says why the program has failed, in words that follow "the program". Leaves *why alone if it has
 * not. */
static void find_failure(const program *self, media_message *why)
{
    const pc_status status = pc_status_of(self->pc);
    const char *const cause = pc_failure(self->pc), *const need = pc_unmet_need(self->pc);
    const uint8_t code = pc_exit_code(self->pc);
    const bool wrote = self->place.write_cycle != 0;
    if (status == PC_FAILED && need && !*advice_for(cause))
        media_refuse(why, "%s, and then %s" USE_DOSBOX, need, cause);
    else if (status == PC_FAILED)
        media_refuse(why, "%s%s", cause, advice_for(cause));
    else if (self->place.futile_reads == HOPELESS_READS)
        media_refuse(why, "waits at port %x for %s, which is not provided" USE_DOSBOX,
                     self->place.futile_port, missing_device(self->place.futile_port));
    else if (status == PC_ENDED && need && (code != 0 || !wrote))
        media_refuse(why, "%s, found none, and ended with code %d" USE_DOSBOX "%s", need, code,
                     last_line(self).text);
    else if (status == PC_ENDED && code != 0 && !wrote)
        media_refuse(why, "ended with code %d and played nothing%s", code, last_line(self).text);
}

/* Sets the source's end and failure from how the machine stands. */
static void update_outcome(program *self)
{
    const uint32_t clock_hz = pc_clock_hz(self->pc);
    uint64_t end = pc_now(self->pc);
    media_message why = {""};
    find_failure(self, &why);
    if (why.text[0])
        media_refuse(&self->failure, "at %.3f s: the program %s", (double)end / clock_hz, why.text);
    else if (pc_status_of(self->pc) != PC_ENDED)
        end = self->limit_cycle;
    else if (self->place.write_cycle)
        end += (uint64_t)RELEASE_SECONDS * clock_hz;
    self->source.end_cycle = end < self->limit_cycle ? end : self->limit_cycle;
    self->source.failure = why.text[0] ? self->failure.text : NULL;
}

/* At the end of a run, says why it may have been silent or cut short. */
static void explain_end(program *self)
{
    const bool ended = pc_status_of(self->pc) == PC_ENDED;
    const bool gone_quiet = self->place.write_cycle < self->limit_cycle / 2;
    if (ended && pc_exit_code(self->pc) != 0)
        media_warn(self->description, "the program ended with code %d%s", pc_exit_code(self->pc),
                   last_line(self).text);
    else if (!ended && gone_quiet && pc_wants_key(self->pc))
        media_warn(self->description, "the program is waiting for a key; --keys can type some");
    else if (!self->place.write_cycle)
        media_warn(self->description, "the program wrote nothing to the card%s",
                   last_line(self).text);
    if (pc_unmet_need(self->pc))
        media_warn(self->description, "the program %s, and played no note" USE_DOSBOX,
                   pc_unmet_need(self->pc));
    if (!ended && self->default_limit)
        media_warn(self->description,
                   "the program had not ended after %d seconds; --seconds sets another limit",
                   MEDIA_PROGRAM_SECONDS);
    self->warned = true;
}

static uint64_t next_key_cycle(const program *self)
{
    if (self->place.keys_typed == self->keys.count)
        return UINT64_MAX;
    return self->keys.strokes[self->place.keys_typed].ms * (pc_clock_hz(self->pc) / 1000);
}

static bool is_alive(const program *self)
{
    return pc_status_of(self->pc) <= PC_RESIDENT && self->place.futile_reads < HOPELESS_READS;
}

static uint64_t run(media_source *source, uint64_t cycle)
{
    program *const self = (program *)source;
    while (is_alive(self) && pc_now(self->pc) < cycle && !media_bus_is_full(self->bus)) {
        const uint64_t key_cycle = next_key_cycle(self);
        if (pc_now(self->pc) >= key_cycle)
            pc_type(self->pc, self->keys.strokes[self->place.keys_typed++].key);
        else
            pc_run(self->pc, key_cycle < cycle ? key_cycle : cycle);
    }
    update_outcome(self);
    const uint64_t reached = is_alive(self) ? pc_now(self->pc) : cycle;
    if (reached >= source->end_cycle && !source->failure && !self->warned)
        explain_end(self);
    return reached;
}

static void restart(media_source *source)
{
    program *const self = (program *)source;
    pc_load(self->pc, self->first_state, pc_state_size());
    memset(&self->place, 0, sizeof self->place);
    update_outcome(self);
}

static void transfer_machine(program *self, serial *stream)
{
    const size_t size = pc_state_size();
    const bool moves = stream->from || stream->to;
    serial_require(stream, !moves || stream->size - stream->used >= size);
    if (stream->failed)
        return;
    if (stream->from)
        serial_require(stream, pc_load(self->pc, stream->from + stream->used, size) &&
                                   pc_clock_hz(self->pc) == self->description->card.clock_hz);
    else if (stream->to)
        pc_save(self->pc, stream->to + stream->used);
    stream->used += size;
}

static void transfer(media_source *source, serial *stream)
{
    program *const self = (program *)source;
    serial_u32(stream, &self->place.keys_typed, self->keys.count);
    serial_u64(stream, &self->place.write_cycle, UINT64_MAX);
    serial_u32(stream, &self->place.futile_reads, HOPELESS_READS);
    serial_u16(stream, &self->place.futile_port, UINT16_MAX);
    serial_require(stream, !self->place.futile_reads || missing_device(self->place.futile_port));
    transfer_machine(self, stream);
    if (stream->from && !stream->failed)
        update_outcome(self);
}

static void close_program(media_source *source)
{
    program *const self = (program *)source;
    pc_destroy(self->pc);
    free(self->first_state);
    free(self);
}

static const media_source_calls calls = {run, restart, transfer, close_program};

/* Programs find a Sound Blaster's ports, and so a second chip or bank, through this variable. */
static const char *blaster_for(opl388_model model)
{
    switch (model) {
    case OPL388_SB16:
        return "A220 I7 D1 H5 T6";
    case OPL388_SBPRO2:
        return "A220 I7 D1 T4";
    case OPL388_SBPRO1:
        return "A220 I7 D1 T2";
    case OPL388_SB:
        return "A220 I7 D1 T3";
    default:
        return NULL;
    }
}

static bool start(program *self, const media_input *input)
{
    const media_settings *const settings = input->settings;
    if (!key_script_parse(settings->keys, &self->keys, input->why))
        return false;
    const pc_config config = {.program = input->bytes,
                              .size = input->size,
                              .name = input->name,
                              .tail = settings->arguments,
                              .blaster = blaster_for(input->description->card.model),
                              .clock_hz = settings->cpu_hz,
                              .ports = {self, port_out, port_in},
                              .files = settings->files ? *settings->files : (pc_files){0}};
    pc_message why;
    self->pc = pc_create(&config, &why);
    if (!self->pc)
        return media_refuse(input->why, "the program %s%s", why.text, advice_for(why.text));
    self->first_state = malloc(pc_state_size());
    if (!self->first_state)
        return media_refuse(input->why, "%s", opl388_explain(OPL388_NO_MEMORY));
    pc_save(self->pc, self->first_state);

    const double longest = MEDIA_LONGEST_SECONDS;
    self->default_limit = !(settings->seconds > 0);
    const double seconds = self->default_limit           ? MEDIA_PROGRAM_SECONDS
                           : settings->seconds < longest ? settings->seconds
                                                         : longest;
    self->limit_cycle = (uint64_t)(seconds * pc_clock_hz(self->pc));
    return true;
}

static media_source *open_program(const media_input *input)
{
    program *const self = calloc(1, sizeof *self);
    if (!self) {
        media_refuse(input->why, "%s", opl388_explain(OPL388_NO_MEMORY));
        return NULL;
    }
    self->source.calls = &calls;
    self->bus = input->bus;
    self->description = input->description;
    if (!start(self, input)) {
        close_program(&self->source);
        return NULL;
    }
    self->description->format = pc_has_mz_header(input->bytes, input->size) ? "exe" : "com";
    self->description->open_ended = true;
    self->source.machine = self->pc;
    self->description->card.clock_hz = pc_clock_hz(self->pc);
    update_outcome(self);
    return &self->source;
}

const media_format media_program = {pc_has_mz_header, {".com", ".exe"}, open_program};
