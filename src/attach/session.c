/* The card runs at its chip's own rate, so the WAV does not depend on the sound device, and the
 * speaker's sound is resampled only once. */
#include "src/attach/session.h"

#include <math.h>

#include "sdlpatch/posix/report.h"
#include "src/attach/ring.h"
#include "src/attach/wav.h"
#include "src/trace/writer.h"

enum { CHUNK_FRAMES = 512 };

static const tape_format trace_format = {.most_bytes = UINT64_MAX};

/* The card's cycle at `ns`. It never goes back, as a trace's must not. */
static uint64_t cycle_at(session *host, uint64_t ns)
{
    if (ns > host->now_ns)
        host->now_ns = ns;
    return host->now_ns - host->power_on_ns;
}

/* ---- The trace ------------------------------------------------------------------------------ */

static void trace_header(session *host)
{
    char text[TRACE_TEXT_SIZE];
    tape_append(host->trace.reel, text, trace_write_header(text, &host->config));
}

static void trace_access(session *host, uint64_t cycle, opl388_direction direction, uint16_t port,
                         uint8_t value)
{
    char text[TRACE_TEXT_SIZE];
    host->was_accessed = true;
    if (host->trace.reel)
        tape_append(host->trace.reel, text,
                    trace_write_access(text, cycle, direction, port, value));
}

static void trace_end(session *host)
{
    char text[TRACE_TEXT_SIZE];
    tape_append(host->trace.reel, text, trace_write_end(text, cycle_at(host, host->now_ns)));
    tape_finish(host->trace.reel);
    host->trace.reel = NULL;
}

static void record_if_asked(recording *take, const char *variable, bool keep_existing,
                            const tape_format *format)
{
    const char *path = dropin_setting(variable);
    if (path)
        recording_start(take, path, keep_existing, format);
}

/* Makes way for the trace of another card. One that holds no access is not worth keeping. */
static void trace_start_over(session *host)
{
    if (!host->trace.reel)
        return;
    trace_end(host);
    const recording old = host->trace;
    if (old.is_stream)
        report_warning("%s: the recording stops here: the card has changed", old.path);
    else if (host->was_accessed)
        record_if_asked(&host->trace, DROPIN_TRACE, true, &trace_format);
    else
        recording_start(&host->trace, old.path, false, &trace_format);
}

/* ---- The session ---------------------------------------------------------------------------- */

bool session_fit(session *host, uint64_t ns, opl388_model model, uint16_t base)
{
    const opl388_config config = {.clock_hz = NS_IN_SECOND, .model = model, .base = base};
    opl388_card *card;
    const opl388_result result = opl388_create(&config, &card);
    if (result != OPL388_OK) {
        report_warning("cannot make the card: %s", opl388_explain(result));
        return false;
    }
    dropin_apply_options(card, report_bad_setting);

    if (host->card) {
        session_advance(host, ns);
        trace_start_over(host);
        opl388_destroy(host->card);
    }
    host->card = card;
    host->config = config;
    host->power_on_ns = host->now_ns = ns;
    host->was_accessed = false;
    trace_header(host);
    return true;
}

void session_begin(session *host)
{
    const bool follows_another = report_news(DROPIN_HAS_CARD);
    record_if_asked(&host->trace, DROPIN_TRACE, follows_another, &trace_format);
    record_if_asked(&host->wav, DROPIN_WAV, follows_another, &wav_format);
    trace_header(host);
    wav_begin(host->wav.reel, (uint32_t)lround(opl388_rate(host->card)));
    host->is_live = true;
}

uint8_t session_in(session *host, uint64_t ns, uint16_t port)
{
    const uint64_t cycle = cycle_at(host, ns);
    const uint8_t value = opl388_in(host->card, cycle, port);
    trace_access(host, cycle, OPL388_IN, port, value);
    return value;
}

void session_out(session *host, uint64_t ns, uint16_t port, uint8_t value)
{
    const uint64_t cycle = cycle_at(host, ns);
    opl388_out(host->card, cycle, port, value);
    trace_access(host, cycle, OPL388_OUT, port, value);
}

static void render(session *host, uint64_t cycle)
{
    int16_t samples[CHUNK_FRAMES * STEREO];
    size_t frames;
    do {
        frames = opl388_render(host->card, cycle, samples, CHUNK_FRAMES);
        wav_append(host->wav.reel, samples, frames);
        if (host->speaker)
            stream_write(host->speaker, samples, (uint32_t)frames, opl388_rate(host->card));
    } while (frames == CHUNK_FRAMES);
}

void session_advance(session *host, uint64_t ns)
{
    if (host->is_live)
        render(host, cycle_at(host, ns));
}

void session_end(session *host, uint64_t ns)
{
    session_advance(host, ns);
    trace_end(host);
    tape_finish(host->wav.reel);
    host->wav.reel = NULL;
    session_disown(host);
}

void session_disown(session *host)
{
    tape_abandon(host->trace.reel);
    tape_abandon(host->wav.reel);
    host->trace.reel = host->wav.reel = NULL;
    host->speaker = NULL;
    host->is_live = false;
}
