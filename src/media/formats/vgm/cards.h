/* Shares out a VGM's FM chips among cards. Most files need one. */
#ifndef SRC_MEDIA_FORMATS_VGM_CARDS_H
#define SRC_MEDIA_FORMATS_VGM_CARDS_H

#include "src/media/formats/vgm/header.h"

/* What the commands do with one chip. */
typedef struct vgm_chip_use {
    uint32_t writes;
    bool has_notes;
    bool plays_samples; /* on the half of a Y8950 or YMF278B that is not FM */
} vgm_chip_use;

typedef struct vgm_chip_uses {
    vgm_chip_use of[VGM_FM_KINDS][VGM_CHIPS_OF_A_KIND];
} vgm_chip_uses;

typedef enum vgm_seat { VGM_NOT_ON_CARD, VGM_FIRST_SEAT, VGM_SECOND_SEAT } vgm_seat;

typedef struct vgm_card {
    opl388_model model;
    uint32_t chip_hz;
    trace_mix mix; /* apart from the gain of the whole file */
    uint32_t writes;
    vgm_seat seats[VGM_FM_KINDS][VGM_CHIPS_OF_A_KIND]; /* the second is a pair's right chip */
} vgm_card;

typedef struct vgm_cards {
    vgm_card list[VGM_FM_KINDS * VGM_CHIPS_OF_A_KIND];
    uint32_t count;
} vgm_cards;

/* The first is the busiest, of those that the settings' card can stand in for. There is none if no
 * chip with a usable clock is written to. */
void vgm_plan_cards(vgm_cards *cards, const vgm_header *header, const vgm_chip_uses *uses,
                    const media_settings *settings);

/* The rate at which all the cards can be mixed, or 0 if they have the same rate already. */
uint32_t vgm_common_rate(const vgm_cards *cards);

#endif
