/* Carries out an x86-64 `in`, `out`, `ins` or `outs` that the processor refused. */
#ifndef SDLPATCH_HOSTS_LINUX_PORT_INSTRUCTION_H
#define SDLPATCH_HOSTS_LINUX_PORT_INSTRUCTION_H

#include <stdbool.h>
#include <stdint.h>
#include <ucontext.h>

/* An 8-bit bus: a wider access is one for each byte, at rising ports. */
typedef struct port_bus {
    uint8_t (*in)(uint16_t port);
    void (*out)(uint16_t port, uint8_t value);
} port_bus;

/* If the instruction at the registers' RIP uses a port, does it and steps over it. Otherwise
 * returns false. A string form whose memory is bad faults here, as it would have there. */
bool port_instruction_run(greg_t *registers, const port_bus *bus);

#endif
