#include "src/card/early.h"

#include <string.h>

#include "src/common/wide.h"

void early_add(early_frames *early, const int16_t *frame, uint32_t channels)
{
    if (early->count < EARLY_FRAMES_KEPT) {
        early->kept[early->count][SIDE_LEFT] = frame[0];
        early->kept[early->count][SIDE_RIGHT] = frame[channels - 1];
    }
    early->count++;
}

static const int16_t *frame_at(const early_frames *early, uint64_t position)
{
    return early->kept[lesser(position, EARLY_FRAMES_KEPT - 1)];
}

uint64_t early_take(early_frames *early, int16_t *samples, uint32_t channels, uint64_t most)
{
    const uint64_t taken = lesser(early->count, most);
    if (taken == 0)
        return 0;
    for (size_t i = 0; samples && i < taken; i++)
        memcpy(&samples[i * channels], frame_at(early, i), channels * sizeof *samples);
    for (size_t i = 0; i < EARLY_FRAMES_KEPT; i++)
        memmove(early->kept[i], frame_at(early, i + taken), sizeof early->kept[i]);
    early->count -= taken;
    return taken;
}

void early_serial(early_frames *early, uint64_t most, serial *stream)
{
    serial_u64(stream, &early->count, most);
    for (size_t i = 0; i < EARLY_FRAMES_KEPT; i++)
        for (card_side side = SIDE_LEFT; side < SIDES; side++)
            serial_i16(stream, &early->kept[i][side], INT16_MAX);
}
