/* Turns a player's port accesses into a VGM, a piece at a time. */
#ifndef SRC_MEDIA_FORMATS_VGM_WRITER_H
#define SRC_MEDIA_FORMATS_VGM_WRITER_H

#include "src/media/chips.h"
#include "src/media/media.h"

enum { VGM_WRITER_HEADER_SIZE = 0x80 };

typedef void vgm_sink(void *context, const uint8_t *bytes, size_t size);

typedef struct vgm_writer {
    media_player *player;
    vgm_sink *sink;
    void *context;
    register_decoder decoder;
    key_guard keys;
    uint64_t size;        /* so far */
    uint64_t sample;      /* the time so far */
    uint64_t last_sample; /* that no write may pass */
    uint64_t loop_sample; /* UINT64_MAX if there is no loop */
    uint64_t loop_offset; /* 0 until it is reached */
} vgm_writer;

/* Becomes the observer of a player at its start, and gives the sink a blank header. */
void vgm_writer_start(vgm_writer *writer, media_player *player, vgm_sink *sink, void *context);

/* After the run: gives the sink the rest, and fills in the header that replaces the blank one.
 * Returns false if the file is past the format's 4 GB. */
bool vgm_writer_finish(vgm_writer *writer, uint8_t header[VGM_WRITER_HEADER_SIZE]);

#endif
