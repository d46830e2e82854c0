/* Reads a VGM's header, its extra header and its tags. */
#ifndef SRC_MEDIA_FORMATS_VGM_HEADER_H
#define SRC_MEDIA_FORMATS_VGM_HEADER_H

#include "src/media/formats/vgm/layout.h"
#include "src/media/source.h"

typedef struct vgm_chip_setup {
    uint32_t hz;  /* 0 if the file does not declare the chip */
    int32_t gain; /* from the extra header, as in trace_mix */
    bool is_variant;
} vgm_chip_setup;

typedef struct vgm_header {
    uint32_t version;
    uint32_t data_start, data_end;
    uint32_t loop_offset; /* 0 is none */
    uint8_t loop_scale, loop_base;
    int32_t gain;
    bool has_sn76489;
    vgm_chip_setup chips[VGM_FM_KINDS][VGM_CHIPS_OF_A_KIND];
} vgm_header;

/* Puts the tags in the description. Returns false after media_refuse(). */
bool vgm_read_header(vgm_header *header, const media_input *input);

/* Whether one of our chips can run at this clock of a kind. */
bool vgm_clock_is_usable(vgm_fm_kind kind, uint32_t hz);

/* The clock that gives our chip the same frame rate. */
uint32_t vgm_card_clock(vgm_fm_kind kind, uint32_t hz);

#endif
