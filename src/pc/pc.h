/* The least PC that runs a real-mode DOS music program: a 386 without an FPU, 640 KB, timer,
 * interrupt controller, keyboard, a text screen, and a BIOS and DOS written in C.
 *
 *     pc_machine *pc = pc_create(&(pc_config){.program = bytes, .size = size, ...}, &why);
 *     while (pc_status_of(pc) <= PC_RESIDENT)
 *         pc_run(pc, cycle += slice);
 *     pc_destroy(pc);
 *
 * It knows nothing of the sound card, and nothing of the host: ports and files are callbacks.
 * Time is its own cycle count from 0, so a run depends only on the program, its files, the answers
 * from the ports and the cycles of its key events, and never on how pc_run() is sliced. */
#ifndef SRC_PC_PC_H
#define SRC_PC_PC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- What the front end supplies ------------------------------------------------------------ */

/* The expansion bus: every port that is not the PC's own, one byte at a time. Each call returns
 * the cycles that the access kept the bus busy; 0 stands for an empty slot's microsecond. */
typedef struct pc_ports {
    void *context;
    uint64_t (*out)(void *context, uint64_t cycle, uint16_t port, uint8_t value);
    uint64_t (*in)(void *context, uint64_t cycle, uint16_t port, uint8_t *value); /* ff at first */
} pc_ports;

typedef struct pc_entry {
    const char *name; /* as the host spells it, without its folder */
    uint64_t size;
    bool is_folder;
} pc_entry;

typedef void pc_visitor(void *visitor, const pc_entry *entry);

/* Drive C:, which is read-only. A path is relative, with '/' between names. The PC takes each
 * name from list(), so a path is never absolute and never holds "." or "..", but one from a loaded
 * state may name a file that has gone. Nothing is kept open. With NULL calls the drive is empty. */
typedef struct pc_files {
    void *context;
    /* Visits the files and folders in `folder` ("" is the top), in any order. */
    void (*list)(void *context, const char *folder, pc_visitor *visit, void *visitor);
    /* Returns the number of bytes read, which is less than `size` only at the end or on error. */
    size_t (*read)(void *context, const char *path, uint32_t offset, uint8_t *to, size_t size);
} pc_files;

/* The host's folder that holds the file at `path`, as a drive. It has only plain files and folders:
 * no device or FIFO, and no link that leads out. Returns false, with errno set, if it cannot. */
bool pc_folder_open(const char *path, pc_files *files);
void pc_folder_close(pc_files *files);

/* ---- Making a machine ----------------------------------------------------------------------- */

typedef struct pc_machine pc_machine;

enum {
    PC_DEFAULT_HZ = 33000000,
    PC_SLOWEST_HZ = 1000000,
    PC_FASTEST_HZ = 1000000000,
    PC_LONGEST_TAIL = 125,
    PC_MESSAGE_SIZE = 160
};

typedef struct pc_config {
    const uint8_t *program; /* a .COM or an MZ .EXE; not needed after pc_create() */
    size_t size;
    const char *name;    /* its file name; a folder before it is ignored */
    const char *tail;    /* what follows the name on the command line, or NULL */
    const char *blaster; /* the BLASTER variable, such as "A220 I5 D1 T4", or NULL for none */
    uint32_t clock_hz;   /* the processor's speed; 0 is PC_DEFAULT_HZ */
    pc_ports ports;
    pc_files files; /* must outlive the machine */
} pc_config;

/* One line of printable ASCII that completes "the program ...". It starts with "needs" if it names
 * something that a fuller PC would have. */
typedef struct pc_message {
    char text[PC_MESSAGE_SIZE];
} pc_message;

static inline bool pc_has_mz_header(const uint8_t *bytes, size_t size)
{
    return size >= 2 &&
           ((bytes[0] == 'M' && bytes[1] == 'Z') || (bytes[0] == 'Z' && bytes[1] == 'M'));
}

/* Whether a file is a program: it has an MZ header, or its name ends in .com or .exe. */
bool pc_is_program(const char *name, const uint8_t *bytes, size_t size);

/* Loads a program, ready to start at cycle 0. Returns NULL, and the cause, if it cannot. */
pc_machine *pc_create(const pc_config *config, pc_message *why);

/* NULL is allowed. */
void pc_destroy(pc_machine *pc);

/* ---- Running -------------------------------------------------------------------------------- */

typedef enum pc_status {
    PC_RUNNING,
    PC_RESIDENT, /* it has returned to DOS, but its interrupt handlers still run */
    PC_ENDED,
    PC_FAILED /* it needs what this PC lacks, or has crashed */
} pc_status;

/* Time stops here, after a century at the highest speed. */
#define PC_LAST_CYCLE (UINT64_C(1) << 62)

/* Runs every instruction that starts before `cycle`, and returns pc_now(). That is `cycle` or a
 * little later, unless the program has ended or failed, or pc_pause() was called. */
uint64_t pc_run(pc_machine *pc, uint64_t cycle);

/* For a port callback: makes pc_run() return when this instruction is over. One instruction makes
 * at most four accesses. */
void pc_pause(pc_machine *pc);

/* The cycle at which the next instruction starts; no later port access is earlier. */
uint64_t pc_now(const pc_machine *pc);

pc_status pc_status_of(const pc_machine *pc);

/* Whether the program has asked the BIOS or DOS for a key since it was last given one. */
bool pc_wants_key(const pc_machine *pc);

/* What the program gave DOS when it ended or went resident. */
uint8_t pc_exit_code(const pc_machine *pc);

/* The cause of PC_FAILED as one line, such as "needs an FPU (at 0192:0107)"; otherwise "". */
const char *pc_failure(const pc_machine *pc);

/* The last thing that the program sought and this PC lacks, as a phrase such as "looked for
 * extended memory (XMS)", or NULL. Many programs only probe, so this is no failure: it may explain
 * one. */
const char *pc_unmet_need(const pc_machine *pc);

/* Says that the program works as it is, so that pc_unmet_need() is NULL from now on. */
void pc_waive_needs(pc_machine *pc);

/* ---- The screen ----------------------------------------------------------------------------- */

enum { PC_COLUMNS = 80, PC_ROWS = 25 };

typedef struct pc_cell {
    uint8_t character; /* code page 437 */
    uint8_t colours;   /* foreground in bits 0-3, background in 4-6, and in bit 7 see `blinks` */
} pc_cell;

typedef struct pc_screen {
    pc_cell cells[PC_ROWS][PC_COLUMNS];
    uint8_t cursor_row, cursor_column; /* on the screen if cursor_shown */
    bool cursor_shown;
    bool blinks; /* bit 7 of `colours` makes the character blink, not the background bright */
} pc_screen;

/* Copies the text screen. Returns false, leaving *screen alone, in a graphics mode. */
bool pc_view_screen(const pc_machine *pc, pc_screen *screen);

/* ---- The keyboard --------------------------------------------------------------------------- */

/* A key is its make code in scan code set 1 (Esc is 01, A is 1e), plus PC_KEY_GREY if the code
 * follows an e0 byte (the arrows are PC_KEY_GREY | 48, 4b, 4d and 50). The layout is US. */
enum { PC_KEY_GREY = 0x100, PC_KEY_SHIFTED = 0x200 };

/* A key goes down (again, to repeat) or up, at pc_now(). It is dropped if many are waiting. */
void pc_key(pc_machine *pc, uint16_t key, bool down);

/* Presses and releases a key, inside Shift if it has PC_KEY_SHIFTED. */
void pc_type(pc_machine *pc, uint16_t key);

/* The key that types an ASCII character, or that has a name such as "enter", "f1" or "left" in
 * any letter case. Each returns 0 if there is none. */
uint16_t pc_key_for(char character);
uint16_t pc_key_named(const char *name);

/* ---- State ---------------------------------------------------------------------------------- */

/* The bytes in a state, the same for every machine. */
size_t pc_state_size(void);

/* Writes pc_state_size() bytes, which any later version on any host can load. */
void pc_save(const pc_machine *pc, uint8_t *state);

/* Takes a saved state, its cycle and speed included; bytes after its end are ignored. Returns
 * false, leaving the machine as it was, if the state is damaged or from a later version. */
bool pc_load(pc_machine *pc, const uint8_t *state, size_t size);

/* The processor's speed. */
uint32_t pc_clock_hz(const pc_machine *pc);

#endif
