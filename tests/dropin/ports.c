/* A Linux program that uses the ports itself, in the way that its argument names. Run it only under
 * the drop-in: it refuses to ask the kernel for real ports. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/io.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#define CHECK(condition) check(condition, #condition)

enum { ADDRESS = 0x388, DATA = 0x389, MIXER = 0x224, PAGE = 4096 };

static void check(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "not true: %s\n", condition);
        exit(1);
    }
}

static void set(uint8_t address, uint8_t value)
{
    outb(address, ADDRESS);
    outb(value, DATA);
}

static void probe(void)
{
    set(0x04, 0x60);
    set(0x04, 0x80);
    CHECK((inb(ADDRESS) & 0xe0) == 0);
    set(0x02, 0xff);
    set(0x04, 0x21);
    for (size_t i = 0; i < 80; i++)
        inb(DATA);
    CHECK((inb(ADDRESS) & 0xe0) == 0xc0);
}

static void play_1000_hz(void)
{
    static const uint16_t writes[] = {0x2123, 0x0043, 0xf063, 0x0f83, 0x01c0, 0x93a0, 0x36b0};
    outsw(ADDRESS, writes, sizeof writes / sizeof *writes);
    sleep(1);
}

static void forms(void)
{
    probe();
    CHECK(inw(ADDRESS) == 0xffc0);
    CHECK(inl(ADDRESS) == 0xffffffc0);
    CHECK(inb(0x3da) == 0xff);

    uint64_t rax = 0x1122334455667788;
    __asm__ volatile("inb $0x61, %%al; outb %%al, $0x80" : "+a"(rax));
    CHECK(rax == 0x11223344556677ff);
    __asm__ volatile("inw $0x60, %%ax; outw %%ax, $0x80" : "+a"(rax));
    CHECK(rax == 0x112233445566ffff);
    __asm__ volatile("inl $0x60, %%eax" : "+a"(rax));
    CHECK(rax == 0xffffffff);

    outw(0x5a0a, MIXER);
    uint8_t bytes[4] = {0};
    insb(MIXER + 1, bytes, 0);
    CHECK(bytes[0] == 0);
    insb(MIXER + 1, bytes, 3);
    CHECK(bytes[0] == 0x5a && bytes[2] == 0x5a && bytes[3] == 0);

    static const uint8_t values[] = {1, 2, 3};
    const uint8_t *source = &values[2];
    size_t count = 3;
    __asm__ volatile("std; rep outsb; cld" : "+S"(source), "+c"(count) : "d"(MIXER + 1) : "memory");
    CHECK(inb(MIXER + 1) == 1 && count == 0 && (uintptr_t)source == (uintptr_t)values - 1);

    CHECK(ioperm(0xffff, 2, 1) == -1 && errno == EINVAL);
    CHECK(iopl(4) == -1 && errno == EINVAL);
}

static void *poll_with_signals_blocked(void *unused)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    for (size_t i = 0; i < 2000; i++)
        CHECK(inb(ADDRESS) == 0xc0);
    return unused;
}

static void poll_on_alarm(int number)
{
    (void)number;
    inb(DATA);
}

static void threads(void)
{
    probe();
    struct sigaction action = {.sa_handler = poll_on_alarm};
    sigfillset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{.tv_usec = 500}, {.tv_usec = 500}}, NULL);
    pthread_t others[4];
    for (size_t i = 0; i < 4; i++)
        pthread_create(&others[i], NULL, poll_with_signals_blocked, NULL);
    for (size_t i = 0; i < 2000; i++)
        CHECK(inb(ADDRESS) == 0xc0);
    for (size_t i = 0; i < 4; i++)
        pthread_join(others[i], NULL);
}

static sigjmp_buf recovery;
static void *volatile fault_address;

static void note_fault(int number, siginfo_t *info, void *context)
{
    (void)context;
    fault_address = info->si_addr;
    siglongjmp(recovery, number);
}

static void recover(int number)
{
    siglongjmp(recovery, number + 1);
}

static void catch_faults(void)
{
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = note_fault, .sa_flags = SA_SIGINFO},
              NULL);
}

static uint8_t *forbidden_page(void)
{
    return mmap(NULL, PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void crash(void)
{
    *(volatile uint8_t *)forbidden_page() = 1;
}

static void run_privileged(void)
{
    __asm__ volatile("hlt");
}

static void read_into_forbidden_page(void)
{
    insb(ADDRESS, forbidden_page(), 1);
}

static int outcome_of(void (*action)(void))
{
    const int outcome = sigsetjmp(recovery, 1);
    if (outcome == 0)
        action();
    return outcome;
}

/* main() has set a handler before asking for the ports. */
static void faults(void)
{
    CHECK(outcome_of(probe) == 0);
    CHECK(outcome_of(crash) == SIGSEGV && fault_address);
    CHECK(outcome_of(run_privileged) == SIGSEGV && !fault_address);
    CHECK(outcome_of(read_into_forbidden_page) == SIGSEGV && fault_address);

    struct sigaction seen;
    sigaction(SIGSEGV, NULL, &seen);
    CHECK(seen.sa_sigaction == note_fault);
    signal(SIGSEGV, recover);
    CHECK(outcome_of(probe) == 0);
    CHECK(outcome_of(crash) == SIGSEGV + 1);
    catch_faults();
    CHECK(outcome_of(probe) == 0);
    CHECK(outcome_of(crash) == SIGSEGV);
}

static void dies(void)
{
    signal(SIGSEGV, SIG_DFL);
    play_1000_hz();
    crash();
}

static void forks(void)
{
    if (fork() == 0) {
        probe();
        exit(0);
    }
    int status;
    CHECK(wait(&status) > 0 && status == 0);
    play_1000_hz();
    _exit(0);
}

/* The program's own SDL2 is as it would be with no card, and ending it does not end the card. */
static void own_sdl(void)
{
    enum { INIT_AUDIO = 0x10 };
    void *sdl = dlopen("libSDL2-2.0.so.0", RTLD_NOW);
    const void *found[] = {dlsym(sdl, "SDL_WasInit"), dlsym(sdl, "SDL_Init"),
                           dlsym(sdl, "SDL_Quit")};
    struct {
        uint32_t (*was_init)(uint32_t);
        int (*init)(uint32_t);
        void (*quit)(void);
    } calls;
    memcpy(&calls, found, sizeof calls);
    CHECK(calls.was_init(0) == 0);
    CHECK(signal(SIGTERM, SIG_DFL) == SIG_DFL);
    CHECK(calls.init(INIT_AUDIO) == 0);
    calls.quit();
    play_1000_hz();
}

static void printer(void)
{
    CHECK(inb(0x379) == 0xff);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } ways[] = {{"forms", forms}, {"threads", threads}, {"faults", faults},  {"dies", dies},
                {"forks", forks}, {"own-sdl", own_sdl}, {"printer", printer}};
    Dl_info provider;
    CHECK(count == 2 && dladdr(dlsym(RTLD_DEFAULT, "ioperm"), &provider) &&
          strstr(provider.dli_fname, "libopl388-preload"));

    catch_faults();
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        if (strcmp(arguments[1], ways[i].name) != 0)
            continue;
        CHECK((ways[i].run == forms ? iopl(3)
                                    : ioperm(ways[i].run == printer ? 0x378 : ADDRESS, 4, 1)) == 0);
        ways[i].run();
        return 0;
    }
    return 2;
}
