/* The guest's side of the card: reads and writes. Neither renders, unless the host has fallen so
 * far behind that a queue is full. */
#include "src/card/controls.h"
#include "src/card/render.h"
#include "src/card/sound.h"
#include "src/common/wide.h"

enum {
    OPEN_BUS = 0xff,
    /* A full queue frees this many slots at a time, so that the rest are seldom moved. */
    SLOTS_TO_FREE = 128
};

static inline uint8_t decode(const opl388_card *card, uint16_t port)
{
    const card_model *model = card->model;
    const uint32_t from_first = (uint32_t)(port & model->port_mask) - model->facts.address_port;
    const uint32_t from_base = (uint32_t)port - card->config.base;
    uint8_t flags = from_first < FIXED_PORTS ? model->fixed_ports[from_first] : 0;
    if (flags == 0 && from_base < BASE_PORTS)
        flags = model->base_ports[from_base];
    return flags & card->decoded_flags;
}

uint32_t opl388_port(const opl388_card *card, uint16_t port)
{
    return decode(card, port) & ~(uint32_t)PORT_MIXER_DATA;
}

uint64_t opl388_cost(const opl388_card *card, opl388_direction direction)
{
    return direction == OPL388_IN ? card->read_cycles : card->write_cycles;
}

/* ---- Reading -------------------------------------------------------------------------------- */

static uint8_t fresh_status(const opl388_card *card, chip_socket *socket)
{
    const timebase *time = &card->state.time;
    uint64_t until_tick;
    socket->status = card->model->chip->facts.idle_status |
                     opl_timers_status(&socket->timers, timebase_tick(time), &until_tick);
    socket->status_until = timebase_cycle_of(time, until_tick);
    return socket->status;
}

uint8_t opl388_in(opl388_card *card, uint64_t cycle, uint16_t port)
{
    card_state *state = &card->state;
    timebase_advance(&state->time, cycle);
    const uint8_t flags = decode(card, port);
    if (flags & OPL388_PORT_STATUS) {
        chip_socket *socket = &state->sockets[flags & OPL388_PORT_FIRST_CHIP ? 0 : 1];
        return state->time.now < socket->status_until ? socket->status : fresh_status(card, socket);
    }
    if (!(flags & OPL388_PORT_MIXER))
        return OPEN_BUS;
    return flags & PORT_MIXER_DATA ? mixer_read(&state->mixer, card->model->facts.mixer)
                                   : state->mixer.index;
}

uint64_t opl388_next_flag(const opl388_card *card)
{
    if (!card->model->chip->is_opl)
        return OPL388_NEVER;
    const uint64_t tick = timebase_tick(&card->state.time);
    uint64_t flag_tick = UINT64_MAX;
    for (uint32_t i = 0; i < card->model->facts.chip_count; i++)
        flag_tick = lesser(flag_tick, opl_timers_next_flag(&card->state.sockets[i].timers, tick));
    return timebase_cycle_of(&card->state.time, flag_tick);
}

/* ---- Writing -------------------------------------------------------------------------------- */

/* Gives all nine channels the instrument of AdLib's resident driver. This is put off until just
 * before the guest's first write, and takes no time. */
static void load_default_voice(write_queue *queue, chip_write *slots, uint64_t tick)
{
    static const uint8_t voice[][2] = {{0x20, 0x01}, {0x40, 0x4f}, {0x60, 0xf1}, {0x80, 0x53},
                                       {0x23, 0x11}, {0x43, 0x00}, {0x63, 0xf2}, {0x83, 0x74}};
    static const uint8_t modulators[] = {0x00, 0x01, 0x02, 0x08, 0x09, 0x0a, 0x10, 0x11, 0x12};
    for (size_t channel = 0; channel < sizeof modulators; channel++) {
        for (size_t i = 0; i < sizeof voice / sizeof *voice; i++) {
            const uint8_t address = voice[i][0] + modulators[channel];
            queue_push_unpaced(queue, slots, (chip_write){tick, 0, address});
            queue_push_unpaced(queue, slots, (chip_write){tick, 1, voice[i][1]});
        }
    }
    /* The address latch is left as the guest expects to find it. */
    queue_push_unpaced(queue, slots, (chip_write){tick, 0, 0});
}

/* Has the chip take the oldest writes of a full queue. If the host has fallen behind, they act at
 * their own time and that sound is lost. Otherwise they are a flood within the last few frames, and
 * act ahead of the next one. */
static void make_room(opl388_card *card, uint32_t chip)
{
    write_queue *queue = &card->state.sockets[chip].queue;
    chip_write *slots = card_slots(card, chip);
    queue_compact(queue, slots);
    if (queue->end <= queue->capacity - SLOTS_TO_FREE)
        return;
    /* A write acts up to two frames after the one that its tick is in. */
    const uint64_t frame = slots[SLOTS_TO_FREE].tick / card->model->chip->facts.frame_ticks;
    render_drop_until(card, greater(frame, card->state.frame) + 3);
    queue_compact(queue, slots);
    if (queue->end > queue->capacity - SLOTS_TO_FREE) {
        sound_take_writes(card, chip, SLOTS_TO_FREE);
        queue_compact(queue, slots);
    }
}

static void write_chip(opl388_card *card, uint32_t chip, chip_write write)
{
    const fm_type *type = card->model->chip;
    chip_socket *socket = &card->state.sockets[chip];
    if (type->is_opl && opl_timers_write(&socket->timers, write))
        socket->status_until = 0;

    if (queue_is_full(&socket->queue))
        make_room(card, chip);
    write.tick =
        greater(write.tick, card->state.frame * type->facts.frame_ticks); /* as sound_tick() */
    if (!socket->written && type->is_opl && option_value(&card->options, "default-voice") != 0)
        load_default_voice(&socket->queue, card_slots(card, chip), write.tick);
    socket->written = true;
    queue_push(&socket->queue, card_slots(card, chip), &card->waits, write);
}

void opl388_out(opl388_card *card, uint64_t cycle, uint16_t port, uint8_t value)
{
    card_state *state = &card->state;
    timebase_advance(&state->time, cycle);
    const uint8_t flags = decode(card, port);
    if (flags & PORT_MIXER_DATA) {
        mixer_write(&state->mixer, card->model->facts.mixer, value);
        controls_apply_mixer(card);
    } else if (flags & OPL388_PORT_MIXER) {
        state->mixer.index = value;
    } else if (flags != 0) {
        const chip_write write = {.tick = timebase_tick(&state->time),
                                  .port = (flags & OPL388_PORT_SECOND_BANK ? 2 : 0) |
                                          (flags & OPL388_PORT_DATA ? 1 : 0),
                                  .value = value};
        if (flags & OPL388_PORT_FIRST_CHIP)
            write_chip(card, 0, write);
        if (flags & OPL388_PORT_SECOND_CHIP)
            write_chip(card, 1, write);
    }
}
