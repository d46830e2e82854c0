/* The player: a port trace, a capture or a DOS program, played on a card of its own.
 *
 *     media_message why;
 *     media_player *player = media_open(bytes, size, name, &(media_settings){0}, &why);
 *     while ((frames = media_render(player, samples, room)) > 0)
 *         ...
 *     media_close(player);
 *
 * Whatever is played reaches the card as one stream of timed port accesses, which an observer can
 * watch. Nothing here prints or opens a file: messages are text for the front end to show. */
#ifndef SRC_MEDIA_MEDIA_H
#define SRC_MEDIA_MEDIA_H

#include "opl388.h"
#include "src/media/access.h"
#include "src/media/message.h"
#include "src/trace/mix.h"

typedef struct media_player media_player;

/* ---- Limits --------------------------------------------------------------------------------- */

enum {
    MEDIA_MEGABYTE = 1 << 20,
    MEDIA_LARGEST_CAPTURE = 64 * MEDIA_MEGABYTE, /* also anything packed, once unpacked */
    MEDIA_LARGEST_TRACE = 2047 * MEDIA_MEGABYTE, /* games that poll leave long recordings */
    MEDIA_LONGEST_HOURS = 24,
    MEDIA_LONGEST_SECONDS = MEDIA_LONGEST_HOURS * 3600,
    MEDIA_PROGRAM_SECONDS = 60, /* of a program that never ends, unless `seconds` is given */
    MEDIA_FASTEST_TICK_HZ = 100000
};

/* The most bytes that a file with this beginning may have, so that a reader knows when to stop. */
size_t media_size_limit(const uint8_t *start, size_t size);

/* Whether a name ends as the files of one of the formats do, and as a DOS program's does. */
bool media_is_playable_name(const char *name);
bool media_is_program_name(const char *name);

/* Whether a file starts as a capture or a trace does. */
bool media_has_music_signature(const uint8_t *start, size_t size);

/* ---- Opening -------------------------------------------------------------------------------- */

/* A value for a row of the library's table of options. */
typedef struct media_option {
    const char *name;
    double value;
} media_option;

#define MEDIA_FOREVER UINT32_MAX

/* Zero is the default for every field. */
typedef struct media_settings {
    bool choose_model; /* play on `model`, not on the card that the file calls for */
    opl388_model model;
    uint32_t rate_hz; /* as in opl388_config */
    bool exact;       /* as in opl388_config; also leaves out the file's gain and the fade */
    bool silent; /* only media_run() will be used, so a trace of few writes may be of any length */
    bool skip_levelling; /* no sound will be used, so a YM2413 song's peak need not be measured */
    const media_option *options;
    size_t option_count;
    uint32_t muted; /* as in opl388_mute() */

    uint32_t tick_hz;    /* an IMF's ticks a second */
    uint32_t loops;      /* times through the loop: 1 by default, or MEDIA_FOREVER */
    double fade_seconds; /* of the fade that ends a run of more than one pass */
    double seconds;      /* stop here at the latest */

    /* For a DOS program. */
    const char *arguments;        /* its command tail */
    const char *keys;             /* a script of keys to type */
    uint32_t cpu_hz;              /* the processor's speed */
    const struct pc_files *files; /* its drive, which must outlive the player; NULL is empty */
} media_settings;

/* Checks a whole file and makes a player at its start. Returns NULL, and the cause, if it cannot.
 * The format is told by content, then by `name`, which may be NULL. The bytes must outlive the
 * player. */
media_player *media_open(const uint8_t *bytes, size_t size, const char *name,
                         const media_settings *settings, media_message *why);

/* NULL is allowed. */
void media_close(media_player *player);

/* ---- What is playing ------------------------------------------------------------------------ */

/* The text is valid UTF-8 and not empty, but may hold control characters. */
typedef struct media_tag {
    const char *key; /* "title", "author", "game", "system", "date", "ripper", "notes", "program",
                        or one of the first four with "_jp" after it */
    char *text;
} media_tag;

enum { MEDIA_MOST_TAGS = 12, MEDIA_MOST_WARNINGS = 8 };

typedef struct media_description {
    const char *format;  /* "trace", "dro", "imf", "raw", "vgm", "com" or "exe" */
    char version[24];    /* of the format, such as "2.0" or "type 1"; may be "" */
    opl388_config card;  /* what the card was made from; clock_hz is the unit of every cycle */
    uint32_t card_count; /* more than 1 if other cards play with it; they are heard but not seen */
    trace_mix mix;
    int32_t boost;   /* the part of the mix's gain that levels a YM2413, and is not the file's */
    bool is_capture; /* the file has no ports, and the player paces its writes */
    bool open_ended; /* a program: the next three are not known, and are 0 */
    double seconds;  /* of one pass */
    uint64_t writes; /* register writes that the file holds */
    double loop_seconds; /* the end of the pass that the file says to repeat, or 0 */
    uint32_t passes;     /* that will be played, unless the settings' `seconds` come first */
    media_tag tags[MEDIA_MOST_TAGS];
    size_t tag_count;
    media_message warnings[MEDIA_MOST_WARNINGS]; /* playing may add more */
    size_t warning_count;
    const char *silence; /* the warning that says why nothing is heard, or NULL */
} media_description;

/* Lives as long as the player. */
const media_description *media_describe(const media_player *player);

/* A tag's text, or that of its "_jp" twin, or NULL. */
const char *media_tag_text(const media_description *description, const char *key);

/* The first card: for views, the rate and the channel count. Leave its ports and time alone. */
opl388_card *media_card(const media_player *player);

/* The PC that runs a DOS program, for its screen and keyboard; otherwise NULL. Leave running,
 * saving and loading to the player. */
struct pc_machine *media_machine(const media_player *player);

/* As opl388_set() and opl388_mute(), on every card. */
opl388_result media_set_option(media_player *player, media_option option);
void media_mute(media_player *player, uint32_t voices);

/* ---- Playing -------------------------------------------------------------------------------- */

/* Stores the next frames and returns their number, which is less than `room` only at the end. With
 * `samples` NULL they are skipped. How the calls are sized never changes a sample. */
size_t media_render(media_player *player, int16_t *samples, size_t room);

/* Makes the port accesses of about the next `seconds` without their sound, for the observer's
 * sake. Returns false once the end is reached. Do not mix it with media_render(). */
bool media_run(media_player *player, double seconds);

/* Goes to a time, or to the end if that comes first. The sound from there is what it would have
 * been without the seek. Going back plays silently from the start, so it costs more. */
void media_seek(media_player *player, double seconds);

/* Seconds played so far. */
double media_position(const media_player *player);

/* Seconds of the whole run, loops included. A program's is its limit, until it ends sooner. */
double media_length(const media_player *player);

/* That length in cycles. */
uint64_t media_end_cycle(const media_player *player);

/* Why a program stopped before its end, as one line; otherwise NULL. */
const char *media_failure(const media_player *player);

/* Called after each access to the first card, in order, also during a seek. It must not call the
 * player back, except for media_describe() and media_card(). */
typedef void media_observer(void *context, const media_access *access);

/* Sets the one observer, or none if NULL. */
void media_observe(media_player *player, media_observer *observer, void *context);

/* ---- State ---------------------------------------------------------------------------------- */

/* The bytes in a state. The number never changes while the player lives. */
size_t media_state_size(const media_player *player);

/* Fills media_state_size() bytes, in a byte order that is the same on every machine. */
void media_save(media_player *player, uint8_t *state);

/* Goes on from a saved state, exactly as that run did if the settings are the same; bytes after its
 * end are ignored. A state that is damaged, or from other content or another card, is refused with
 * the cause, and the player stays as it was. */
bool media_load(media_player *player, const uint8_t *state, size_t size, media_message *why);

/* Seeks to the time of a state of the same capture. It is for one that media_load() refuses
 * because an earlier release read the file as another card or length. */
bool media_load_time(media_player *player, const uint8_t *state, size_t size);

#endif
