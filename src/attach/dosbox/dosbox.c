/* Puts the card's handlers in DOSBox's port tables, and again whenever DOSBox renews its own. Its
 * own FM wakes at the first write that it gets, and so stays silent. */
#define _GNU_SOURCE
#include "src/attach/dosbox/dosbox.h"

#include <string.h>
#include <unistd.h>

#include "sdlpatch/posix/report.h"
#include "src/attach/dosbox/identify.h"
#include "src/attach/dosbox/clock.h"
#include "src/attach/session.h"

enum { ISA_PORTS = 0x400 };

typedef enum identity { UNKNOWN, DOSBOX, STRANGER } identity;

static struct {
    _Atomic identity identity;
    pid_t process;
    dosbox_ports ports;
    dosbox_time time;
    session session;

    bool user_chose;
    opl388_model users_model;
    bool has_card;

    /* DOSBox's handlers, from before the card's went in. */
    dosbox_reader readers[ISA_PORTS];
    dosbox_writer writers[ISA_PORTS];
    dosbox_writer adlib_writer; /* what was left at ADLIB_PORT: any other means new settings */
} host;

/* ---- Handlers ------------------------------------------------------------------------------- */

static uint64_t time_access(opl388_direction direction)
{
    return dosbox_time_access(&host.time, direction, opl388_cost(host.session.card, direction));
}

static uintptr_t read_card(uintptr_t port, uintptr_t length)
{
    (void)length;
    return session_in(&host.session, time_access(OPL388_IN), (uint16_t)port);
}

static void write_card(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)length;
    session_out(&host.session, time_access(OPL388_OUT), (uint16_t)port, (uint8_t)value);
}

/* DOSBox needs the mixer for its sampled sound, so it hears the writes too, and answers the reads.
 */
static void write_both(uintptr_t port, uintptr_t value, uintptr_t length)
{
    write_card(port, value, length);
    host.writers[port](port, value, length);
}

static void take_ports(const dosbox_card *theirs)
{
    memcpy(host.readers, host.ports.readers, sizeof host.readers);
    memcpy(host.writers, host.ports.writers, sizeof host.writers);
    for (uint32_t port = 0; port < ISA_PORTS; port++) {
        const uint32_t ours = opl388_port(host.session.card, (uint16_t)port);
        const bool is_their_fm = theirs->has_fm && host.writers[port] == host.writers[ADLIB_PORT];
        if (ours & OPL388_PORT_MIXER && theirs->has_mixer && port >= theirs->base) {
            host.ports.writers[port] = write_both;
        } else if (ours || is_their_fm) {
            host.ports.readers[port] = read_card;
            host.ports.writers[port] = write_card;
        }
    }
}

/* Gives back those that DOSBox has not taken back itself. */
static void release_ports(void)
{
    for (uint32_t port = 0; port < ISA_PORTS; port++) {
        if (host.ports.readers[port] == read_card)
            host.ports.readers[port] = host.readers[port];
        if (host.ports.writers[port] == write_card || host.ports.writers[port] == write_both)
            host.ports.writers[port] = host.writers[port];
    }
}

/* ---- Following DOSBox's settings ------------------------------------------------------------ */

static bool fit_card(opl388_model model, uint16_t base)
{
    const opl388_config *fitted = &host.session.config;
    if (host.has_card && fitted->model == model && fitted->base == base)
        return true;
    const bool is_first = !host.session.card;
    if (!session_fit(&host.session, dosbox_time_now(&host.time), model, base))
        return false;
    if (is_first)
        session_begin(&host.session);
    return true;
}

/* A blank card takes the place of one that is pulled out, so that its notes stop. */
static void remove_card(void)
{
    const opl388_config fitted = host.session.config;
    if (host.has_card)
        session_fit(&host.session, dosbox_time_now(&host.time), fitted.model, fitted.base);
    host.has_card = false;
    report_news(DROPIN_DOSBOX_HAS_NO_FM);
}

static void follow_settings(void)
{
    if (host.ports.writers[ADLIB_PORT] == host.adlib_writer)
        return;
    release_ports();
    const dosbox_card theirs = dosbox_identify(&host.ports);
    if (host.user_chose || theirs.has_fm)
        host.has_card = fit_card(host.user_chose ? host.users_model : theirs.model, theirs.base);
    else
        remove_card();
    if (host.has_card)
        take_ports(&theirs);
    host.adlib_writer = host.ports.writers[ADLIB_PORT];
}

/* ---- Moments in DOSBox's life --------------------------------------------------------------- */

/* The ports are in place some way into DOSBox's start. With them, the verdict is final. */
static void recognise(void)
{
    dosbox_ports ports;
    if (!dosbox_find_ports(&ports))
        return;
    if (!dosbox_find_clock(&ports, &host.time.clock)) {
        host.identity = STRANGER;
        return;
    }
    host.ports = ports;
    host.process = getpid();
    host.user_chose = dropin_read_model(&host.users_model, report_bad_setting);
    host.identity = DOSBOX;
}

bool dosbox_is_host(void)
{
    return host.identity == DOSBOX;
}

void dosbox_connect(stream *speaker)
{
    host.session.speaker = speaker;
}

void dosbox_title_changed(void)
{
    if (host.identity == UNKNOWN)
        recognise();
    else if (dosbox_is_host())
        follow_settings();
}

void dosbox_between_ms(void)
{
    if (!dosbox_is_host())
        return;
    follow_settings();
    session_advance(&host.session, dosbox_time_now(&host.time));
}

__attribute__((destructor)) static void finish(void)
{
    if (host.session.is_live && host.process == getpid())
        session_end(&host.session, dosbox_time_now(&host.time));
}
