/* A PC for tests: programs from the build, a drive with one file, and a bus that keeps notes. */
#ifndef TESTS_PC_RIG_H
#define TESTS_PC_RIG_H

#include "src/pc/pc.h"
#include "tests/support/unit.h"

#define SECOND ((uint64_t)PC_DEFAULT_HZ)

typedef struct rig {
    pc_machine *pc;
    uint64_t accesses, hash; /* of every access to the bus, with its cycle */
    uint32_t failed_checks;  /* that a program has reported; each is printed */
    uint8_t line_low;
} rig;

/* Reads a file of the build tree, for the caller to free. */
uint8_t *rig_read(const char *path, size_t *size);

/* Starts a program from bytes, or tests/pc/guests/NAME.asm. With `files` NULL, the drive holds
 * only song.imf. */
void rig_start_bytes(rig *test, const void *bytes, size_t size);
void rig_start(rig *test, const char *name, const pc_files *files);

/* Runs a program that checks the PC from inside to its end, and destroys the machine. */
void rig_expect_pass(rig *test);

#endif
