/* The examination of a stream of port accesses. exam.c follows the card's registers, and shows each
 * access to the checks, which have a file each. docs/doctor.md gives their rules. */
#ifndef SRC_CLI_DOCTOR_ANALYSIS_H
#define SRC_CLI_DOCTOR_ANALYSIS_H

#include "src/cli/doctor/findings.h"
#include "src/media/chips.h"
#include "src/media/media.h"

/* What is at a port on the Sound Blasters that have it, at any of their bases. */
typedef enum port_role {
    ROLE_OTHER,
    ROLE_FM,        /* 388, base+8 */
    ROLE_FM_LEFT,   /* base+0: the first bank, or the left chip */
    ROLE_FM_RIGHT,  /* base+2: the second bank, or the right chip */
    ROLE_FM_BANK_1, /* 38a */
    ROLE_MIXER,
    ROLE_DSP
} port_role;

enum { ISA_PORTS = 0x400, CHANNELS_IN_BANK = 9, REGISTERS_IN_CHIP = 0x200 };
enum { REG_TIMER_1 = 0x02, REG_TIMER_CONTROL = 0x04, REG_NEW = 0x05, REG_LEVEL = 0x40 };
enum { REG_PITCH = 0xa0, REG_KEY = 0xb0, REG_DRUMS = 0xbd, KEY_ON = 0x20 };

typedef struct exam_access {
    double seconds;
    uint16_t port;
    uint8_t value; /* of a read: what the program saw, if that was recorded */
    bool is_read;
    uint32_t flags; /* from opl388_port() */
    port_role role;
    uint8_t address; /* the last that was written to this pair of ports, decoded or not */
} exam_access;

typedef struct timer_test {
    bool running, flagged;
    bool addressed; /* the latest write chose a register */
    uint16_t port;
    uint8_t timer, status;
    double start_seconds, read_seconds; /* of the start, and of the read that gave `status` */
    uint64_t reads, reads_before_status;
} timer_test;

typedef struct probes_state {
    timer_test test;
    uint8_t presets[2];
    bool mixer_written;
    uint8_t mixer_value;
    uint16_t written_pair; /* of the latest write */
    double opl3_seconds;   /* when a test last found a YMF262, or 0 */
    uint64_t opl3_writes;  /* the register writes until then */
} probes_state;

typedef struct pace_chip {
    double wait_seconds;  /* that the latest write calls for */
    double ready_seconds; /* when that wait is over */
    double taken_seconds; /* when the card will give the chip that write */
} pace_chip;

typedef struct pace_state {
    pace_chip chips[REGISTER_MOST_CHIPS];
    finding *hurry;
    double longest_lag_seconds;
} pace_state;

typedef struct voice_state {
    bool keyed;
    double on_seconds, off_seconds; /* the latter as the chip sees it, or 0 */
    double touched_seconds;         /* of the last write to its key or pitch */
    uint64_t notes_when_touched;
    bool awaits_instrument;
} voice_state;

enum { SAMPLE_EDGE = 32 };

typedef struct sample_run {
    uint64_t count;
    double first_seconds, last_seconds;
    double opening, closing[SAMPLE_EDGE]; /* the sum of the first levels, and a ring of the last */
} sample_run;

enum { EXAM_CHANNELS = OPL388_FIRST_DRUM };

typedef struct exam {
    opl388_config config;
    opl388_card *card; /* a twin of the player's, to listen to */
    opl388_chip chip;
    bool is_program, trusts_recording;
    bool is_capture; /* its writes have no timing of their own: the player has spaced them */
    findings found;

    register_decoder decoder;
    uint8_t addresses[ISA_PORTS / 2];
    uint8_t registers[REGISTER_MOST_CHIPS][REGISTERS_IN_CHIP];
    bool written[REGISTER_MOST_CHIPS][REGISTERS_IN_CHIP];
    uint64_t writes, notes, mute_notes; /* the last had no instrument, and are not in `notes` */
    double write_seconds;               /* of the latest register write */
    bool wants_opl3;

    probes_state probes;
    pace_state pace;
    voice_state voices[OPL388_VOICES];
    sample_run samples[EXAM_CHANNELS];
} exam;

/* Returns NULL if there is no memory. `settings` are those that the player was opened with. */
exam *exam_create(const media_description *description, const media_settings *settings);
void exam_destroy(exam *test);

/* A media_observer, whose context is the exam. */
void exam_observe(void *context, const media_access *access);

/* `for_good` says that nothing more would ever have been written, as when a program has ended. */
void exam_finish(exam *test, uint64_t end_cycle, bool for_good);

/* ---- For the checks ------------------------------------------------------------------------- */

const char *exam_chip_name(const exam *test);
bool exam_option_is_on(const exam *test, const char *name);

/* The length of so many ticks of the chip's clock, and of a frame. */
double exam_tick_seconds(const exam *test, uint32_t ticks);
double exam_frame_seconds(const exam *test);

/* A register of a channel, 0 to 17, or of its second operator, by the address of channel 0's. */
uint8_t exam_channel_register(const exam *test, uint32_t channel, uint32_t address);
register_write exam_carrier_register(const exam *test, uint32_t channel, uint32_t address);

typedef struct voice_name {
    char text[32];
} voice_name;

voice_name exam_voice_name(const exam *test, uint32_t voice);

/* ---- The checks ----------------------------------------------------------------------------- */

void probes_access(exam *test, const exam_access *access);
void probes_finish(exam *test);

void fit_access(exam *test, const exam_access *access);

void pace_write(exam *test, const exam_access *access);
void pace_finish(exam *test);

/* Each is called after the write has been stored. */
void notes_write(exam *test, double seconds, register_write write);
void notes_finish(exam *test);
void samples_write(exam *test, double seconds, register_write write);
void samples_finish(exam *test, double seconds);

/* Called before a register write, and at the end. */
void leftovers_pause(exam *test, uint64_t cycle);
void leftovers_finish(exam *test, uint64_t cycle, bool for_good);

#endif
