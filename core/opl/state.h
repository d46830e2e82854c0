/* Everything that a YM3812 or YMF262 remembers between jobs, and its register map.
 *
 *   001      --W-----  W: WAVES, on a YM3812     20+op  AVHKMMMM  AM, VIB, EGT, KSR, MULT
 *   002 003            timer presets             40+op  KKTTTTTT  KSL, TL
 *   004      CMM---SS  clear, masks, starts      60+op  AAAADDDD  attack and decay rates
 *   008      CN------  CSM (YM3812), NTS         80+op  SSSSRRRR  sustain level, release rate
 *   0BD      TVRBSTCH  deep tremolo, deep        E0+op  -----WWW  wave
 *                      vibrato, RHYTHM, drums    A0+ch  FFFFFFFF  FNUM, low bits
 *   104      --JJJJJJ  four-operator pairs       B0+ch  --KBBBFF  KEY, BLOCK, FNUM high bits
 *   105      -------N  NEW: OPL3 mode            C0+ch  --RLFFFA  outputs, feedback, CNT */
#ifndef CORE_OPL_STATE_H
#define CORE_OPL_STATE_H

#include "core/opl/timers.h"
#include "core/opl/waves.h"

enum opl_operator_register {
    OPL_AM_VIB_EGT_KSR_MULT,
    OPL_KSL_TL,
    OPL_AR_DR,
    OPL_SL_RR,
    OPL_WAVE,
    OPL_OPERATOR_REGISTERS
};

enum { OPL_AM = 0x80, OPL_VIB = 0x40, OPL_EGT = 0x20, OPL_KSR = 0x10, OPL_MULT = 0x0f };
enum { OPL_CSM = 0x80, OPL_NTS = 0x40 };
enum { OPL_DEEP_TREMOLO = 0x80, OPL_DEEP_VIBRATO = 0x40, OPL_RHYTHM = 0x20, OPL_DRUM_KEYS = 0x1f };

typedef enum opl_stage { OPL_ATTACK, OPL_DECAY, OPL_SUSTAIN, OPL_RELEASE, OPL_STAGES } opl_stage;

enum { OPL_PHASE_MASK = (1 << 19) - 1 };
enum { OPL_NO_TREMOLO = 8 }; /* a tremolo_shift that leaves nothing */

typedef struct opl_operator {
    opl_tone tone; /* its phase is state; the rest follows from the registers and the envelope */
    uint8_t registers[OPL_OPERATOR_REGISTERS];
    uint8_t stage;  /* an opl_stage */
    uint16_t level; /* of the envelope: 0 is loud, and CHIP_SILENT is off */
    int16_t output; /* in the last sweep; kept only if a sum takes it a frame late */

    /* Worked out from the registers by opl_refresh(). */
    bool key;
    uint8_t rates[OPL_STAGES]; /* in quarters, key scaling included; 0 never moves */
    uint8_t sustain_level;     /* in steps of 16 levels */
    uint8_t tremolo_shift;     /* turns deep tremolo into this operator's */
    uint16_t attenuation;      /* from TL and KSL */
    uint64_t due;              /* the envelope cannot change before this frame */
} opl_operator;

/* Register C0. The die stores CNT twice, and fetches the copy together with FB. */
typedef struct opl_connection {
    uint8_t outputs; /* bit 0 is left, and bit 1 right */
    uint8_t feedback;
    bool cnt, cnt_copy;
} opl_connection;

typedef struct opl_channel {
    uint16_t fnum;
    uint8_t block;
    bool key;
    opl_connection connection;
} opl_channel;

/* What modulates an operator: nothing, its own output (1-7, the value of FB), or the operator three
 * slots before. */
enum { OPL_NO_INPUT = 0, OPL_FROM_PREVIOUS = 8 };

/* Which operators modulate and which are heard. routing.c keeps this up to date. */
typedef struct opl_routing {
    /* What the die has fetched or decided, and has yet to use. */
    opl_connection fetched[OPL_OPERATORS];
    bool split[OPL_OPERATORS]; /* CNT has cut a four-operator voice in two after this operator */
    uint8_t next_input[OPL_OPERATORS];
    uint8_t routed_weight[2][OPL_OPERATORS];
    bool connections_changed; /* since all of `fetched` was last fetched in one go */
    bool rhythm_before;       /* RHYTHM in the slot before */

    /* What holds for the sweep that is being computed. */
    uint8_t input[OPL_OPERATORS];
    uint8_t voice[OPL_OPERATORS];     /* the voice whose gain applies */
    uint8_t weight[2][OPL_OPERATORS]; /* times that each operator is added, left and right */
    uint8_t unqueued;                 /* first-bank drums whose output skips the feedback queue */
    uint8_t noise_drums;              /* drums that play a phase made from noise */
    bool cymbal_race;                 /* operator 0's phase is saved as the cymbal's */
    bool drum_keys, csm_key;

    /* The same facts as sets. */
    bool inputs_changed;              /* since the next two were worked out */
    opl_set with_feedback, modulated; /* by their own output, or by the operator before */
    opl_set heard;                    /* a sum takes their output, in this frame or the next */

    uint64_t steady_from; /* the routing of this sweep also holds for those after it */
} opl_routing;

/* The bit of a drum operator in `unqueued` and `noise_drums`. */
static inline uint8_t opl_drum_bit(uint32_t op)
{
    return (uint8_t)(op >= OPL_BASS_DRUM_1 && op <= OPL_CYMBAL ? 1U << (op - OPL_BASS_DRUM_1) : 0);
}

typedef struct opl_chip {
    opl_model model;
    uint64_t frame; /* the next one to render */

    opl_operator operators[OPL_OPERATORS];
    opl_channel channels[OPL_CHANNELS];
    uint8_t mode;    /* register 008 */
    uint8_t rhythm;  /* register 0BD */
    uint8_t four_op; /* register 104 */
    bool opl3_mode, waves_enabled;
    opl_timers timers; /* only for CSM; the card has its own for the status */

    uint16_t address;
    bool address_is_fresh;     /* no data has followed it yet */
    uint16_t repeated_address; /* the YMF262 repeats this write after any write below 20 */
    uint8_t repeated_value;

    /* The operators that have to be computed. The others have had no key, no pitch and no modulator
     * since power-on, so they give exactly 0. */
    opl_set live;
    opl_set with_tremolo, with_vibrato; /* operators whose AM or VIB bit is set */
    uint32_t tremolo; /* the attenuation of deep tremolo that the tones' offsets allow for */
    opl_routing routing;
    /* The last four outputs of first operators, the newest in the low 16 bits. Channels c and c + 9
     * share one queue. */
    uint64_t feedback_queues[OPL_BANK_CHANNELS];
    uint16_t cymbal_phase;

    /* The noise register as of noise_frame, or 0. Noise depends only on the frame, so this is a
     * cache, brought up to date when a drum needs it. */
    uint64_t noise, noise_frame;
} opl_chip;

/* The output that is `age` places from the newest in a feedback queue. */
static inline int16_t opl_queued(uint64_t queue, uint32_t age)
{
    return (int16_t)(uint16_t)(queue >> 16 * age);
}

static inline uint64_t opl_pushed(uint64_t queue, int16_t output)
{
    return queue << 16 | (uint16_t)output;
}

/* Whether a channel is the lower half of a four-operator voice; the upper is three above. */
static inline bool opl_is_four_op(const opl_chip *chip, uint32_t channel)
{
    return ((chip->four_op & 0x07U) | (chip->four_op & 0x38U) << 6) >> channel & 1;
}

/* The channel whose pitch and key this one's operators follow. */
static inline uint32_t opl_note_channel(const opl_chip *chip, uint32_t channel)
{
    return channel >= 3 && opl_is_four_op(chip, channel - 3) ? channel - 3 : channel;
}

/* The voice that an operator is heard as. */
static inline uint32_t opl_voice_of(const opl_chip *chip, uint32_t op)
{
    if (chip->routing.drum_keys && opl_drum_bit(op))
        return opl_drum_voice(op);
    return opl_note_channel(chip, opl_channel_of(op));
}

#endif
