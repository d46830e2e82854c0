/* libx86emu, loaded when a program is opened, so that the command and the libretro core start and
 * play everything else without it. */
#ifndef SRC_PC_CPU_LIBRARY_H
#define SRC_PC_CPU_LIBRARY_H

#include <stdbool.h>
#include <x86emu.h>

#define CPU_LIBRARY_FILE "libx86emu.so.3"

typedef struct cpu_library {
    void *handle;
    __typeof__(x86emu_new) *create;
    __typeof__(x86emu_done) *done;
    __typeof__(x86emu_run) *run;
    __typeof__(x86emu_set_seg_register) *set_seg_register;
    __typeof__(x86emu_set_memio_handler) *set_memio_handler;
    __typeof__(x86emu_set_intr_handler) *set_intr_handler;
    __typeof__(x86emu_set_code_handler) *set_code_handler;
} cpu_library;

/* Looks where the system keeps libraries, then beside the file that holds this code. Returns false
 * if it is in neither place. Close it either way. */
bool cpu_library_open(cpu_library *library);
void cpu_library_close(cpu_library *library);

#endif
