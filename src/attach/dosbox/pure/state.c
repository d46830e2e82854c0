#include "src/attach/dosbox/pure/state.h"

#include <string.h>

#include "src/attach/dosbox/pure/channels.h"
#include "src/attach/dosbox/pure/own_fm.h"
#include "src/common/bytes.h"
#include "src/common/crc.h"
#include "src/common/invariant.h"

static const uint8_t magic[] = {'o', 'p', 'l', '3', '8', '8', 'd', 0x1a};

enum {
    FORMAT_VERSION = 1,
    OFFSET_AT = sizeof magic,
    VERSION_AT = OFFSET_AT + 4,
    LENGTH_AT = VERSION_AT + 4,
    HEADER_BYTES = LENGTH_AT + 4,
    CRC_BYTES = 4,
    CARDS = 2,
    /* More than the header, the clocks, the lengths and the CRC take. */
    SMALL_FIELDS_BYTES = 256
};

/* It is static because it is large for a front end's stack. */
static pending_sound pending;

size_t state_room(void)
{
    static size_t largest_snapshot;
    const bool is_known = largest_snapshot != 0;
    for (opl388_model model = 0; !is_known && opl388_model_info(model); model++) {
        opl388_card *card;
        const opl388_config config = {.clock_hz = NS_IN_SECOND, .model = model};
        if (opl388_create(&config, &card) == OPL388_OK &&
            opl388_snapshot_size(card) > largest_snapshot)
            largest_snapshot = opl388_snapshot_size(card);
        opl388_destroy(card);
    }
    return SMALL_FIELDS_BYTES + sizeof pending + CARDS * largest_snapshot;
}

/* ---- The body ------------------------------------------------------------------------------- */

static void serial_clocks(dosbox *host, serial *stream)
{
    const uint64_t most_ns = INT64_MAX;
    session *run = &host->session;
    serial_u32(stream, &host->time.last_ms, UINT32_MAX);
    serial_u64(stream, &host->time.ms, most_ns / NS_IN_MS);
    serial_u64(stream, &host->time.busy_until_ns, most_ns);
    serial_u64(stream, &run->now_ns, most_ns);
    serial_u64(stream, &run->power_on_ns, run->now_ns);
    serial_u64(stream, &run->played_frames, most_ns / NS_IN_SECOND * run->fitted.rate_hz);
    serial_u64(stream, &run->played_ns, most_ns);
    serial_u64(stream, &run->skew_ns, UINT64_MAX);
    serial_bool(stream, &run->selects_voice[0]);
    serial_bool(stream, &run->selects_voice[1]);
}

static void save_card(const opl388_card *card, serial *stream)
{
    const size_t start = stream->used + sizeof(uint32_t);
    uint32_t length = (uint32_t)opl388_save(card, &stream->to[start], stream->size - start);
    INVARIANT(length != 0);
    serial_u32(stream, &length, UINT32_MAX);
    stream->used += length;
}

static opl388_result load_card(opl388_card *card, serial *stream)
{
    uint32_t length = 0;
    serial_u32(stream, &length, UINT32_MAX);
    if (stream->failed || length > stream->size - stream->used)
        return OPL388_SNAPSHOT_DAMAGED;
    stream->used += length;
    return opl388_load(card, &stream->from[stream->used - length], length);
}

void state_save(pure_machine *machine, uint8_t *state, size_t offset)
{
    INVARIANT(machine->host.has_card);
    uint8_t *part = &state[offset];
    serial stream = {.to = part, .size = state_room() - CRC_BYTES, .used = HEADER_BYTES};
    channels_get_pending(machine->mixer, &pending);
    channels_serial_pending(&pending, &stream);
    serial_clocks(&machine->host, &stream);
    save_card(machine->host.session.bus, &stream);
    save_card(machine->host.session.sound, &stream);
    INVARIANT(!stream.failed);

    memcpy(part, magic, sizeof magic);
    put_u32(&part[OFFSET_AT], (uint32_t)offset);
    put_u32(&part[VERSION_AT], FORMAT_VERSION);
    put_u32(&part[LENGTH_AT], (uint32_t)stream.used + CRC_BYTES);
    put_u32(&part[stream.used], crc_of(part, stream.used));
}

/* ---- Loading -------------------------------------------------------------------------------- */

/* The part names its own place, which a copy of it in the guest's memory would not. */
static bool is_part_at(const uint8_t *state, size_t offset)
{
    return memcmp(&state[offset], magic, sizeof magic) == 0 &&
           get_u32(&state[offset + OFFSET_AT]) == (uint32_t)offset;
}

/* A front end may hand back a longer buffer, and another version may allow another room. */
static const uint8_t *find_part(const uint8_t *state, size_t size)
{
    if (size >= state_room() && is_part_at(state, size - state_room()))
        return &state[size - state_room()];
    for (size_t end = size; end >= HEADER_BYTES; end--)
        if (state[end - HEADER_BYTES] == magic[0] && is_part_at(state, end - HEADER_BYTES))
            return &state[end - HEADER_BYTES];
    return NULL;
}

/* A failure may leave the card half loaded. */
static opl388_result load_part(pure_machine *machine, const uint8_t *part, size_t room)
{
    const uint32_t length = get_u32(&part[LENGTH_AT]);
    if (length < HEADER_BYTES + CRC_BYTES || length > room ||
        get_u32(&part[length - CRC_BYTES]) != crc_of(part, length - CRC_BYTES))
        return OPL388_SNAPSHOT_DAMAGED;
    if (get_u32(&part[VERSION_AT]) != FORMAT_VERSION)
        return OPL388_SNAPSHOT_TOO_NEW;

    session *run = &machine->host.session;
    serial stream = {.from = part, .size = length - CRC_BYTES, .used = HEADER_BYTES};
    channels_serial_pending(&pending, &stream);
    serial_clocks(&machine->host, &stream);
    opl388_result result = load_card(run->bus, &stream);
    if (result == OPL388_OK)
        result = load_card(run->sound, &stream);
    if (pending.rate_hz != run->fitted.rate_hz)
        run->played_frames = run->played_ns / NS_IN_SECOND * run->fitted.rate_hz +
                             run->played_ns % NS_IN_SECOND * run->fitted.rate_hz / NS_IN_SECOND;
    return result;
}

void state_load(pure_machine *machine, const uint8_t *state, size_t size)
{
    dosbox *host = &machine->host;
    INVARIANT(host->has_card);
    const uint8_t *part = find_part(state, size);
    const opl388_result result =
        part ? load_part(machine, part, (size_t)(&state[size] - part)) : OPL388_SNAPSHOT_OTHER_CARD;
    channels_set_pending(machine->mixer, result == OPL388_OK ? &pending : NULL);
    channels_wake_fm(machine->mixer);
    if (result == OPL388_OK)
        return;
    if (result != OPL388_SNAPSHOT_OTHER_CARD)
        attach_say(machine->system, ATTACH_WARNING,
                   "the card's part of this state is %s, so its notes start afresh",
                   result == OPL388_SNAPSHOT_TOO_NEW ? "from a later version" : "damaged");
    host->time.busy_until_ns = 0;
    const fm_controls controls = own_fm_controls_in(state, size, machine->cache, &host->setup);
    own_fm_hand_over(host, machine->cache, &controls);
}
