/* Finds the clock of DOSBox 0.74, by nudging its variables and reading the PC's timer chip. */
#ifndef SRC_ATTACH_DOSBOX_V074_CLOCK_H
#define SRC_ATTACH_DOSBOX_V074_CLOCK_H

#include "src/attach/dosbox/clock.h"
#include "src/attach/dosbox/ports.h"

/* DOSBox must have set up its timer chip, but not yet its processor. Every word is put back. */
bool v074_find_clock(const host_image *image, const dosbox_ports *ports, dosbox_clock *clock);

/* The same for DOSBox-X, which has that clock in pointer-sized variables. */
bool v074_find_pointer_sized_clock(const host_image *image, const dosbox_ports *ports,
                                   dosbox_clock *clock);

/* For other searches: the time by the timer chip as DOSBox sets it up, which wraps after 27 ms, and
 * the io_delay_area for the address of cycles_in_slice. */
int32_t v074_timer_us(dosbox_reader timer);
address_range v074_data_around(const host_image *image, uintptr_t address);

#endif
