#include "src/attach/dosbox/takeover.h"

#include <string.h>

#include "src/attach/dosbox/identify.h"

enum { MIXER_INDEX = 4 };

static struct {
    dosbox *host;
    dosbox_ports ports;
    const dosbox_channel *channel;
    bool is_following;

    /* DOSBox's handlers, from before the card's went in. */
    dosbox_reader readers[DOSBOX_ISA_PORTS];
    dosbox_writer writers[DOSBOX_ISA_PORTS];
    /* What was left at these two ports. Anything else there means that DOSBox has rebuilt them. */
    dosbox_writer fm_writer, mixer_writer;
} taken;

/* ---- Handlers ------------------------------------------------------------------------------- */

/* DOSBox's 32-bit dynamic core leaves the guest's values in the x87 registers while it calls a
 * handler, and may leave none free. Saving them also gives the card an empty, default unit. */
#if defined __i386__
typedef struct x87_state {
    uint8_t bytes[108];
} x87_state;

#define WITH_OWN_X87(statement)                                 \
    do {                                                        \
        x87_state guests;                                       \
        __asm__ volatile("fnsave %0" : "=m"(guests)::"memory"); \
        statement;                                              \
        __asm__ volatile("frstor %0" ::"m"(guests) : "memory"); \
    } while (0)
#else
#define WITH_OWN_X87(statement) statement
#endif

static uintptr_t read_card(uintptr_t port, uintptr_t length)
{
    (void)length;
    uint8_t value;
    WITH_OWN_X87(value = dosbox_in(taken.host, (uint16_t)port));
    return value;
}

static void write_card(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)length;
    WITH_OWN_X87(dosbox_out(taken.host, (uint16_t)port, (uint8_t)value));
}

/* DOSBox needs the mixer's writes for its levels, and the chip's for its DRO capture and its save
 * states. Its own FM stays silent, since the channel no longer asks it for sound. */
static void write_both(uintptr_t port, uintptr_t value, uintptr_t length)
{
    write_card(port, value, length);
    taken.writers[port](port, value, length);
}

/* All of DOSBox's FM chips have one handler, so only the loss of this one shows a change of chip.
 */
static void write_theirs(uintptr_t port, uintptr_t value, uintptr_t length)
{
    taken.writers[port](port, value, length);
}

static void take_ports(void)
{
    for (uint16_t port = 0; port != DOSBOX_ISA_PORTS; port++) {
        const dosbox_port_use use = dosbox_port(taken.host, port);
        const bool is_their_fm =
            taken.host->setup.has_fm && taken.writers[port] == taken.writers[DOSBOX_FM_PORT];
        if (use == DOSBOX_PORT_SHARED) {
            taken.ports.writers[port] = write_both;
        } else if (use == DOSBOX_PORT_TAKEN || is_their_fm) {
            taken.ports.readers[port] = read_card;
            taken.ports.writers[port] = is_their_fm ? write_both : write_card;
        }
    }
}

/* ---- Following DOSBox ----------------------------------------------------------------------- */

void takeover_start(dosbox *host, const dosbox_ports *ports, const dosbox_channel *channel)
{
    taken.host = host;
    taken.ports = *ports;
    taken.channel = channel;
    taken.is_following = false;
}

void takeover_release(void)
{
    for (uint16_t port = 0; port != DOSBOX_ISA_PORTS; port++) {
        if (taken.ports.readers[port] == read_card)
            taken.ports.readers[port] = taken.readers[port];
        const dosbox_writer writer = taken.ports.writers[port];
        if (writer == write_card || writer == write_both || writer == write_theirs)
            taken.ports.writers[port] = taken.writers[port];
    }
    taken.channel->release();
    taken.is_following = false;
}

static dosbox_writer mixer_writer(void)
{
    return taken.ports.writers[taken.host->setup.base + MIXER_INDEX];
}

static bool was_rebuilt(void)
{
    const bool shares_mixer = taken.mixer_writer == write_both;
    return taken.ports.writers[DOSBOX_FM_PORT] != taken.fm_writer ||
           (shares_mixer && mixer_writer() != write_both);
}

bool takeover_follow(void)
{
    const bool needs_fitting = taken.host->session.needs_fitting && !taken.host->setup.other_chip;
    if (taken.is_following && !was_rebuilt() && !needs_fitting)
        return false;
    takeover_release();
    dosbox_setup setup = dosbox_identify(&taken.ports);
    setup.rate_hz = taken.channel->rate_hz();
    if (taken.channel->keeps_other_chips)
        setup.other_chip = dosbox_find_other_chip(&taken.ports);
    dosbox_fit(taken.host, &setup);
    memcpy(taken.readers, taken.ports.readers, sizeof taken.readers);
    memcpy(taken.writers, taken.ports.writers, sizeof taken.writers);
    if (taken.host->has_card) {
        take_ports();
        taken.channel->take(taken.host);
    } else if (setup.other_chip) {
        taken.ports.writers[DOSBOX_FM_PORT] = write_theirs;
    }
    taken.fm_writer = taken.ports.writers[DOSBOX_FM_PORT];
    taken.mixer_writer = mixer_writer();
    taken.is_following = true;
    return true;
}
