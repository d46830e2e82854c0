/* A port trace as a source. It is checked whole when it is opened, and then read again as it plays,
 * so that however long it is, it needs no memory beyond its own text. */
#include "src/media/formats/formats.h"

#include <stdlib.h>
#include <string.h>

#include "src/media/chips.h"
#include "src/trace/reader.h"

/* The card can queue this many writes without computing the sound between them. */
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

static media_access to_media_access(trace_access line)
{
    return (media_access){.cycle = line.cycle,
                          .port = line.port,
                          .value = line.value,
                          .is_read = line.is_read,
                          .has_recorded = line.is_read && line.has_value,
                          .recorded = line.is_read ? line.value : 0};
}

static uint64_t run(media_source *source, uint64_t cycle)
{
    trace_source *trace = (trace_source *)source;
    trace_reader reader = {.text = trace->text, .offset = trace->offset};
    while (trace->pass < trace->passes) {
        trace_access access;
        if (trace_read_access(&reader, &access) == TRACE_ACCESS) {
            access.cycle += trace->pass * trace->pass_cycles;
            if (access.cycle >= cycle && cycle < source->end_cycle)
                break;
            if (media_bus_is_full(trace->bus))
                return access.cycle;
            media_bus_access(trace->bus, to_media_access(access));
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
    uint64_t longest; /* the last cycle that the limit on length allows */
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

static bool refuse_line(const media_input *input, uint32_t line, const char *cause)
{
    return media_refuse(input->why, "line %lu: %s", (unsigned long)line, cause);
}

/* Reads the header, and makes the card that it or the settings ask for. */
static bool make_card(trace_reader *reader, const media_input *input)
{
    trace_header header;
    if (!trace_read_header(reader, &header))
        return refuse_line(input, reader->line_number, reader->fault);
    header.card.rate_hz = input->settings->rate_hz;
    header.card.exact = input->settings->exact;
    if (input->settings->choose_model)
        chip_change_model(&header.card, input->settings->model);
    input->description->card = header.card;
    input->description->mix = header.mix;

    const opl388_result result = media_make_card(input);
    if (result == OPL388_BAD_BASE || result == OPL388_BAD_CHIP_CLOCK)
        return refuse_line(input, result == OPL388_BAD_BASE ? header.base_line : header.chip_line,
                           opl388_explain(result));
    return result == OPL388_OK || media_refuse(input->why, "%s", opl388_explain(result));
}

static bool check_cycle(const trace_reader *reader, const media_input *input,
                        const trace_survey *survey, uint64_t cycle)
{
    const unsigned long line = reader->line_number;
    if (cycle < survey->last_cycle)
        return media_refuse(input->why, "line %lu: the cycle goes backwards, from %llu to %llu",
                            line, (unsigned long long)survey->last_cycle,
                            (unsigned long long)cycle);
    if (cycle > survey->longest && !may_be_overlong(survey, input->settings))
        return media_refuse(input->why,
                            "line %lu: it is longer than the limit of %d hours of sound", line,
                            MEDIA_LONGEST_HOURS);
    return true;
}

static bool survey_accesses(trace_reader *reader, const media_input *input, trace_survey *survey)
{
    trace_access access;
    trace_step step;
    while ((step = trace_read_access(reader, &access)) == TRACE_ACCESS || step == TRACE_END) {
        if (!check_cycle(reader, input, survey, access.cycle))
            return false;
        survey->last_cycle = access.cycle;
        if (step == TRACE_END)
            return trace_read_access(reader, &access) == TRACE_NO_MORE ||
                   refuse_line(input, reader->line_number, "only comments may follow 'end'");
        if (!access.is_read)
            count_write(survey, input, access.port);
    }
    if (step == TRACE_BAD)
        return refuse_line(input, reader->line_number, reader->fault);
    media_warn(input->description,
               "line %lu: cut short %s this line, with no 'end'; playing up to there",
               (unsigned long)reader->line_number, step == TRACE_CUT ? "inside" : "after");
    return true;
}

static bool check(trace_source *trace, const media_input *input)
{
    media_description *description = input->description;
    trace_reader reader = {.text = trace->text};
    if (!make_card(&reader, input))
        return false;
    trace->first_offset = reader.offset;
    trace_survey survey = {.longest = media_longest(description->card.clock_hz)};
    if (!survey_accesses(&reader, input, &survey))
        return false;
    if (survey.outs > 0 && survey.decoded_outs == 0) {
        media_warn(description, "card %s has none of the ports that it writes to, so it is silent",
                   opl388_model_name(description->card.model));
        media_blame_silence(description);
    }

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
