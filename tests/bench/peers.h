/* The other emulators that the benchmark times. They have no ports: each gets register writes. */
#ifndef TESTS_BENCH_PEERS_H
#define TESTS_BENCH_PEERS_H

#include <stdint.h>

typedef struct peer {
    void (*reset)(uint32_t rate_hz); /* 0 is the chip's own rate */
    void (*write)(uint16_t address, uint8_t value);
    void (*generate)(int16_t *stereo, uint32_t frames);
} peer;

/* The Nuked-OPL3 in libadplug: OPL3_GenerateStream at a rate, and otherwise OPL3_Generate. */
extern const peer nuked_peer;

/* No Debian library holds DBOPL. $OPL388_BENCH_DBOPL may name a shared library that exports a
 * `const peer dbopl_peer`. Returns NULL if it is not set, and ends the program if it is wrong. */
const peer *open_dbopl_peer(void);

#endif
