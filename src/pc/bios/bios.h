/* The BIOS. Each interrupt vector leads to a trap in ROM, an opcode that no processor has, followed
 * by IRET. The trap runs the service in C, on the guest's registers. */
#ifndef SRC_PC_BIOS_BIOS_H
#define SRC_PC_BIOS_BIOS_H

#include "src/pc/pc.h"

void bios_install(pc_machine *pc);

/* Serves an interrupt. Returns false if the BIOS has no service for it. */
bool bios_interrupt(pc_machine *pc, uint8_t number);

#endif
