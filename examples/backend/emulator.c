/* A stand-in for an emulator, to run backend.c in. Its guest detects the card and plays a note.
 *
 *     emulator [CARD [RATE]] > sound.s16
 *
 * It writes two seconds of 16-bit stereo, at 48000 Hz unless RATE says otherwise:
 *
 *     0.0 s  440 Hz, on a 33 MHz CPU
 *     0.5 s  the same on a 100 MHz CPU; the state is saved at the end
 *     1.0 s  880 Hz
 *     1.5 s  the state is loaded, so 440 Hz again */
#include "emulator.h"

#include <stdio.h>
#include <stdlib.h>

enum { PORTS = 0x400, ADDRESS = 0x388, DATA = 0x389, HIGHEST_RATE_HZ = 384000 };

uint64_t cpu_cycles;
static uint64_t cpu_hz = 33000000;
static uint32_t rate_hz = 48000;
static io_reader *readers[PORTS];
static io_writer *writers[PORTS];
static mixer_source *fm_source;

void io_install(uint16_t port, io_reader *reader, io_writer *writer)
{
    readers[port] = reader;
    writers[port] = writer;
}

void mixer_install(mixer_source *source)
{
    fm_source = source;
}

static void check(const char *error)
{
    if (error) {
        fprintf(stderr, "emulator: %s\n", error);
        exit(EXIT_FAILURE);
    }
}

/* ---- The guest ------------------------------------------------------------------------------ */

static uint8_t read_status(int times)
{
    uint8_t status = 0;
    while (times-- > 0)
        status = readers[ADDRESS](ADDRESS);
    return status;
}

static void set_register(uint8_t address, uint8_t value)
{
    writers[ADDRESS](ADDRESS, address);
    read_status(6);
    writers[DATA](DATA, value);
    read_status(35);
}

/* Starts an 80 us timer, and waits by reading. It passes only if reads take their time. */
static bool detect_card(void)
{
    if (!readers[ADDRESS])
        return false;
    set_register(0x04, 0x60);
    set_register(0x04, 0x80);
    const uint8_t before = read_status(1);
    set_register(0x02, 0xff);
    set_register(0x04, 0x21);
    const uint8_t after = read_status(130);
    set_register(0x04, 0x60);
    set_register(0x04, 0x80);
    return (before & 0xe0) == 0 && (after & 0xe0) == 0xc0;
}

static void play_a(uint8_t octave)
{
    set_register(0x23, 0x21);
    set_register(0x63, 0xf0);
    set_register(0xa0, 0x44);
    set_register(0xb0, (uint8_t)(0x22 | octave << 2));
}

/* ---- The main loop -------------------------------------------------------------------------- */

/* Lets the CPU idle until half a second after `start`, and calls the mixer every millisecond. */
static void run_half_second(uint64_t start)
{
    int16_t samples[2 * HIGHEST_RATE_HZ / 1000];
    for (uint32_t ms = 1; ms <= 500; ms++) {
        const uint64_t due = start + cpu_hz * ms / 1000;
        const size_t frames = rate_hz * ms / 1000 - rate_hz * (ms - 1) / 1000;
        cpu_cycles = cpu_cycles > due ? cpu_cycles : due;
        fm_source(samples, frames);
        if (fwrite(samples, 2 * sizeof *samples, frames, stdout) != frames)
            check("cannot write the sound");
    }
}

int main(int argc, char **argv)
{
    if (argc > 2)
        rate_hz = (uint32_t)strtoul(argv[2], NULL, 10);
    check(fm_open(argc > 1 ? argv[1] : "sb16", cpu_hz, rate_hz));
    check(detect_card() ? NULL : "the guest found no AdLib");
    play_a(4);
    run_half_second(0);

    const uint64_t changed_at = cpu_cycles;
    cpu_hz = 100000000;
    check(fm_set_cpu_speed(cpu_hz));
    check(detect_card() ? NULL : "the guest lost the AdLib on a faster CPU");
    run_half_second(changed_at);

    size_t size;
    const uint64_t saved_at = cpu_cycles;
    void *state = fm_save(&size);
    check(state ? NULL : "out of memory");
    play_a(5);
    run_half_second(saved_at);

    cpu_cycles = saved_at;
    check(fm_load(state, size));
    run_half_second(saved_at);
    free(state);
    fm_close();
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
