/* Follows how the operators are connected.
 *
 * On the die this is a pipeline: an operator fetches its connection before it is computed,
 * and its output is routed two slots after. A change in mid-sweep therefore reaches different
 * operators in different sweeps. The pipeline is stepped through for as long as a change is in it;
 * after that the routing is steady, and holds for any number of frames. */
#include "core/opl/engine/engine.h"

#include <string.h>

static ALWAYS_INLINE void fetch(opl_chip *chip, opl_model model, uint32_t op)
{
    /* FB and the copy of CNT are fetched for the channel three above, which is computed next. */
    const uint32_t channel = opl_channel_of(op), channels = opl_operators(model) / 2;
    const opl_connection *own = &chip->channels[channel].connection;
    const opl_connection *next =
        &chip->channels[channel + 3 < channels ? channel + 3 : channel + 3 - channels].connection;
    chip->routing.fetched[op] =
        (opl_connection){own->outputs, next->feedback, own->cnt, next->cnt_copy};
}

/* True for the hi-hat and the tom: first operators that rhythm mode sends straight to the sum. */
static inline bool is_solo_drum(bool rhythm, uint32_t op)
{
    return rhythm && (op == OPL_HI_HAT || op == OPL_TOM);
}

static inline void set_drum_bit(uint8_t *bits, uint32_t op, bool set)
{
    *bits = (uint8_t)(set ? *bits | opl_drum_bit(op) : *bits & ~opl_drum_bit(op));
}

/* Decides where an operator's output goes: into the next operator, or into the sums. */
static ALWAYS_INLINE void route(opl_chip *chip, opl_model model, uint32_t op)
{
    opl_routing *routing = &chip->routing;
    const uint32_t operators = opl_operators(model);
    const uint32_t previous = op >= 3 ? op - 3 : op + operators - 3;
    const uint32_t next = op + 3 < operators ? op + 3 : op + 3 - operators;
    const opl_connection *own = &routing->fetched[op], *before = &routing->fetched[previous];
    const bool rhythm = chip->rhythm & OPL_RHYTHM;

    /* The link is the second of a four-operator voice's operators. */
    const bool link = opl_is_second(op) && opl_is_four_op(chip, opl_channel_of(op));
    const bool last = opl_is_second(op) && !link;
    routing->split[op] = link && !before->cnt && before->cnt_copy;
    const bool direct = link ? routing->split[op] : own->cnt && !routing->split[previous];
    const bool heard = last || direct || is_solo_drum(rhythm, op);

    if (last && !is_solo_drum(rhythm, next))
        routing->next_input[next] = own->feedback;
    else
        routing->next_input[next] = heard ? OPL_NO_INPUT : OPL_FROM_PREVIOUS;
    set_drum_bit(&routing->unqueued, op, is_solo_drum(rhythm, op));

    const bool drum = rhythm && opl_drum_bit(op);
    const uint8_t times = !heard ? 0 : !drum ? 1 : op == OPL_BASS_DRUM_1 ? 0 : 2;
    for (uint32_t side = 0; side < opl_banks(model); side++) {
        /* Each sum becomes a sample just before it takes the first of its late operators. */
        if (op == opl_first_late(model, side))
            memcpy(routing->weight[side], routing->routed_weight[side], OPL_OPERATORS);
        routing->routed_weight[side][op] = own->outputs >> side & 1 ? times : 0;
    }
}

/* Changes a latch that keys some operators, from this sweep on. */
static void latch_key(opl_block *block, bool *latch, bool value, opl_set keyed)
{
    if (*latch == value)
        return;
    opl_catch_up(block, keyed, block->done);
    *latch = value;
    opl_refresh(block->chip, keyed, OPL_PART_KEY);
}

/* In CSM mode, a YM3812 keys every operator for each sweep in which timer 1 takes its preset. */
static uint64_t next_csm_sweep(const opl_chip *chip, uint64_t slot)
{
    if (!(chip->mode & OPL_CSM))
        return OPL_NEVER;
    const uint64_t load = opl_timers_next_load(&chip->timers, slot);
    return load == OPL_NEVER ? OPL_NEVER : load / OPL_BANK_OPERATORS;
}

/* Finds the operators that are heard, once a sweep has been stepped through. */
static void finish_sweep(opl_chip *chip)
{
    opl_routing *routing = &chip->routing;
    opl_set heard = 0;
    UNROLLED
    for (uint32_t op = 0; op < OPL_OPERATORS; op++) {
        if (opl_is_second(op) ||
            (routing->weight[0][op] | routing->weight[1][op] | routing->routed_weight[1][op]))
            heard |= opl_bit(op);
        else if (op >= opl_first_late(OPL_YMF262, 1))
            chip->operators[op].output = 0;
    }
    routing->heard = heard;
    routing->inputs_changed = true;
}

static ALWAYS_INLINE void step_routing(opl_block *block, opl_chip *chip, opl_model model,
                                       uint32_t op)
{
    opl_routing *routing = &chip->routing;
    const uint32_t operators = opl_operators(model);
    const bool rhythm = chip->rhythm & OPL_RHYTHM;

    route(chip, model, op >= 2 ? op - 2 : op + operators - 2);
    routing->input[op] = routing->next_input[op];
    if (op == 0) {
        const uint64_t sweep = chip->frame + block->done;
        const bool csm = next_csm_sweep(chip, sweep * operators) == sweep;
        latch_key(block, &routing->csm_key, csm, opl_all(model));
        if (csm && routing->steady_from <= sweep)
            routing->steady_from = sweep + 1;
        routing->cymbal_race = model == OPL_YM3812 && rhythm && !routing->rhythm_before;
    } else if (op == OPL_BASS_DRUM_1) {
        latch_key(block, &routing->drum_keys, rhythm, OPL_DRUMS);
    } else if (op == OPL_HI_HAT || op == OPL_SNARE || op == OPL_CYMBAL) {
        set_drum_bit(&routing->noise_drums, op, rhythm);
    }
    routing->rhythm_before = rhythm;
    routing->voice[op] = (uint8_t)opl_voice_of(chip, op);
}

/* Steps through slots `from` up to `to` of a sweep. */
static void step_slots(opl_block *block, uint32_t from, uint32_t to)
{
    /* With the operator a constant, most of a step's choices are made by the compiler. That matters
     * to callers of the Nuked-OPL3 interface, who may change the routing before every frame. */
    opl_chip *chip = block->chip;
    const opl_model model = chip->model;
    if (to - from == OPL_OPERATORS) {
        const bool fetching = chip->routing.connections_changed;
        chip->routing.connections_changed = false;
        UNROLLED
        for (uint32_t op = 0; op < OPL_OPERATORS; op++) {
            if (fetching)
                fetch(chip, OPL_YMF262, op);
            step_routing(block, chip, OPL_YMF262, op);
        }
    } else {
        for (uint32_t op = from; op < to; op++) {
            fetch(chip, model, op);
            step_routing(block, chip, model, op);
        }
    }
    if (to == opl_operators(model))
        finish_sweep(chip);
}

void opl_route_until(opl_block *block, uint32_t slot)
{
    opl_chip *chip = block->chip;
    const uint32_t operators = opl_operators(chip->model);
    while (block->slot < slot && block->frames > 0) {
        const uint32_t sweep = (uint32_t)opl_sweep_of(chip->model, block->slot);
        if (chip->frame + sweep > chip->routing.steady_from) {
            const uint64_t csm = next_csm_sweep(chip, chip->frame * operators + block->slot);
            if (csm == OPL_NEVER || (csm - chip->frame) * operators >= slot) {
                block->slot = slot;
                return;
            }
            block->slot = (uint32_t)(csm - chip->frame) * operators;
            opl_reroute(block);
            continue;
        }
        /* Stepping overwrites the present routing, so the sweeps before are finished first. */
        opl_synthesize(block, sweep);
        const uint32_t start = sweep * operators;
        const uint32_t end = opl_least(slot, start + operators);
        step_slots(block, block->slot - start, end - start);
        block->slot = end;
    }
}

void opl_reroute(opl_block *block)
{
    opl_chip *chip = block->chip;
    const uint64_t sweep = chip->frame + opl_sweep_of(chip->model, block->slot);
    chip->routing.steady_from = sweep + OPL_SWEEPS_TO_SETTLE;
}
