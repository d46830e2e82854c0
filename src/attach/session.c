/* The bus card runs at its chip's own rate, so the WAV does not depend on the sound device. */
#include "src/attach/session.h"

#include <stdio.h>
#include <string.h>

#include "src/attach/conf.h"
#include "src/attach/wav.h"
#include "src/common/invariant.h"
#include "src/trace/writer.h"

enum {
    CHUNK_FRAMES = 512,
    FIRST_VOICE_REGISTER = 0x20,
    /* If the mixer stops asking, writes gather this far ahead of it, so no backlog builds up. */
    MOST_AHEAD_NS = 200 * NS_IN_MS
};

static const attach_format trace_format = {.most_bytes = UINT64_MAX};

/* ---- The two clocks ------------------------------------------------------------------------- */

/* It never goes back, as a trace's must not. */
static uint64_t bus_cycle(session *host, uint64_t ns)
{
    if (ns > host->now_ns)
        host->now_ns = ns;
    return host->now_ns - host->power_on_ns;
}

static uint64_t sound_cycle(const session *host)
{
    const uint64_t cycle = host->now_ns + host->skew_ns;
    return cycle < host->played_ns + MOST_AHEAD_NS ? cycle : host->played_ns + MOST_AHEAD_NS;
}

/* Moves the skew only as far as it must, so that writes keep their exact distances while the two
 * clocks agree. A millisecond is not a whole number of frames, which alone makes a frame's jitter.
 */
static void follow_mixer(session *host, size_t frames)
{
    const uint64_t rate_hz = host->fitted.rate_hz;
    const uint64_t played = host->played_frames += frames;
    host->played_ns = played / rate_hz * NS_IN_SECOND + played % rate_hz * NS_IN_SECOND / rate_hz;
    const uint64_t latest = host->played_ns + NS_IN_SECOND / rate_hz + host->fitted.jitter_ns;
    const uint64_t cycle = host->now_ns + host->skew_ns;
    if (cycle < host->played_ns)
        host->skew_ns = host->played_ns - host->now_ns;
    else if (cycle > latest)
        host->skew_ns = latest - host->now_ns;
}

/* ---- Recordings ----------------------------------------------------------------------------- */

static opl388_config bus_config(const session_card *card)
{
    return (opl388_config){.clock_hz = NS_IN_SECOND, .model = card->model, .base = card->base};
}

static void trace_access(session *host, uint64_t cycle, opl388_direction direction, uint16_t port,
                         uint8_t value)
{
    char text[TRACE_TEXT_SIZE];
    host->was_accessed = true;
    if (host->trace.file)
        recording_append(&host->trace, text,
                         trace_write_access(text, cycle, direction, port, value));
}

static void end_trace(session *host)
{
    char text[TRACE_TEXT_SIZE];
    recording_append(&host->trace, text, trace_write_end(text, bus_cycle(host, host->now_ns)));
    recording_stop(&host->trace);
}

static void start_trace(session *host, const char *path, bool keep_existing)
{
    char text[TRACE_TEXT_SIZE];
    const opl388_config config = bus_config(&host->fitted);
    if (path)
        recording_start(&host->trace, host->system, path, keep_existing, &trace_format);
    recording_append(&host->trace, text, trace_write_header(text, &config));
}

static void start_wav(session *host, bool keep_existing)
{
    host->wav_path = host->settings.wav;
    if (host->wav_path)
        recording_start(&host->wav, host->system, host->wav_path, keep_existing, &wav_format);
    wav_begin(&host->wav);
}

/* `old` is the trace of the last card. One that holds no access is not worth keeping. */
static void record_new_card(session *host, const recording *old, bool old_was_accessed)
{
    if (host->trace_path != host->settings.trace)
        start_trace(host, host->trace_path = host->settings.trace, true);
    else if (old->file && old->is_pipe)
        attach_say(host->system, ATTACH_WARNING,
                   "%s: the recording stops here: the card has changed", old->path);
    else if (old->file)
        start_trace(host, old_was_accessed ? host->trace_path : old->path, old_was_accessed);

    if (host->wav_path != host->settings.wav) {
        recording_stop(&host->wav);
        start_wav(host, true);
    }
}

/* ---- Settings ------------------------------------------------------------------------------- */

static void apply_options(const session *host)
{
    for (size_t i = 0; host->bus && opl388_option_at(i); i++) {
        const char *name = opl388_option_at(i)->name;
        const bool is_hosts_job = (host->fitted.host_mixes && strcmp(name, "mixer") == 0) ||
                                  (host->fitted.host_filters && strcmp(name, "filter") == 0);
        opl388_set(host->bus, name, host->settings.options[i]);
        opl388_set(host->sound, name, is_hosts_job ? 0 : host->settings.options[i]);
    }
}

static void renew_settings(session *host)
{
    const attach_settings old = host->settings;
    const attach_settings now = host->settings = settings_for(&host->given, &host->programs);
    host->needs_fitting |= now.has_model != old.has_model || now.model != old.model ||
                           now.trace != old.trace || now.wav != old.wav;
    apply_options(host);
}

static bool wants_default_voice(const session *host)
{
    double value = 0;
    return host->bus && opl388_get(host->bus, "default-voice", &value) == OPL388_OK && value != 0;
}

void session_enter_program(session *host, const char *name)
{
    const program_stack before = host->programs;
    settings_enter_program(&host->programs, name);
    if (memcmp(&before, &host->programs, sizeof before) == 0)
        return;
    /* The default voice is given at power-on, so a game that needs it needs a fresh card. */
    const bool had_default_voice = wants_default_voice(host);
    renew_settings(host);
    host->needs_fitting |= !had_default_voice && wants_default_voice(host) && host->was_accessed;
}

void session_replace_settings(session *host, settings_list list)
{
    INVARIANT(!host->settings.trace && !host->settings.wav);
    settings_free(&host->given);
    host->given = list;
    renew_settings(host);
}

/* ---- Life ----------------------------------------------------------------------------------- */

void session_open(session *host, const attach_system *system, const char *host_name)
{
    *host = (session){.system = system};
    snprintf(host->host_name, sizeof host->host_name, "%s", host_name);
    conf_read(&host->given, system);
    host->settings = settings_for(&host->given, &host->programs);
}

bool session_fit(session *host, uint64_t ns, const session_card *card)
{
    opl388_config config = bus_config(card);
    opl388_card *bus, *sound = NULL;
    opl388_result result = opl388_create(&config, &bus);
    config.rate_hz = card->rate_hz;
    if (result == OPL388_OK)
        result = card->rate_hz ? opl388_create(&config, &sound) : OPL388_BAD_RATE;
    host->needs_fitting = false;
    if (result != OPL388_OK) {
        opl388_destroy(bus);
        attach_refuse(host->system, host->host_name, opl388_explain(result));
        return false;
    }

    const recording old_trace = host->trace;
    const bool old_was_accessed = host->was_accessed;
    if (host->is_live) {
        session_advance(host, ns);
        end_trace(host);
    }
    opl388_destroy(host->bus);
    opl388_destroy(host->sound);
    host->bus = bus;
    host->sound = sound;
    host->fitted = *card;
    host->power_on_ns = host->now_ns = ns;
    host->played_frames = host->played_ns = 0;
    host->skew_ns = -ns;
    host->selects_voice[0] = host->selects_voice[1] = host->was_accessed = false;
    apply_options(host);
    if (host->is_live)
        record_new_card(host, &old_trace, old_was_accessed);
    return true;
}

void session_begin(session *host)
{
    const opl388_model_facts *model = opl388_model_info(host->fitted.model);
    if (host->settings.banner)
        attach_say(host->system, ATTACH_BANNER, "%s has the card: %s (%s)", host->host_name,
                   model->title, model->name);
    const bool follows_another = attach_tell(host->system, ATTACH_HAS_CARD);
    start_trace(host, host->trace_path = host->settings.trace, follows_another);
    start_wav(host, follows_another);
    host->is_live = true;
}

void session_end(session *host, uint64_t ns)
{
    session_advance(host, ns);
    end_trace(host);
    recording_stop(&host->wav);
    host->is_live = false;
}

void session_close(session *host)
{
    session_end(host, host->now_ns);
    opl388_destroy(host->bus);
    opl388_destroy(host->sound);
    settings_free(&host->given);
    *host = (session){0};
}

/* ---- Running -------------------------------------------------------------------------------- */

uint8_t session_in(session *host, uint64_t ns, uint16_t port)
{
    const uint64_t cycle = bus_cycle(host, ns);
    const uint8_t value = opl388_in(host->bus, cycle, port);
    trace_access(host, cycle, OPL388_IN, port, value);
    return value;
}

/* The voices never show in the status, so without a WAV the bus card need not play them. */
static bool reaches_only_voices(session *host, uint16_t port, uint8_t value)
{
    static const uint32_t chips[] = {OPL388_PORT_FIRST_CHIP, OPL388_PORT_SECOND_CHIP};
    const uint32_t flags = opl388_port(host->bus, port);
    bool only_voices = flags & OPL388_PORT_DATA;
    for (size_t chip = 0; chip < 2; chip++) {
        if (flags & chips[chip] && flags & OPL388_PORT_ADDRESS)
            host->selects_voice[chip] = value >= FIRST_VOICE_REGISTER;
        if (flags & chips[chip] && !host->selects_voice[chip])
            only_voices = false;
    }
    return only_voices;
}

void session_out(session *host, uint64_t ns, uint16_t port, uint8_t value)
{
    const uint64_t cycle = bus_cycle(host, ns);
    if (!reaches_only_voices(host, port, value) || host->settings.wav)
        opl388_out(host->bus, cycle, port, value);
    opl388_out(host->sound, sound_cycle(host), port, value);
    trace_access(host, cycle, OPL388_OUT, port, value);
}

void session_advance(session *host, uint64_t ns)
{
    const uint64_t cycle = bus_cycle(host, ns);
    int16_t samples[CHUNK_FRAMES * SESSION_SIDES];
    for (size_t frames = CHUNK_FRAMES; host->wav.file && frames == CHUNK_FRAMES;) {
        frames = opl388_render(host->bus, cycle, samples, CHUNK_FRAMES);
        wav_append(&host->wav, samples, frames);
    }
}

void session_play(session *host, uint64_t ns, int16_t *samples, size_t frames)
{
    session_advance(host, ns);
    const uint64_t end = opl388_cycle_for(host->sound, frames);
    const size_t rendered = opl388_render(host->sound, end, samples, frames);
    INVARIANT(rendered == frames);
    (void)rendered;
    follow_mixer(host, frames);
}

void session_resume(session *host, uint64_t ns)
{
    session_advance(host, ns);
    host->skew_ns = host->played_ns - host->now_ns;
}
