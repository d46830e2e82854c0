/* The ports and the pace of a capture's writes. The pace is in the accesses themselves, not in an
 * option of the card, so a trace of them sounds the same wherever it is replayed. */
#include "src/media/formats/driver.h"

#include "src/common/invariant.h"

enum {
    SECOND_PAIR = 2, /* the right chip's ports, or the second bank's, follow the first's */
    PORT_SMS_SWITCH = 0xf2,
    SMS_FM_ON = 0x01,

    KEY_GAP_FRAMES = 2,
    MOST_DELAY_DIVISOR = 4 /* of a second: time for 9000 writes to the slowest chip */
};

/* The limit for cycles in a loaded state: later than any run, yet safe to add to. */
static const uint64_t latest_cycle = UINT64_C(1) << 60;

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static void queue(driver *self, uint64_t due, uint64_t cycle, uint32_t port, uint8_t value)
{
    INVARIANT(self->queued < DRIVER_QUEUE_SIZE && cycle >= self->now && cycle >= due);
    self->now = cycle;
    self->queue[self->queued++] = (media_access){
        .cycle = cycle, .delay = cycle - due, .port = (uint16_t)port, .value = value};
}

void driver_start(driver *self, const opl388_config *card, bool two_chips)
{
    *self = (driver){.model = card->model,
                     .two_chips = two_chips && opl388_model_info(card->model)->chip_count == 2,
                     .most_delay = card->clock_hz / MOST_DELAY_DIVISOR};
    if (opl388_model_info(card->model)->mixer == OPL388_MIXER_SMS)
        queue(self, 0, 0, PORT_SMS_SWITCH, SMS_FM_ON);
}

bool driver_has_second(opl388_model model, bool two_chips)
{
    return two_chips ? opl388_model_info(model)->chip_count == 2
                     : chip_of(model)->kind == OPL388_YMF262;
}

static uint32_t address_port(const driver *self, bool second)
{
    const uint32_t first =
        self->two_chips ? OPL388_DEFAULT_BASE : opl388_model_info(self->model)->address_port;
    return first + (second ? SECOND_PAIR : 0U);
}

void driver_write(driver *self, uint64_t cycle, bool second, uint8_t address, uint8_t value)
{
    const opl388_chip chip = chip_of(self->model)->kind;
    const opl388_chip_facts *facts = chip_of(self->model);
    uint64_t *ready = &self->ready[self->two_chips && second];
    const register_write write = {address, value, second};

    /* A write that skips the waits still takes a tick, so the card can render between writes. */
    const bool keeps_up = *ready <= cycle + self->most_delay;
    const uint64_t address_cycle = later(self->now, keeps_up ? later(cycle, *ready) : cycle);
    const uint64_t address_done = address_cycle + (keeps_up ? facts->address_wait : 1);
    const uint64_t key_gap = (uint64_t)KEY_GAP_FRAMES * facts->frame_ticks;
    const uint64_t data_cycle = key_guard_pass(&self->keys, chip, write, address_done, key_gap);
    *ready = data_cycle + facts->data_wait;

    queue(self, cycle, address_cycle, address_port(self, second), address);
    queue(self, cycle, data_cycle, address_port(self, second) + 1, value);
}

const media_access *driver_next(const driver *self)
{
    return self->taken < self->queued ? &self->queue[self->taken] : NULL;
}

void driver_take(driver *self)
{
    if (++self->taken == self->queued)
        self->taken = self->queued = 0;
}

void driver_transfer(driver *self, serial *stream)
{
    serial_u32(stream, &self->keys.keys, UINT32_MAX);
    serial_u32(stream, &self->keys.flipped, UINT32_MAX);
    serial_u64(stream, &self->keys.seen_at, latest_cycle);
    serial_u64(stream, &self->now, latest_cycle);
    for (size_t chip = 0; chip < REGISTER_MOST_CHIPS; chip++)
        serial_u64(stream, &self->ready[chip], latest_cycle);
    for (size_t i = 0; i < DRIVER_QUEUE_SIZE; i++) {
        serial_u64(stream, &self->queue[i].cycle, latest_cycle);
        serial_u64(stream, &self->queue[i].delay, self->queue[i].cycle);
        serial_u16(stream, &self->queue[i].port, UINT16_MAX);
        serial_u8(stream, &self->queue[i].value, UINT8_MAX);
    }
    serial_u8(stream, &self->queued, DRIVER_QUEUE_SIZE);
    serial_u8(stream, &self->taken, self->queued ? (uint8_t)(self->queued - 1) : 0);
}
