/* The calls into DOSBox Staging, whose handlers and channels are C++ objects. They are a module of
 * their own, so that no other program is given a C++ library. Make them on the emulation thread. */
#ifndef SDLPATCH_HOSTS_STAGING_CALLS_H
#define SDLPATCH_HOSTS_STAGING_CALLS_H

#include "src/attach/image.h"

#define STAGING_MODULE "libopl388-staging.so"
/* The number changes with staging_calls, so that a module from another release is not used. */
#define STAGING_CALLS opl388_staging_calls_1

/* Staging's variables. */
typedef struct staging_variables {
    const uint32_t *ms;
    int32_t *cycles_in_ms, *cycles_after_slice, *cycles_in_slice;
    int64_t *io_delay;
    uint8_t *const *memory; /* the guest's, from address 0; it points to NULL at first */
} staging_variables;

typedef struct staging_calls {
    staging_variables variables;

    /* NULL if each variable has the size that is expected, or else the name of one that has not. */
    const char *(*check_sizes)(void);

    /* ---- Ports, for byte accesses: Staging splits up wider ones ---- */

    /* Equal for the ports that one device handles the writes of, and 0 if none does. */
    uintptr_t (*device_at)(uint16_t port);
    /* These go to Staging's own handlers, whether or not the port has been taken. */
    uint8_t (*stock_in)(uint16_t port);
    void (*stock_out)(uint16_t port, uint8_t value);

    /* With `in` NULL, Staging goes on answering the reads. */
    void (*take_port)(uint16_t port, uint8_t (*in)(uint16_t port),
                      void (*out)(uint16_t port, uint8_t value));
    /* False once Staging has installed a handler of its own there. */
    bool (*holds_port)(uint16_t port);
    void (*release_ports)(void);

    /* ---- The channel "OPL" ---- */

    /* Between these two, the mixer's thread is in no channel's handler. */
    void (*lock_mixer)(void);
    void (*unlock_mixer)(void);
    uint32_t (*mixer_rate_hz)(void);
    bool (*has_low_pass)(void);

    /* These two need the mixer locked. `play` then stores the channel's stereo frames, at the
     * mixer's rate, on the mixer's thread. If Staging has no FM, a channel is added. It returns
     * false, having changed nothing, if Staging's channel is not as expected. `code` is Staging's.
     */
    bool (*take_channel)(address_range code, void (*play)(int16_t *samples, size_t frames));
    void (*release_channel)(void);

    /* The channel sleeps when it has been silent for a while. Returns true if it was asleep. */
    bool (*wake_channel)(void);
} staging_calls;

#endif
