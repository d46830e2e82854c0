/* What the doctor knows as it goes through a stream of port accesses: the card's registers, the
 * findings so far, and the state of each check. */
#ifndef SRC_CLI_DOCTOR_ANALYSIS_H
#define SRC_CLI_DOCTOR_ANALYSIS_H

#include "src/cli/doctor/findings.h"
#include "src/cli/doctor/mixer_gauge.h"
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

enum { ISA_PORTS = 0x400, REGISTERS_IN_CHIP = 0x200, ALL_CHANNELS = OPL388_FIRST_DRUM };

typedef struct port_access {
    double seconds;
    uint16_t port;
    uint8_t value; /* of a read: what the program saw, if that was recorded */
    bool is_read;
    uint32_t flags; /* from opl388_port() */
    port_role role;
    uint8_t address; /* the last that was written to this pair of ports, decoded or not */
} port_access;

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

typedef struct waits_chip {
    double wait_seconds;  /* that the latest write calls for */
    double ready_seconds; /* when that wait is over */
    double taken_seconds; /* when the card will give the chip that write */
} waits_chip;

typedef struct waits_state {
    waits_chip chips[REGISTER_MOST_CHIPS];
    finding *hurry;
    double longest_lag_seconds;
} waits_state;

typedef struct voice_state {
    bool keyed;
    double on_seconds, off_seconds; /* the latter as the chip sees it, or 0 */
    double touched_seconds;         /* of the latest write to its key or pitch */
    uint64_t notes_when_touched;
    bool awaits_instrument;
} voice_state;

enum { SAMPLE_EDGE = 32 };

typedef struct sample_run {
    uint64_t count;
    double first_seconds, last_seconds;
    double opening, closing[SAMPLE_EDGE]; /* the sum of the first levels, and a ring of the last */
} sample_run;

enum { SPOILERS = 11 };

typedef struct spoiled_notes {
    uint64_t count;
    double first_seconds;
} spoiled_notes;

typedef struct spoilers_state {
    uint8_t closed_sides[ALL_CHANNELS];
    uint8_t waveforms[REGISTER_MOST_CHIPS][REGISTERS_IN_CHIP];
    uint8_t drum_keys[REGISTER_MOST_CHIPS];
    uint32_t holding[OPL388_VOICES]; /* a bit for each spoiler that has held since the key-on */
    uint32_t reported;
    uint64_t notes, lost_drums;
    double first_lost_drum_seconds;
    bool has_drums;
    spoiled_notes totals[SPOILERS], runs[SPOILERS][OPL388_VOICES];
} spoilers_state;

typedef struct analysis {
    opl388_config config;
    opl388_card *card; /* gets the same writes as the player's, and is listened to */
    mixer_gauge mixer;
    opl388_chip chip;
    bool is_program, trusts_recording;
    bool is_capture; /* its writes have no timing of their own: the player has spaced them */
    double end_seconds;
    findings found;

    register_decoder decoder;
    uint8_t addresses[ISA_PORTS / 2];
    uint8_t registers[REGISTER_MOST_CHIPS][REGISTERS_IN_CHIP];
    bool written[REGISTER_MOST_CHIPS][REGISTERS_IN_CHIP];
    uint64_t writes, notes, mute_notes; /* the last had no instrument, and are not in `notes` */
    double write_seconds;               /* of the latest register write */
    bool sets_new, uses_second_half;    /* on a card without an OPL3 */
    bool has_samples;

    probes_state probes;
    waits_state waits;
    spoilers_state spoilers;
    voice_state voices[OPL388_VOICES];
    sample_run samples[ALL_CHANNELS];
} analysis;

/* Returns NULL if there is no memory. `settings` are those that the player was opened with. */
analysis *analysis_create(const media_player *player, const media_settings *settings);
void analysis_destroy(analysis *self);

const char *analysis_chip_name(const analysis *self);
bool analysis_option_is_on(const analysis *self, const char *name);

/* The section for something that may be meant, such as a drone. A capture is music that somebody
 * chose to keep, so there it is a remark. In a program it is a trouble. */
static inline finding_section analysis_matter_of_taste(const analysis *self)
{
    return self->is_capture ? FINDING_REMARK : FINDING_TROUBLE;
}

/* The length of so many ticks of the chip's clock, and of a frame. */
double analysis_tick_seconds(const analysis *self, uint32_t ticks);
double analysis_frame_seconds(const analysis *self);

/* A register of a channel, 0 to 17, or of its second operator, by the address of channel 0's. */
uint8_t analysis_channel_register(const analysis *self, uint32_t channel, uint32_t address);
register_write analysis_carrier_register(const analysis *self, uint32_t channel, uint32_t address);

typedef struct voice_name {
    char text[32];
} voice_name;

voice_name analysis_voice_name(const analysis *self, uint32_t voice);

#endif
