/* The FM device is on the heap, and one of DOSBox-X's variables points to it. */
#define _GNU_SOURCE
#include "sdlpatch/hosts/dosbox_x/saved_state.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_DEVICE_BYTES = 2048, /* less than a pipe holds */
    FIRST_TIMER_REGISTER = 0x02,
    TIMER_CONTROL_REGISTER = 0x04,
    FIRST_TIMER_MASK = 0x40,
    FIRST_TIMER_START = 0x01
};

/* DOSBox-X's Adlib::Timer. Its registers are not in the cache. */
typedef struct fm_timer {
    double start_ms, end_ms, step_ms, period_ms;
    uint8_t preset, is_masked, is_running, has_overflowed;
} fm_timer;

/* The end of DOSBox-X's Adlib::Module. */
typedef struct fm_device {
    uint8_t has_channel;
    char name[32];
    uint32_t mode;
    union {
        uint32_t of_one_chip; /* with 0x100 for the second bank */
        uint8_t of_two_chips[2];
    } address;
    uint8_t gold_control[5];
    const void *channel;
    uint32_t last_used_ms;
    uint8_t is_native_esfm;
    const void *synthesiser;
    uint8_t registers[DOSBOX_REGISTERS];
    const void *capture;
    struct {
        fm_timer timers[2];
        double last_poll_ms;
        uint32_t polls;
    } chips[2];
} fm_device;

enum { MODE_TWO_CHIPS = 1, MODE_OPL3 = 2 };

/* ---- Finding the device --------------------------------------------------------------------- */

static bool has_timer_steps(const fm_device *device)
{
    const fm_timer *timers = device->chips[1].timers;
    return timers[0].step_ms > 0.079 && timers[0].step_ms < 0.081 && timers[1].step_ms > 0.319 &&
           timers[1].step_ms < 0.321;
}

/* The copy goes through a pipe, so an address that is not mapped is an error and not a crash. */
static bool is_device_at(const int ends[2], uintptr_t address, const void *channel,
                         fm_device *device)
{
    uint8_t bytes[MOST_DEVICE_BYTES];
    const ssize_t size = write(ends[1], pointer_to(address), sizeof bytes);
    if (size <= 0 || read(ends[0], bytes, (size_t)size) != size)
        return false;
    for (size_t at = 0; at + sizeof *device <= (size_t)size; at += sizeof channel) {
        if (memcmp(&bytes[at + offsetof(fm_device, channel)], &channel, sizeof channel) != 0)
            continue;
        memcpy(device, &bytes[at], sizeof *device);
        if (has_timer_steps(device) && device->mode <= MODE_OPL3 &&
            memcmp(device->name, "FM", sizeof "FM") == 0)
            return true;
    }
    return false;
}

/* The device and its channel come from one heap. Asking for that, and skipping runs of one value,
 * leaves few words to try among DOSBox-X's tables. */
static bool may_be_device(uintptr_t word, uintptr_t previous, const void *channel)
{
    const uintptr_t heap_size = UINT32_MAX, other = (uintptr_t)channel;
    return word != previous && word % sizeof word == 0 &&
           (word > other ? word - other : other - word) <= heap_size;
}

static bool find_device(const host_image *image, const void *channel, fm_device *device)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0)
        return false;
    bool is_found = false;
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++) {
        const uintptr_t *word = pointer_to(image->data[i].start);
        for (uintptr_t previous = 0; !is_found && (uintptr_t)word < image->data[i].end;
             previous = *word++)
            is_found = may_be_device(*word, previous, channel) &&
                       image_range_at(image->data, *word).end == 0 &&
                       !range_holds(image->code, *word) &&
                       is_device_at(ends, *word, channel, device);
    }
    close(ends[0]);
    close(ends[1]);
    return is_found;
}

/* ---- Restoring ------------------------------------------------------------------------------ */

static void write_register(session *run, uint16_t port, uint8_t address, uint8_t value)
{
    session_out(run, run->now_ns, port, address);
    session_out(run, run->now_ns, port + 1, value);
}

/* A game that keeps time by a timer would wait for ever if it stayed stopped. */
static void restore_timers(session *run, uint16_t port, const fm_timer timers[2])
{
    uint32_t control = 0;
    for (uint8_t i = 0; i < 2; i++) {
        write_register(run, port, FIRST_TIMER_REGISTER + i, timers[i].preset);
        control |= timers[i].is_masked ? (uint32_t)FIRST_TIMER_MASK >> i : 0;
        control |= timers[i].is_running ? (uint32_t)FIRST_TIMER_START << i : 0;
    }
    write_register(run, port, TIMER_CONTROL_REGISTER, (uint8_t)control);
}

bool saved_state_restore(dosbox *host, const host_image *image, const void *channel)
{
    fm_device device;
    if (!find_device(image, channel, &device))
        return false;
    dosbox_restore_registers(host, device.registers);

    /* The state may have been saved between the two halves of a write, so the address is last. */
    session *run = &host->session;
    if (device.mode == MODE_TWO_CHIPS && opl388_model_info(run->fitted.model)->chip_count == 2) {
        for (uint16_t chip = 0; chip < 2; chip++) {
            const uint16_t port = (uint16_t)(run->fitted.base + 2 * chip);
            restore_timers(run, port, device.chips[chip].timers);
            session_out(run, run->now_ns, port, device.address.of_two_chips[chip]);
        }
    } else {
        const bool is_second_bank =
            device.mode != MODE_TWO_CHIPS && device.address.of_one_chip >> 8;
        restore_timers(run, DOSBOX_FM_PORT, device.chips[0].timers);
        session_out(run, run->now_ns, DOSBOX_FM_PORT + (is_second_bank ? 2 : 0),
                    (uint8_t)device.address.of_one_chip);
    }
    return true;
}
