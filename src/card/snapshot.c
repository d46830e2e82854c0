/* Saving and loading a card. docs/snapshots.md gives the format.
 *
 * A load reads the body twice: first into a scratch state, to check every byte, and only then into
 * the card. */
#include <string.h>

#include "src/card/controls.h"
#include "src/card/create.h"
#include "src/card/sound.h"
#include "src/common/crc.h"

static const uint8_t magic[] = {'o', 'p', 'l', '3', '8', '8', 's', 0x1a};

enum { FORMAT_VERSION = 2, HEADER_BYTES = sizeof magic + 8, CRC_BYTES = 4 };

/* The state that is being saved or loaded. `slot_owner` holds the queues' entries and the
 * resampler; it is NULL while a snapshot is only being checked. */
typedef struct snapshot_body {
    card_state *state;
    opl388_card *slot_owner;
    uint32_t version;
    uint32_t rate_hz;
    uint64_t output_frame; /* at that rate */
} snapshot_body;

/* Returns whether the snapshot is of this kind of card. */
static bool serial_identity(const opl388_config *config, serial *stream)
{
    uint8_t model = (uint8_t)config->model;
    uint16_t base = config->base;
    uint32_t chip_hz = config->chip_hz;
    serial_u8(stream, &model, UINT8_MAX);
    serial_u16(stream, &base, UINT16_MAX);
    serial_u32(stream, &chip_hz, UINT32_MAX);
    return model == config->model && base == config->base && chip_hz == config->chip_hz;
}

static void serial_socket(const opl388_card *card, const snapshot_body *body, uint32_t index,
                          serial *stream)
{
    const fm_type *type = card->model->chip;
    chip_socket *socket = &body->state->sockets[index];
    const uint8_t last_port = type == &fm_ymf262 ? 3 : 1;
    fm_serial(&socket->chip, type, body->state->frame, stream);
    if (type->is_opl)
        opl_timers_serial(&socket->timers, stream);
    queue_serial(&socket->queue, body->slot_owner ? card_slots(body->slot_owner, index) : NULL,
                 last_port, sound_tick(card, body->state), stream);
    serial_bool(stream, &socket->written);
    serial_require(stream, socket->written || socket->queue.end == 0);
}

/* In version 1, a flood of writes could force the chips to render frames before they were due, and
 * the snapshot holds up to 64 of those. The chips' state is already past them, so a load drops them
 * and goes on from there. */
static void skip_early_frames(const card_state *state, serial *stream)
{
    enum { EARLY_SAMPLES = 64 * SIDES };
    uint64_t count = 0;
    int16_t sample = 0;
    serial_u64(stream, &count, state->frame);
    for (size_t i = 0; i < EARLY_SAMPLES; i++)
        serial_i16(stream, &sample, INT16_MAX);
}

static void serial_body(const opl388_card *card, snapshot_body *body, serial *stream)
{
    card_state *state = body->state;
    const uint32_t frame_ticks = card->model->chip->facts.frame_ticks;
    timebase_serial(&state->time, stream);
    serial_u64(stream, &state->frame, SOUND_TICK_LIMIT / frame_ticks);
    serial_u32(stream, &body->rate_hz, UINT32_MAX);
    serial_u64(stream, &body->output_frame, UINT64_MAX);
    if (stream->failed)
        return;
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++)
        serial_socket(card, body, i, stream);
    mixer_serial(&state->mixer, stream);
    settings_serial(&state->settings, body->slot_owner ? body->slot_owner->change_slots : NULL,
                    sound_tick(card, state) / frame_ticks, stream);
    mutes_serial(&state->mutes, stream);
    output_serial(&state->output, stream);
    if (body->version == 1)
        skip_early_frames(state, stream);
    else
        resampler_serial(body->slot_owner ? &body->slot_owner->resampler : NULL, stream);
}

/* ---- Saving --------------------------------------------------------------------------------- */

/* Writes or counts all that lies between the header and the CRC. */
static void save_contents(const opl388_card *card, serial *stream)
{
    /* The functions that both save and load write to the state only when they load. */
    opl388_card *unchanged = (opl388_card *)card;
    snapshot_body body = {.state = &unchanged->state,
                          .slot_owner = unchanged,
                          .version = FORMAT_VERSION,
                          .rate_hz = card->config.rate_hz,
                          .output_frame = card->resampler.output_frame};
    serial_identity(&card->config, stream);
    serial_body(card, &body, stream);
}

static size_t present_size(const opl388_card *card)
{
    serial counter = {0};
    save_contents(card, &counter);
    return HEADER_BYTES + counter.used + CRC_BYTES;
}

size_t opl388_snapshot_size(const opl388_card *card)
{
    size_t free_writes = WRITE_SLOTS;
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++)
        free_writes -= card->state.sockets[i].queue.end - card->state.sockets[i].queue.head;
    const size_t free_changes = CHANGE_SLOTS - card->state.settings.count;
    return present_size(card) + free_writes * QUEUE_WRITE_BYTES +
           free_changes * SETTING_CHANGE_BYTES;
}

size_t opl388_save(const opl388_card *card, void *snapshot, size_t room)
{
    uint32_t version = FORMAT_VERSION, length = (uint32_t)present_size(card);
    if (room < length)
        return 0;
    memcpy(snapshot, magic, sizeof magic);
    serial stream = {.to = snapshot, .size = length, .used = sizeof magic};
    serial_u32(&stream, &version, UINT32_MAX);
    serial_u32(&stream, &length, UINT32_MAX);
    save_contents(card, &stream);
    uint32_t crc = crc_of(snapshot, stream.used);
    serial_u32(&stream, &crc, UINT32_MAX);
    return length;
}

/* ---- Loading -------------------------------------------------------------------------------- */

/* Checks the header and the CRC, which every version has, and opens a stream on the rest. */
static opl388_result open_contents(const uint8_t *bytes, size_t size, serial *contents,
                                   uint32_t *version)
{
    if (size < HEADER_BYTES + CRC_BYTES || memcmp(bytes, magic, sizeof magic) != 0)
        return OPL388_SNAPSHOT_DAMAGED;
    uint32_t length = 0, crc = 0;
    serial stream = {.from = bytes, .size = size, .used = sizeof magic};
    serial_u32(&stream, version, UINT32_MAX);
    serial_u32(&stream, &length, UINT32_MAX);
    if (*version == 0 || length < HEADER_BYTES + CRC_BYTES || length > size)
        return OPL388_SNAPSHOT_DAMAGED;
    stream.used = length - CRC_BYTES;
    serial_u32(&stream, &crc, UINT32_MAX);
    if (crc != crc_of(bytes, length - CRC_BYTES))
        return OPL388_SNAPSHOT_DAMAGED;
    *contents = (serial){.from = bytes, .size = length - CRC_BYTES, .used = HEADER_BYTES};
    return *version > FORMAT_VERSION ? OPL388_SNAPSHOT_TOO_NEW : OPL388_OK;
}

static bool load_body(const opl388_card *card, snapshot_body *body, serial stream)
{
    card_power_on(card, body->state, 1, 0);
    serial_body(card, body, &stream);
    return !stream.failed && stream.used == stream.size;
}

/* Goes on from the saved count of output frames if that is at this card's rate and agrees with the
 * chips' frame. Otherwise the count is worked out from that frame. */
static void resume_resampler(opl388_card *card, const snapshot_body *body)
{
    card_resampler *resampler = &card->resampler;
    const uint64_t frame = card->state.frame;
    const bool in_step = body->rate_hz == card->config.rate_hz &&
                         resampler_input_end(resampler, body->output_frame) == frame;
    resampler->output_frame =
        in_step ? body->output_frame : resampler_first_output(resampler, frame);
}

opl388_result opl388_load(opl388_card *card, const void *snapshot, size_t size)
{
    serial stream;
    uint32_t version = 0;
    const opl388_result result = open_contents(snapshot, size, &stream, &version);
    if (result != OPL388_OK)
        return result;
    if (!serial_identity(&card->config, &stream))
        return stream.failed ? OPL388_SNAPSHOT_DAMAGED : OPL388_SNAPSHOT_OTHER_CARD;
    if (!load_body(card, &(snapshot_body){.state = &card->scratch.snapshot, .version = version},
                   stream))
        return OPL388_SNAPSHOT_DAMAGED;

    snapshot_body body = {.state = &card->state, .slot_owner = card, .version = version};
    resampler_restart(&card->resampler, 0);
    load_body(card, &body, stream);
    output_follow_settings(&card->state.output, card->state.settings.heard, false);
    controls_apply(card, true);
    if (card->config.rate_hz != 0)
        resume_resampler(card, &body);
    return OPL388_OK;
}
