/* A Linux program that uses the ports itself, as a host. It is told that it may, but the kernel is
 * never asked, so each port instruction faults and is carried out on the card, by the wall clock.
 * The card plays through a sound device of its own. */
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/io.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "sdlpatch/hosts/linux/faults.h"
#include "sdlpatch/hosts/linux/sdl_output.h"
#include "sdlpatch/posix/signal_lock.h"
#include "sdlpatch/posix/system.h"
#include "src/attach/session.h"

enum {
    PORTS = 0x10000,
    ALL_PORTS_LEVEL = 3,
    BASE = OPL388_DEFAULT_BASE,
    OPEN_BUS = 0xff,
    RECORD_EVERY_NS = 5 * NS_IN_MS,
    DEVICE_JITTER_NS = 30 * NS_IN_MS, /* a sound server may ask for several blocks at once */
};

static struct {
    pthread_mutex_t setting_up;
    _Atomic pid_t process; /* that has the sound device and the recordings, or 0 */
    signal_lock lock;      /* guards the session */
    session session;
} host = {.setting_up = PTHREAD_MUTEX_INITIALIZER};

static uint64_t now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_IN_SECOND + (uint64_t)now.tv_nsec;
}

static void lock_session(void)
{
    signal_lock_take(&host.lock);
}

static void unlock_session(void)
{
    signal_lock_release(&host.lock);
}

/* ---- The bus, which runs in a signal handler ------------------------------------------------ */

/* A trace shows the tries at ports where some card has FM, even if this one has none there. */
static bool concerns_card(uint16_t port)
{
    return opl388_port(host.session.bus, port) || (port >= 0x388 && port <= 0x38b) ||
           (port >= BASE && port <= BASE + 3) || port == BASE + 8 || port == BASE + 9;
}

static uint8_t access_port(opl388_direction direction, uint16_t port, uint8_t value)
{
    lock_session();
    const uint64_t start_ns = now_ns();
    const uint64_t cost_ns = opl388_cost(host.session.bus, direction);
    if (!concerns_card(port))
        value = OPEN_BUS;
    else if (direction == OPL388_IN)
        value = session_in(&host.session, start_ns, port);
    else
        session_out(&host.session, start_ns, port, value);
    unlock_session();

    while (now_ns() - start_ns < cost_ns) /* programs use accesses as their delay */
        continue;
    return value;
}

static uint8_t read_port(uint16_t port)
{
    return access_port(OPL388_IN, port, 0);
}

static void write_port(uint16_t port, uint8_t value)
{
    access_port(OPL388_OUT, port, value);
}

/* ---- Playing -------------------------------------------------------------------------------- */

static void play(int16_t *samples, size_t frames)
{
    lock_session();
    session_play(&host.session, now_ns(), samples, frames);
    unlock_session();
}

/* The WAV must not depend on a sound device, so it has a thread of its own. */
static void *record(void *unused)
{
    for (bool is_live = true; is_live;) {
        nanosleep(&(struct timespec){.tv_nsec = RECORD_EVERY_NS}, NULL);
        lock_session();
        session_advance(&host.session, now_ns());
        is_live = host.session.is_live;
        unlock_session();
    }
    return unused;
}

/* The threads that this starts block all signals, which are meant for the program's own. */
static void start_playing(void)
{
    sigset_t mask;
    signals_block(&mask);
    sdl_output_open(play);
    lock_session();
    session_begin(&host.session);
    host.process = getpid();
    unlock_session();

    pthread_t thread;
    if (host.session.settings.wav && pthread_create(&thread, NULL, record, NULL) == 0)
        pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* Returns false if this process had nothing to end. */
static bool end_recordings(void)
{
    if (host.process == 0 || host.process != getpid())
        return false;
    lock_session();
    session_end(&host.session, now_ns());
    unlock_session();
    return true;
}

/* The child of a fork has none of our threads. Its card is silent until it asks for the ports. */
static void after_fork(void)
{
    session_end(&host.session, host.session.now_ns);
    host.process = 0;
    pthread_mutex_init(&host.setting_up, NULL);
    unlock_session();
}

/* ---- Granting ports ------------------------------------------------------------------------- */

static bool fit_card(void)
{
    session_open(&host.session, posix_system(), program_invocation_short_name);
    const session_card card = {.model = host.session.settings.model,
                               .base = BASE,
                               .rate_hz = SDL_OUTPUT_HZ,
                               .jitter_ns = DEVICE_JITTER_NS};
    return session_fit(&host.session, now_ns(), &card) &&
           pthread_atfork(lock_session, unlock_session, after_fork) == 0;
}

static bool includes_card(uint32_t first, uint32_t count)
{
    bool found = false;
    lock_session();
    for (uint32_t port = first; port < first + count && !found; port++)
        found = concerns_card((uint16_t)port);
    unlock_session();
    return found;
}

static int fail_with(int error)
{
    errno = error;
    return -1;
}

/* A program that wants only other ports, such as a printer's, starts no sound and no recording. */
static int grant(uint32_t first, uint32_t count)
{
    static const port_bus bus = {read_port, write_port};
    pthread_mutex_lock(&host.setting_up);
    const bool has_card = host.session.bus || fit_card();
    if (has_card) {
        faults_serve_ports(&bus);
        if (host.process == 0 && includes_card(first, count))
            start_playing();
    }
    pthread_mutex_unlock(&host.setting_up);
    return has_card ? 0 : fail_with(ENOMEM);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */

int ioperm(unsigned long first, unsigned long count, int turn_on)
{
    if (count == 0 || first >= PORTS || count > PORTS - first)
        return fail_with(EINVAL);
    return turn_on ? grant((uint32_t)first, (uint32_t)count) : 0;
}

int iopl(int level)
{
    if (level < 0 || level > ALL_PORTS_LEVEL)
        return fail_with(EINVAL);
    return level == ALL_PORTS_LEVEL ? grant(0, PORTS) : 0;
}

/* ---- Leaving -------------------------------------------------------------------------------- */

__attribute__((destructor)) static void finish(void)
{
    if (end_recordings())
        sdl_output_close();
}

/* These two skip destructors. */
void _exit(int status)
{
    end_recordings();
    for (;;)
        syscall(SYS_exit_group, status);
}

void _Exit(int status)
{
    _exit(status);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
