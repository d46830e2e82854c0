/* opl388: an FM sound card, emulated at its I/O ports and clocked by the host's CPU cycles.
 * SPDX-License-Identifier: MIT
 *
 * A first host needs five calls:
 *
 *     opl388_card *card;
 *     opl388_create(&(opl388_config){.clock_hz = 33000000, .rate_hz = 48000}, &card);
 *
 *     opl388_out(card, cycle, port, value);           // the guest ran OUT
 *     value = opl388_in(card, cycle, port);           // the guest ran IN
 *     n = opl388_render(card, cycle, samples, room);  // the sound up to now
 *
 *     opl388_destroy(card);
 *
 * Time     is the host's own 64-bit cycle count. A card powers on at cycle 0, or at the cycle given
 *          to opl388_reset(). "Now" is the latest cycle that any call has passed; an earlier cycle
 *          counts as now. The conversion to chip time is exact, and never drifts.
 * Threads  Cards share nothing, and one card takes one call at a time. Only opl388_create() and
 *          opl388_destroy() allocate. Nothing locks or does I/O, so any other call is safe on an
 *          audio thread. No call uses more than 8 KB of stack.
 * Pointers must not be NULL unless a contract says so. Strings that the library returns are
 *          constant and live as long as it is loaded.
 * Growth   Later versions add functions, options and enumerators. Nothing here changes.
 */
#ifndef OPL388_H
#define OPL388_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is running, such as "1.0.0". */
const char *opl388_version(void);

typedef enum opl388_result {
    OPL388_OK,
    OPL388_NO_MEMORY,
    OPL388_BAD_MODEL,
    OPL388_BAD_CLOCK,
    OPL388_BAD_CHIP_CLOCK,
    OPL388_BAD_RATE,
    OPL388_BAD_BASE,
    OPL388_UNKNOWN_OPTION,
    OPL388_BAD_VALUE,
    OPL388_UNSUPPORTED, /* valid, but this build or this processor cannot do it */
    OPL388_SNAPSHOT_DAMAGED,
    OPL388_SNAPSHOT_TOO_NEW,
    OPL388_SNAPSHOT_OTHER_CARD
} opl388_result;

/* The cause behind a result, as a phrase for the user. Never NULL. */
const char *opl388_explain(opl388_result result);

/* ---- Making a card -------------------------------------------------------------------------- */

typedef struct opl388_card opl388_card;

typedef enum opl388_model {
    OPL388_SB16,   /* "sb16":   Sound Blaster 16, a YMF262 (OPL3) */
    OPL388_SBPRO2, /* "sbpro2": Sound Blaster Pro 2, a YMF262 */
    OPL388_SBPRO1, /* "sbpro1": Sound Blaster Pro, two YM3812s (OPL2), left and right */
    OPL388_SB,     /* "sb":     Sound Blaster 1.0 to 2.0, a YM3812 */
    OPL388_ADLIB,  /* "adlib":  AdLib, a YM3812 */
    OPL388_MSX,    /* "msx":    MSX-MUSIC, a YM2413 (OPLL) */
    OPL388_SMS     /* "sms":    Japanese Master System, a YM2413 */
} opl388_model;

/* The name quoted above, or NULL past the last model: count up from 0 to list them. */
const char *opl388_model_name(opl388_model model);

/* Finds a model by name, in any letter case. Returns false, leaving *model alone, if none has it.
 */
bool opl388_model_named(const char *name, opl388_model *model);

typedef enum opl388_chip { OPL388_YM3812, OPL388_YMF262, OPL388_YM2413 } opl388_chip;

/* A kind of FM chip. A tick is one cycle of its crystal. */
typedef struct opl388_chip_facts {
    opl388_chip kind;
    const char *name;      /* the part number, such as "YMF262" */
    uint32_t standard_hz;  /* the usual crystal */
    uint32_t frame_ticks;  /* ticks from one frame to the next */
    uint32_t channels;     /* two-operator voices */
    uint32_t outputs;      /* samples in a frame */
    uint32_t address_wait; /* ticks that a program must leave after it writes an address */
    uint32_t data_wait;    /* and after it writes data */
    uint8_t idle_status;   /* the status byte while no timer flag is up */
} opl388_chip_facts;

typedef enum opl388_mixer {
    OPL388_MIXER_NONE,
    OPL388_MIXER_PRO,  /* Sound Blaster Pro: 8 levels, both sides in one register */
    OPL388_MIXER_SB16, /* Sound Blaster 16: 32 levels, a register for each side */
    OPL388_MIXER_SMS   /* Master System: one register, which switches the FM on and off */
} opl388_mixer;

/* What a model has. Later versions may add fields at the end, here and in opl388_chip_facts. */
typedef struct opl388_model_facts {
    const char *name;  /* as opl388_model_name() gives it */
    const char *title; /* for a menu, such as "Sound Blaster 16" */
    const opl388_chip_facts *chip;
    uint32_t chip_count; /* 1, or 2 for a left and a right chip */
    opl388_mixer mixer;
    uint16_t address_port; /* the address port that never moves: 0x388 on a PC. Data is the next. */
    bool has_base;         /* it also has ports at the Sound Blaster base: see opl388_port() */
} opl388_model_facts;

/* The facts about a model, or NULL past the last. They are constant. */
const opl388_model_facts *opl388_model_info(opl388_model model);

enum { OPL388_DEFAULT_BASE = 0x220 };

/* What a card is. Zero is the default for every field but clock_hz. */
typedef struct opl388_config {
    uint64_t clock_hz;  /* host cycles a second, 1 or more */
    opl388_model model; /* default OPL388_SB16 */
    uint32_t rate_hz;   /* frames a second, 8000 to 384000; default the chip's own, about 49716 */
    uint32_t chip_hz;   /* the chip's crystal, a quarter of to four times the standard one, which is
                           the default: 14318180 for a YMF262, otherwise 3579545 */
    uint16_t base;      /* the Sound Blaster base port, up to 0xfff6; default 0x220 */
    bool exact;         /* render the chip's own frames: no mixer, filter, gain, mute, gate or fade,
                           and one channel for a mono card. rate_hz must be 0. */
} opl388_config;

/* Makes a card in its power-on state. On failure *card is NULL and the result names the field at
 * fault. */
opl388_result opl388_create(const opl388_config *config, opl388_card **card);

/* Frees a card. NULL is allowed. */
void opl388_destroy(opl388_card *card);

/* Powers the card on afresh at `cycle`, which may be earlier than now. It then equals a new card
 * with the same clock, options and mutes. Sound that was not yet rendered is dropped. */
void opl388_reset(opl388_card *card, uint64_t cycle);

/* ---- Ports ---------------------------------------------------------------------------------- */

/* The guest writes a byte. A port that the card does not decode ignores it.
 *
 * No write is lost. One that comes before the chip's wait is over is held, and applied in order at
 * the first moment allowed; if 4096 are held, the oldest is applied at once. Timer registers are
 * never held. */
void opl388_out(opl388_card *card, uint64_t cycle, uint16_t port, uint8_t value);

/* The guest reads a byte: the status, a mixer register, or 0xff where the card drives nothing.
 * This takes a few instructions and renders nothing, so a guest may poll freely. */
uint8_t opl388_in(opl388_card *card, uint64_t cycle, uint16_t port);

typedef enum opl388_direction { OPL388_IN, OPL388_OUT } opl388_direction;

/* The host cycles that one access keeps the bus busy, rounded up, at the present clock. Games use
 * port reads as their delay, so add this to your cycle count after each access to the card. */
uint64_t opl388_cost(const opl388_card *card, opl388_direction direction);

/* What is behind a port. */
enum opl388_port_flag {
    OPL388_PORT_ADDRESS = 1 << 0,     /* a write selects a register */
    OPL388_PORT_DATA = 1 << 1,        /* a write goes to the selected register */
    OPL388_PORT_STATUS = 1 << 2,      /* a read gives the status of the first chip reached */
    OPL388_PORT_FIRST_CHIP = 1 << 3,  /* reaches the only chip, or the left of two */
    OPL388_PORT_SECOND_CHIP = 1 << 4, /* reaches the right chip */
    OPL388_PORT_SECOND_BANK = 1 << 5, /* the YMF262's second pair of ports */
    OPL388_PORT_MIXER = 1 << 6        /* alone: the mixer's index or data, or the sms switch */
};

/* The opl388_port_flag bits of a port, or 0 if the card does not decode it. */
uint32_t opl388_port(const opl388_card *card, uint16_t port);

/* ---- Time ----------------------------------------------------------------------------------- */

/* From `cycle` on, the host counts clock_hz cycles a second. Pitch and timers carry on undisturbed.
 * A clock of 0 is OPL388_BAD_CLOCK and changes nothing. */
opl388_result opl388_set_clock(opl388_card *card, uint64_t cycle, uint64_t clock_hz);

#define OPL388_NEVER UINT64_MAX

/* The first cycle after now at which a timer flag rises, as a read would see it, or OPL388_NEVER.
 * It holds until the next write or change of clock, so a host can skip a guest's polling loop. */
uint64_t opl388_next_flag(const opl388_card *card);

/* ---- Sound ---------------------------------------------------------------------------------- */

/* Stores the frames that are complete at `cycle` and not yet rendered, oldest first and `room` at
 * most, and returns their number. The rest wait for the next call. A frame is opl388_channels()
 * samples, left first. With `samples` NULL the frames are dropped instead, which is how to skip.
 *
 * How the calls are spaced never changes a sample. The one exception is dropping over 84 seconds in
 * one call: that leaps over what feedback loops would have remembered.
 *
 * Behind unrendered sound the card keeps about 12000 port writes (6000 for each of two chips), and
 * 2000 changes of mixer level, option or mute. A host that falls further behind loses the oldest
 * sound, but never the chip's state. */
size_t opl388_render(opl388_card *card, uint64_t cycle, int16_t *samples, size_t room);

/* The first cycle, no earlier than now, at which opl388_render() can give `frames` more frames, or
 * OPL388_NEVER. It is for hosts whose sound device sets the pace. */
uint64_t opl388_cycle_for(const opl388_card *card, size_t frames);

/* Frames a second: rate_hz, or the chip's own rate, which is not a whole number. */
double opl388_rate(const opl388_card *card);

/* Samples in a frame: 2, or 1 for a mono card made with `exact`. */
uint32_t opl388_channels(const opl388_card *card);

/* ---- Options -------------------------------------------------------------------------------- */

typedef enum opl388_option_type {
    OPL388_SWITCH, /* 0 is off and 1 is on */
    OPL388_NUMBER, /* any value from min to max */
    OPL388_CHOICE  /* an index into `choices` */
} opl388_option_type;

/* One row of the table of options: enough to build a flag, a variable or a menu entry from. */
typedef struct opl388_option {
    const char *name;           /* lower case with hyphens, such as "read-cost" */
    const char *title;          /* for a menu */
    const char *category;       /* the heading that it goes under */
    const char *help;           /* a sentence or two */
    const char *unit;           /* of a number, such as "dB"; otherwise "" */
    const char *const *choices; /* of a choice, ending with NULL; otherwise NULL */
    opl388_option_type type;
    double min, max, initial;
    double step; /* a fitting distance between the values in a menu */
} opl388_option;

/* The option at `index`, or NULL past the last: count up from 0 to list them. */
const opl388_option *opl388_option_at(size_t index);

/* Reads a value as a user types it ("on", "-6.5", "portable"), whatever the locale. Fails with
 * OPL388_UNKNOWN_OPTION or OPL388_BAD_VALUE, leaving *value alone. */
opl388_result opl388_parse(const char *name, const char *text, double *value);

/* Sets an option from now on; a change of loudness glides, so it does not click. A failure
 * (OPL388_UNKNOWN_OPTION, OPL388_BAD_VALUE, OPL388_UNSUPPORTED) changes nothing. */
opl388_result opl388_set(opl388_card *card, const char *name, double value);

/* The value of an option. Fails with OPL388_UNKNOWN_OPTION, leaving *value alone. */
opl388_result opl388_get(const opl388_card *card, const char *name, double *value);

/* ---- For front ends ------------------------------------------------------------------------- */

/* Voices 0-17 are the channels (9-17 in the second bank or chip). Voices 18-22 are the drums, in
 * the order of opl388_voice_kind, and 23-27 those of a second chip. */
enum { OPL388_FIRST_DRUM = 18, OPL388_VOICES = 28 };

typedef enum opl388_voice_kind {
    OPL388_UNUSED,  /* lent to a four-operator voice or to the drums; a drum out of rhythm mode */
    OPL388_TWO_OP,  /* one channel */
    OPL388_FOUR_OP, /* this channel and the one three above */
    OPL388_BASS_DRUM,
    OPL388_SNARE,
    OPL388_TOM,
    OPL388_CYMBAL,
    OPL388_HI_HAT
} opl388_voice_kind;

typedef struct opl388_voice {
    double pitch_hz; /* the channel's note, before each operator's multiplier */
    double level;    /* of its loudest audible operator, from 0 (silent) to 1 (full), linear */
    opl388_voice_kind kind;
    uint8_t instrument; /* a YM2413's built-in instrument, 1-15; otherwise 0 */
    bool key_on;
    bool left, right; /* where it is heard */
} opl388_voice;

/* Describes a voice as of the last frame rendered. Returns false if this card has no such voice. */
bool opl388_view_voice(const opl388_card *card, uint32_t index, opl388_voice *voice);

typedef struct opl388_timer {
    uint8_t preset;
    uint8_t count; /* climbs from the preset, and overflows after 255 */
    bool running, masked, flag;
} opl388_timer;

/* Describes a timer as of now: 0 and 1 are timers 1 and 2, and 2 and 3 those of a second chip.
 * Returns false if this card has no such timer. */
bool opl388_view_timer(const opl388_card *card, uint32_t index, opl388_timer *timer);

/* From now on, silences the voices whose bits are set and restores the others, with a glide. The
 * chip runs on unchanged. */
void opl388_mute(opl388_card *card, uint32_t voices);

/* ---- Snapshots ------------------------------------------------------------------------------ */

/* The most bytes that a snapshot of this card can take. It never changes while the card lives. */
size_t opl388_snapshot_size(const opl388_card *card);

/* Writes the card's state, its time, clock and waiting writes included, and returns the number of
 * bytes used, or 0 if `room` is too small. Any later version on any machine can load it. */
size_t opl388_save(const opl388_card *card, void *snapshot, size_t room);

/* Takes the state in a snapshot; bytes after its end are ignored. The card must have the model,
 * base and chip_hz of the one that was saved, and keeps its own rate, options and mutes. If those
 * are the same too, the run goes on exactly as the saved one did. A failure (OPL388_SNAPSHOT_...)
 * leaves the card as it was. */
opl388_result opl388_load(opl388_card *card, const void *snapshot, size_t size);

#ifdef __cplusplus
}
#endif

#endif
