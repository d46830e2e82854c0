/* Any of the three FM chips, behind one interface. */
#ifndef SRC_CARD_FM_H
#define SRC_CARD_FM_H

#include "core/opl/opl.h"
#include "core/opll/opll.h"
#include "opl388.h"
#include "src/card/bus/queue.h"

typedef struct fm_type {
    opl388_chip_facts facts;
    bool is_opl;         /* it has timers and a status byte; otherwise it is a YM2413 */
    opl_model opl_model; /* if is_opl */
    write_waits waits;
} fm_type;

extern const fm_type fm_ymf262, fm_ym3812, fm_ym2413;

typedef union fm_chip {
    opl_chip opl;
    opll_chip opll;
} fm_chip;

typedef union fm_scratch {
    opl_scratch opl;
    opll_scratch opll;
} fm_scratch;

/* These are explained in core/opl/opl.h. */
void fm_reset(fm_chip *chip, const fm_type *type);
size_t fm_render(fm_chip *chip, const fm_type *type, fm_scratch *scratch, cpu_path path,
                 const chip_job *job);
void fm_leap(fm_chip *chip, const fm_type *type, fm_scratch *scratch, uint64_t frames);
chip_voice fm_voice(const fm_chip *chip, const fm_type *type, uint32_t index);

/* Saves or loads a chip, which must be about to render `frame`. */
void fm_serial(fm_chip *chip, const fm_type *type, uint64_t frame, serial *stream);

#endif
