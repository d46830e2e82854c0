#include "src/media/formats/capture.h"

#include <stdlib.h>

#include "src/common/bytes.h"
#include "src/media/formats/driver.h"
#include "src/media/formats/survey.h"

typedef struct capture_source {
    media_source source;
    media_bus *bus;
    capture *log;
    capture_survey survey;
    opl388_config card;
    bool two_chips, has_second;
    uint32_t passes;

    capture_cursor cursor;
    uint64_t time;
    uint32_t pass;
    bool awaits_new; /* the log is about to set NEW, and the driver has not yet */
    driver driver;
} capture_source;

static bool sets_new(const capture_command *write)
{
    return write->second && write->address == OPL_NEW && (write->value & 1);
}

/* ---- Playing -------------------------------------------------------------------------------- */

static uint64_t to_cycles(const capture_source *self, uint64_t time)
{
    const uint64_t hz = self->log->time_hz;
    return time / hz * self->card.clock_hz + time % hz * self->card.clock_hz / hz;
}

/* Whether a YMF262 takes this write differently while NEW is clear. */
static bool needs_new(const capture_command *write)
{
    if (write->second)
        return write->address != OPL_NEW;
    const uint32_t speakers = write->value & OPL_SPEAKER_BITS;
    if (write->address >= OPL_CONNECTION && write->address < OPL_CONNECTION + CHIP_CHANNELS)
        return speakers != 0 && speakers != OPL_SPEAKER_BITS;
    return write->address >= OPL_WAVEFORM && (write->value & OPL_OPL3_WAVEFORMS);
}

static void play_write(capture_source *self, capture_command write)
{
    const uint64_t cycle = to_cycles(self, self->time);
    if (write.second && !self->has_second)
        return;

    /* An opening dump lists the registers by address, so NEW may come after writes that need it. */
    const bool too_early = self->awaits_new && needs_new(&write);
    if (too_early)
        driver_write(&self->driver, cycle, true, OPL_NEW, 1);
    if (too_early || sets_new(&write))
        self->awaits_new = false;
    driver_write(&self->driver, cycle, write.second, write.address, write.value);
}

/* Decodes until there is an access to make, or the log has reached `cycle` or its end. */
static const media_access *next_access(capture_source *self, uint64_t cycle)
{
    while (!driver_next(&self->driver) && self->pass < self->passes) {
        capture_command command;
        const capture_step step = self->log->decode(self->log, &self->cursor, &command);
        if (step == CAPTURE_WRITE) {
            play_write(self, command);
        } else if (step == CAPTURE_WAIT) {
            self->time += command.wait;
            if (command.wait > 0 && to_cycles(self, self->time) > cycle)
                break;
        } else if (step != CAPTURE_UNUSED_WRITE) {
            if (self->pass + 1 == self->passes)
                break;
            self->pass++;
            self->cursor = self->survey.loop;
        }
    }
    return driver_next(&self->driver);
}

static uint64_t run(media_source *source, uint64_t cycle)
{
    capture_source *self = (capture_source *)source;
    for (const media_access *next; (next = next_access(self, cycle)); driver_take(&self->driver)) {
        /* A write that pacing would put past the end is made at the end, to keep the length. */
        media_access access = *next;
        if (access.cycle > source->end_cycle) {
            const uint64_t excess = access.cycle - source->end_cycle;
            access.cycle -= excess;
            access.delay -= excess < access.delay ? excess : access.delay;
        }
        if (access.cycle >= cycle && cycle < source->end_cycle)
            break;
        if (media_bus_is_full(self->bus))
            return access.cycle;
        access.in_loop = self->cursor.offset > self->survey.loop.offset;
        media_bus_access(self->bus, access);
    }
    return cycle;
}

static void restart(media_source *source)
{
    capture_source *self = (capture_source *)source;
    self->cursor = self->log->start;
    self->time = 0;
    self->pass = 0;
    self->awaits_new = self->survey.sets_new_at_start && self->has_second && !self->two_chips;
    driver_start(&self->driver, &self->card, self->two_chips);
    if (self->log->assumes_waveforms)
        driver_write(&self->driver, 0, false, OPL_TEST, OPL_WAVEFORM_SELECT);
    if (self->log->assumes_waveforms && self->two_chips && self->has_second)
        driver_write(&self->driver, 0, true, OPL_TEST, OPL_WAVEFORM_SELECT);
}

static void transfer(media_source *source, serial *stream)
{
    capture_source *self = (capture_source *)source;
    serial_u32(stream, &self->cursor.offset, self->log->end);
    serial_u16(stream, &self->cursor.divisor, UINT16_MAX);
    serial_bool(stream, &self->cursor.second);
    serial_u64(stream, &self->time, media_longest(self->log->time_hz));
    serial_u32(stream, &self->pass, UINT32_MAX);
    serial_bool(stream, &self->awaits_new);
    driver_transfer(&self->driver, stream);
    serial_require(stream, self->cursor.offset >= self->log->start.offset);
}

static void close_capture(media_source *source)
{
    free(((capture_source *)source)->log);
    free(source);
}

static const media_source_calls calls = {run, restart, transfer, close_capture};

/* ---- Opening -------------------------------------------------------------------------------- */

bool capture_check_header(const media_input *input, const char *signature, size_t size)
{
    const size_t length = strlen(signature);
    if (memcmp(input->bytes, signature, input->size < length ? input->size : length) != 0)
        return media_refuse(input->why, "offset 0: expected the signature '%s'", signature);
    if (input->size < size)
        return media_refuse(input->why, "offset 0x%lx: cut short inside the header",
                            (unsigned long)input->size);
    return true;
}

/* Takes the card that the log needs, or the one in the settings if its chip can play the log. */
static bool choose_card(capture_source *self, const media_input *input)
{
    media_description *description = input->description;
    opl388_config *card = &description->card;
    card->model = self->log->model;
    card->chip_hz = self->log->chip_hz;
    chip_change_model(card, self->survey.model);
    const opl388_chip wanted = chip_of(card->model)->kind;
    self->two_chips = card->model == OPL388_SBPRO1;
    if (input->settings->choose_model && input->card_index == 0)
        chip_change_model(card, input->settings->model);

    const opl388_chip chip = chip_of(card->model)->kind;
    const char *name = opl388_model_name(card->model);
    if (!chip_has_same_registers(card->model, self->survey.model))
        return media_refuse(input->why, "it is for a %s, and the %s of card %s has other registers",
                            chip_of(self->log->model)->name, chip_of(card->model)->name, name);
    self->has_second = (self->two_chips || wanted == OPL388_YMF262) &&
                       driver_has_second(card->model, self->two_chips);
    if (wanted == OPL388_YMF262 && chip != OPL388_YMF262 && self->survey.sets_new)
        media_warn(description,
                   "it is for a YMF262: card %s leaves out the second bank, stereo, "
                   "four-operator voices and waveforms 4 to 7",
                   name);
    else if (self->survey.has_second_notes && !self->has_second)
        media_warn(description, "card %s leaves out the notes of the second %s", name,
                   self->two_chips ? "chip" : "bank or chip");
    description->mix.centred &= self->two_chips && self->has_second;
    card->clock_hz = chip_clock(card);
    self->card = *card;
    return true;
}

static bool plan_run(capture_source *self, const media_input *input)
{
    const capture *log = self->log;
    const capture_survey *survey = &self->survey;
    const uint64_t loop = survey->has_loop ? survey->length - survey->loop_time : 0;
    const uint32_t wanted = log->loops ? log->loops : input->settings->loops;
    if (!media_plan_passes(input, wanted, survey->length, loop, log->time_hz))
        return false;
    if (log->has_loop_point)
        input->description->loop_seconds = (double)loop / log->time_hz;
    self->passes = input->description->passes;
    self->source.end_cycle = to_cycles(self, survey->length + loop * (self->passes - 1));
    return true;
}

media_source *capture_open(const media_input *input, const capture *log, size_t size,
                           uint32_t *end_offset)
{
    capture_source *self = calloc(1, sizeof *self);
    capture *copy = malloc(size);
    if (!self || !copy) {
        free(self);
        free(copy);
        media_refuse(input->why, "out of memory");
        return NULL;
    }
    self->source.calls = &calls;
    self->bus = input->bus;
    input->description->is_capture = true;
    self->log = memcpy(copy, log, size);
    if (!survey_log(&self->survey, self->log, input) || !choose_card(self, input) ||
        !plan_run(self, input)) {
        close_capture(&self->source);
        return NULL;
    }
    if (end_offset)
        *end_offset = self->survey.end_offset;
    restart(&self->source);
    return &self->source;
}
