/* A port trace as a source. It is checked whole when it is opened, and then read again as it plays,
 * so that however long it is, it needs no memory beyond its own text. */
#include "src/media/formats/formats.h"

#include <stdlib.h>
#include <string.h>

#include "src/media/registers.h"
#include "src/trace/reader.h"

/* The card holds this many writes without working out the sound between them. */
enum { FEW_WRITES = 4096 };

typedef struct trace_source {
    media_source source;
    media_bus *bus;
    char *narrowed; /* the text, if the file is in UTF-16 or UTF-32 */
    trace_text text;
    size_t first_offset; /* of the timed lines */
    uint64_t pass_cycles;
    uint32_t passes;

    uint32_t offset; /* of the next line to play */
    uint32_t pass;
} trace_source;

/* ---- Playing -------------------------------------------------------------------------------- */

static uint64_t run(media_source *source, uint64_t cycle)
{
    trace_source *trace = (trace_source *)source;
    media_message unused;
    trace_reader reader = {.text = trace->text, .offset = trace->offset, .why = &unused};
    while (trace->pass < trace->passes) {
        media_access access;
        if (trace_read_access(&reader, &access) == TRACE_ACCESS) {
            access.cycle += trace->pass * trace->pass_cycles;
            if (access.cycle >= cycle && cycle < source->end_cycle)
                break;
            if (media_bus_is_full(trace->bus))
                return access.cycle;
            media_bus_access(trace->bus, access);
        } else {
            /* The next pass starts only when its time has come, so an empty one costs nothing. */
            const bool is_due = (trace->pass + 1) * trace->pass_cycles <= cycle;
            if (!is_due || trace->pass + 1 == trace->passes)
                break;
            trace->pass++;
            reader.offset = trace->first_offset;
        }
        trace->offset = (uint32_t)reader.offset;
    }
    return cycle;
}

static void restart(media_source *source)
{
    trace_source *trace = (trace_source *)source;
    trace->offset = (uint32_t)trace->first_offset;
    trace->pass = 0;
}

static void transfer(media_source *source, serial *stream)
{
    trace_source *trace = (trace_source *)source;
    serial_u32(stream, &trace->offset, (uint32_t)trace->text.size);
    serial_u32(stream, &trace->pass, UINT32_MAX);
}

static void close_trace(media_source *source)
{
    free(((trace_source *)source)->narrowed);
    free(source);
}

static const media_source_calls calls = {run, restart, transfer, close_trace};

/* ---- Opening -------------------------------------------------------------------------------- */

typedef struct trace_survey {
    uint64_t last_cycle;
    uint64_t outs, decoded_outs;
} trace_survey;

static bool has_content(const uint8_t *bytes, size_t size)
{
    char narrow[4096];
    trace_reader reader = {
        .text = {(const char *)bytes, size < MEDIA_MEGABYTE ? size : MEDIA_MEGABYTE}};
    const size_t width = trace_text_width(bytes, size);
    if (width > 1) {
        reader.text =
            (trace_text){narrow, size / width < sizeof narrow ? size / width : sizeof narrow};
        trace_text_narrow(bytes, reader.text.size * width, narrow);
    }
    return trace_read_signature(&reader);
}

static bool take_text(trace_source *trace, const media_input *input)
{
    const size_t width = trace_text_width(input->bytes, input->size);
    if (width > 1) {
        trace->narrowed = malloc(input->size / width);
        if (!trace->narrowed)
            return media_refuse(input->why, "out of memory");
        trace_text_narrow(input->bytes, input->size, trace->narrowed);
    }
    trace->text = trace_text_trim(width > 1 ? trace->narrowed : (const char *)input->bytes,
                                  input->size / width);
    return true;
}

static void count_write(trace_survey *survey, const media_input *input, uint16_t port)
{
    const uint32_t flags = opl388_port(input->bus->card, port);
    survey->outs++;
    survey->decoded_outs += flags != 0;
    input->description->writes += register_is_data_port(flags);
}

static bool may_be_overlong(const trace_survey *survey, const media_settings *settings)
{
    return settings->seconds > 0 || (settings->silent && survey->outs < FEW_WRITES);
}

/* Reads the timed lines for as long as they are accesses, and returns the step that stops it. */
static trace_step survey_accesses(trace_reader *reader, const media_input *input,
                                  trace_survey *survey)
{
    const uint64_t longest = media_longest(input->description->card.clock_hz);
    for (;;) {
        media_access access;
        const trace_step step = trace_read_access(reader, &access);
        if (step != TRACE_ACCESS && step != TRACE_END)
            return step;
        if (access.cycle < survey->last_cycle) {
            trace_refuse(reader, "the cycle goes backwards, from %llu to %llu",
                         (unsigned long long)survey->last_cycle, (unsigned long long)access.cycle);
            return TRACE_BAD;
        }
        survey->last_cycle = access.cycle;
        if (access.cycle > longest && !may_be_overlong(survey, input->settings)) {
            trace_refuse(reader, "it is longer than the limit of %d hours of sound",
                         MEDIA_LONGEST_HOURS);
            return TRACE_BAD;
        }
        if (step == TRACE_END)
            return step;
        if (!access.is_read)
            count_write(survey, input, access.port);
    }
}

static bool check_ending(trace_reader *reader, trace_step step, media_description *description)
{
    media_access access;
    if (step == TRACE_END)
        return trace_read_access(reader, &access) == TRACE_NO_MORE ||
               trace_refuse(reader, "only comments may follow 'end'");
    if (step != TRACE_BAD)
        media_warn(description, "line %lu: cut short %s; playing up to there",
                   (unsigned long)reader->line_number,
                   step == TRACE_CUT ? "inside this line, with no 'end'"
                                     : "after this line, with no 'end'");
    return step != TRACE_BAD;
}

static bool check(trace_source *trace, const media_input *input)
{
    media_description *description = input->description;
    trace_reader reader = {.text = trace->text, .why = input->why};
    trace_survey survey = {0};
    if (!trace_read_header(&reader, input))
        return false;
    trace->first_offset = reader.offset;
    if (!check_ending(&reader, survey_accesses(&reader, input, &survey), description))
        return false;
    if (input->settings->choose_model && survey.outs > 0 && survey.decoded_outs == 0)
        media_warn(description, "card %s has none of the ports that it writes to, so it is silent",
                   opl388_model_name(description->card.model));

    trace->pass_cycles = survey.last_cycle;
    return media_plan_passes(input, input->settings->loops, trace->pass_cycles, trace->pass_cycles,
                             description->card.clock_hz);
}

static media_source *open_trace(const media_input *input)
{
    trace_source *trace = calloc(1, sizeof *trace);
    if (!trace) {
        media_refuse(input->why, "out of memory");
        return NULL;
    }
    input->description->format = "trace";
    memcpy(input->description->version, "1", sizeof "1");
    if (!take_text(trace, input) || !check(trace, input)) {
        close_trace(&trace->source);
        return NULL;
    }
    trace->bus = input->bus;
    trace->passes = input->description->passes;
    trace->source =
        (media_source){.calls = &calls, .end_cycle = trace->pass_cycles * trace->passes};
    restart(&trace->source);
    return &trace->source;
}

const media_format media_trace = {has_content, {".trace"}, open_trace};
