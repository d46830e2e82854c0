/* The other DOSBoxes are identified from their tables of handlers, by which ports share one. This
 * draws up such tables for Staging's two sound devices, with handlers that call Staging's. */
#include "sdlpatch/hosts/staging/identify.h"

#include "src/attach/dosbox/identify.h"

enum { PORTS_OF_A_CARD = 0x10, DSP_COMMAND = 0xc };

static const staging_calls *staging;

static uintptr_t read_any(uintptr_t port, uintptr_t length)
{
    (void)length;
    return staging->stock_in((uint16_t)port);
}

static void write_fm(uintptr_t port, uintptr_t value, uintptr_t length)
{
    (void)length;
    staging->stock_out((uint16_t)port, (uint8_t)value);
}

static void write_dsp(uintptr_t port, uintptr_t value, uintptr_t length)
{
    write_fm(port, value, length);
}

static dosbox_writer writer_for(uint16_t port)
{
    const uintptr_t device = staging->device_at(port);
    const uint16_t base = (uint16_t)(port / PORTS_OF_A_CARD * PORTS_OF_A_CARD);
    if (device == 0)
        return NULL;
    if (device == staging->device_at(DOSBOX_FM_PORT))
        return write_fm;
    return device == staging->device_at(base + DSP_COMMAND) ? write_dsp : NULL;
}

dosbox_setup staging_identify(const staging_calls *calls)
{
    dosbox_reader readers[DOSBOX_ISA_PORTS];
    dosbox_writer writers[DOSBOX_ISA_PORTS];
    staging = calls;
    for (uint16_t port = 0; port != DOSBOX_ISA_PORTS; port++) {
        readers[port] = read_any;
        writers[port] = writer_for(port);
    }
    const dosbox_ports ports = {.readers = readers, .writers = writers};
    dosbox_setup setup = dosbox_identify(&ports);
    setup.other_chip = dosbox_find_other_chip(&ports);
    return setup;
}
