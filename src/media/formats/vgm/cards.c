#include "src/media/formats/vgm/cards.h"

#include <math.h>

#include "src/media/chips.h"

static bool is_playable(const vgm_header *header, const vgm_chip_uses *uses, vgm_fm_kind kind,
                        size_t which)
{
    return uses->of[kind][which].writes > 0 &&
           vgm_clock_is_usable(kind, header->chips[kind][which].hz);
}

/* A card for one chip. Two OPL2s of a kind are the left and right chips of a Sound Blaster Pro. */
static vgm_card card_for(const vgm_header *header, const vgm_chip_uses *uses, vgm_fm_kind kind,
                         size_t which)
{
    const vgm_chip_setup *setup = &header->chips[kind][which];
    vgm_card card = {.model = vgm_fm_chips[kind].model,
                     .chip_hz = vgm_card_clock(kind, setup->hz),
                     .mix = {.gain = setup->gain},
                     .writes = uses->of[kind][which].writes};
    card.seats[kind][which] = VGM_FIRST_SEAT;
    if (card.model == OPL388_MSX && header->has_sn76489)
        card.model = OPL388_SMS;
    if (card.model == OPL388_ADLIB && header->chips[kind][1].hz != 0) {
        card.model = OPL388_SBPRO1;
        card.mix.centred = !setup->is_variant;
        card.seats[kind][which] = which ? VGM_SECOND_SEAT : VGM_FIRST_SEAT;
    }
    return card;
}

/* Seats a chip beside one that is on a card already, if they can be one Sound Blaster Pro. That
 * keeps both in the meters, and in a trace or a VGM that is made from the file. */
static bool join(vgm_card *card, const vgm_card *added, vgm_fm_kind kind, size_t which)
{
    const bool are_singles = card->model == OPL388_ADLIB && added->model == OPL388_ADLIB;
    const bool are_twins = added->model == OPL388_SBPRO1 && card->seats[kind][0] == VGM_FIRST_SEAT;
    if (!(are_singles || are_twins) || card->chip_hz != added->chip_hz ||
        card->mix.gain != added->mix.gain)
        return false;
    card->model = OPL388_SBPRO1;
    card->mix.centred |= are_singles;
    card->writes += added->writes;
    card->seats[kind][which] = VGM_SECOND_SEAT;
    return true;
}

static void add_chip(vgm_cards *cards, const vgm_card *added, vgm_fm_kind kind, size_t which)
{
    for (uint32_t i = 0; i < cards->count; i++)
        if (join(&cards->list[i], added, kind, which))
            return;
    cards->list[cards->count++] = *added;
}

/* Takes the kinds that play notes, or failing that any that are written to. Both chips of a pair of
 * OPL2s are taken, because together they may turn out to be the two banks of an OPL3. */
static void add_chips(vgm_cards *cards, const vgm_header *header, const vgm_chip_uses *uses,
                      bool needs_notes)
{
    for (vgm_fm_kind kind = 0; kind < VGM_FM_KINDS; kind++) {
        for (size_t which = 0; which < VGM_CHIPS_OF_A_KIND; which++) {
            if (!is_playable(header, uses, kind, which))
                continue;
            const vgm_card card = card_for(header, uses, kind, which);
            const bool twin_has_notes =
                card.model == OPL388_SBPRO1 && uses->of[kind][1 - which].has_notes;
            if (!needs_notes || uses->of[kind][which].has_notes || twin_has_notes)
                add_chip(cards, &card, kind, which);
        }
    }
}

static uint64_t rank(const vgm_card *card, const media_settings *settings)
{
    const bool suits =
        settings->choose_model && chip_has_same_registers(card->model, settings->model);
    return (uint64_t)suits << 32 | card->writes;
}

void vgm_plan_cards(vgm_cards *cards, const vgm_header *header, const vgm_chip_uses *uses,
                    const media_settings *settings)
{
    cards->count = 0;
    add_chips(cards, header, uses, true);
    const bool has_notes = cards->count > 0;
    if (!has_notes)
        add_chips(cards, header, uses, false);
    for (uint32_t i = 1; i < cards->count; i++) {
        if (rank(&cards->list[i], settings) > rank(&cards->list[0], settings)) {
            const vgm_card better = cards->list[i];
            cards->list[i] = cards->list[0];
            cards->list[0] = better;
        }
    }
    if (!has_notes && cards->count > 1)
        cards->count = 1;
    /* Each of several chips plays at half its level, as those of a centred pair do. */
    for (uint32_t i = 0; i < cards->count && cards->count > 1; i++)
        if (cards->list[i].model != OPL388_SBPRO1)
            cards->list[i].mix.gain -= TRACE_GAIN_DOUBLING;
}

static double frame_rate(const vgm_card *card)
{
    return (double)card->chip_hz / chip_of(card->model)->frame_ticks;
}

uint32_t vgm_common_rate(const vgm_cards *cards)
{
    double fastest = 0, slowest = INFINITY;
    for (uint32_t i = 0; i < cards->count; i++) {
        fastest = fmax(fastest, frame_rate(&cards->list[i]));
        slowest = fmin(slowest, frame_rate(&cards->list[i]));
    }
    return fastest > slowest ? (uint32_t)lround(fastest) : 0;
}
