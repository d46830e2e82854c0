/* The stand-in's programs. Each does at the ports what the DOS program of the same name does. */
#ifndef TESTS_LIBRETRO_DOSBOX_STAND_IN_GUEST_H
#define TESTS_LIBRETRO_DOSBOX_STAND_IN_GUEST_H

#include <stdbool.h>
#include <stdint.h>

typedef enum guest_end { GUEST_RUNS, GUEST_EXITS, GUEST_REBOOTS } guest_end;

typedef struct guest_state {
    uint32_t program, stage, count;
    guest_end end;
    double due_ms;
    bool is_in_graphics;
} guest_state;

extern guest_state guest;

/* Returns false unless the path ends in tone.com, tune.com or reboot.com. */
bool guest_start(const char *path);

void guest_step(void);

#endif
