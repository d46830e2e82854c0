/* The clock is found by nudging variables and reading the timer chip, as in DOSBox 0.74. By now
 * DOSBox-X has other threads, and its timer chip remembers being read, so the search runs in a
 * forked child. That also makes it safe to follow a pointer that turns out to be something else. */
#define _GNU_SOURCE
#include "sdlpatch/hosts/dosbox_x/survey.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/attach/dosbox/v074_clock.h"

enum {
    FIRST_CYCLES = 3000,
    TIMER_MODE_PORT = DOSBOX_TIMER_PORT + 3,
    FIRST_COUNTER_SQUARE_WAVE = 0x36,
    FM_READS_IN_MS = 2048, /* DOSBox-X's FM charges for a read at this rate */
    LONGEST_SEARCH_S = 30
};

static bool is_text(const host_image *image, uintptr_t address, const char *text)
{
    const address_range range = image_range_at(image->constants, address);
    return range.end > address + strlen(text) && strcmp(pointer_to(address), text) == 0;
}

bool survey_first_values(const host_image *image, first_values *first)
{
    *first = (first_values){0};
    uint32_t names = 0;
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++) {
        const address_range data = image->data[i];
        for (intptr_t *word = pointer_to(data.start); (uintptr_t)word < data.end; word++) {
            if (*word == FIRST_CYCLES && first->cycle_word_count < SURVEY_MOST_CYCLE_WORDS) {
                first->cycle_words[first->cycle_word_count++] = word;
            } else if (*word != 0 && is_text(image, (uintptr_t)*word, "DOSBOX-X")) {
                first->program = (const char *const *)word;
                first->no_program = *first->program;
                names++;
            }
        }
    }
    return names == 1;
}

/* ---- In the child --------------------------------------------------------------------------- */

static void start_timer(const dosbox_ports *ports, uint8_t count)
{
    ports->writers[TIMER_MODE_PORT](TIMER_MODE_PORT, FIRST_COUNTER_SQUARE_WAVE, 1);
    ports->writers[DOSBOX_TIMER_PORT](DOSBOX_TIMER_PORT, count, 1);
    ports->writers[DOSBOX_TIMER_PORT](DOSBOX_TIMER_PORT, 0, 1);
}

/* Turns the clock back to where DOSBox 0.74's search expects it, and starts the timer there. An
 * event that is due at once makes DOSBox-X end its slice, which leaves no cycles in it. */
static void rewind_clock(const first_values *first, const dosbox_ports *ports)
{
    enum { SHORTEST_COUNT = 2, LONGEST_COUNT = 0 };
    start_timer(ports, SHORTEST_COUNT);
    for (size_t i = 0; i < first->cycle_word_count; i++)
        *first->cycle_words[i] = FIRST_CYCLES;
    start_timer(ports, LONGEST_COUNT);
}

/* The governor's counter is the variable that grows by what a read of DOSBox-X's FM costs. */
static int64_t *find_io_delay(const dosbox_clock *clock, const dosbox_ports *ports)
{
    enum { COST = 777 };
    if (!clock->is_wide || ports->readers[DOSBOX_FM_PORT] == ports->no_reader)
        return NULL;
    int64_t *words = pointer_to(clock->io_delay_area.start);
    const size_t count = (clock->io_delay_area.end - clock->io_delay_area.start) / sizeof *words;
    int64_t before[GOVERNOR_MOST_WORDS];
    *(int64_t *)pointer_to((uintptr_t)clock->cycles_in_ms) = (int64_t)COST * FM_READS_IN_MS;
    *(int64_t *)clock->cycles_in_slice = COST;
    memcpy(before, words, count * sizeof *words);
    ports->readers[DOSBOX_FM_PORT](DOSBOX_FM_PORT, 1);
    for (size_t i = 0; i < count; i++)
        if ((uint64_t)words[i] - (uint64_t)before[i] == COST)
            return &words[i];
    return NULL;
}

/* `failure` is set before each step, so it is right even if that step ends the child. */
static void search(const host_image *image, const first_values *first, const dosbox_ports *ports,
                   survey *found)
{
    found->failure = "its mixer was not found";
    found->mixer = x_mixer_find(image);
    if (!found->mixer)
        return;
    found->failure = "its clock was not found";
    rewind_clock(first, ports);
    if (!v074_find_pointer_sized_clock(image, ports, &found->clock))
        return;
    found->clock.io_delay = find_io_delay(&found->clock, ports);
    found->clock.io_delay_area = (address_range){0};
    found->failure = NULL;
}

static void leave(void)
{
    _exit(EXIT_SUCCESS);
}

static void leave_on_signal(int number)
{
    (void)number;
    leave();
}

/* However the child ends, it must not dump core, or run DOSBox-X's handlers: those would close the
 * window and flush the files that it shares with its parent. */
static void prepare_child(void)
{
    static const int signals[] = {SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGINT, SIGSEGV};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        signal(signals[i], leave_on_signal);
    atexit(leave);
    alarm(LONGEST_SEARCH_S);
}

/* ---- In DOSBox-X ---------------------------------------------------------------------------- */

survey survey_machine(const host_image *image, const first_values *first, const dosbox_ports *ports)
{
    survey found = {.failure = "no process could be started to search it"};
    survey *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return found;
    *shared = found;
    const pid_t child = fork();
    if (child == 0) {
        prepare_child();
        search(image, first, ports, shared);
        leave();
    }
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    found = *shared;
    munmap(shared, sizeof *shared);
    return found;
}
