/* Forged snapshots. The input is tried as it is, and then as a list of edits to a true snapshot
 * whose CRC is repaired, so that every field is reached. Whatever is accepted must play. */
#include <stdlib.h>
#include <string.h>

#include "opl388.h"
#include "src/common/crc.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { SNAPSHOT_BYTES = 1 << 18, CRC_BYTES = 4, EDIT_BYTES = 3, FRAMES = 300, CLOCK_HZ = 1000000 };

/* Writes to every kind of register, and leaves sound, writes and changes of level waiting. */
static void keep_busy(opl388_card *card, uint64_t cycle)
{
    static const uint16_t ports[] = {0x388, 0x222, 0x224, 0x7c, 0xf0, 0xf2};
    for (uint32_t i = 0; i < 240; i++) {
        const uint16_t port = ports[i % 6];
        opl388_out(card, cycle + 4 * i, port, (uint8_t)(i < 120 ? i / 6 * 2 : i * 41));
        opl388_out(card, cycle + 4 * i, (uint16_t)(port + 1), (uint8_t)(0x21 + i * 29));
        opl388_in(card, cycle + 4 * i, port);
        if (i == 160)
            opl388_render(card, cycle + 4 * i, NULL, FRAMES);
    }
}

static void play(opl388_card *card, bool flooding)
{
    int16_t samples[2 * FRAMES];
    for (uint32_t i = 0; i < OPL388_VOICES; i++) {
        opl388_view_voice(card, i, &(opl388_voice){0});
        opl388_view_timer(card, i, &(opl388_timer){0});
    }
    opl388_next_flag(card);
    opl388_render(card, opl388_cycle_for(card, FRAMES), samples, FRAMES);
    const uint64_t now = opl388_cycle_for(card, 0);
    keep_busy(card, now);
    opl388_render(card, opl388_cycle_for(card, FRAMES), samples, FRAMES);
    /* A flood makes the card catch up with its own time, so keep it to one that is not far behind.
     */
    if (flooding && opl388_cycle_for(card, 1 << 16) > opl388_cycle_for(card, 0))
        for (uint32_t i = 0; i < 13000; i++)
            opl388_out(card, now, i % 2 ? 0x389 : 0x7d, (uint8_t)i);
}

static void forge(uint8_t *snapshot, size_t length, const uint8_t *edits, size_t size)
{
    for (; size >= EDIT_BYTES; edits += EDIT_BYTES, size -= EDIT_BYTES)
        snapshot[(size_t)(edits[0] << 8 | edits[1]) % length] = edits[2];
    const uint32_t crc = crc_of(snapshot, length - CRC_BYTES);
    for (size_t i = 0; i < CRC_BYTES; i++)
        snapshot[length - CRC_BYTES + i] = (uint8_t)(crc >> (8 * i));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t before[SNAPSHOT_BYTES], after[SNAPSHOT_BYTES];
    if (size == 0)
        return 0;
    const opl388_config config = {.clock_hz = CLOCK_HZ,
                                  .model = (opl388_model)(data[0] % 8),
                                  .exact = data[0] & 8,
                                  .rate_hz = data[0] & 16 ? 44100 : 0};
    opl388_card *card;
    if (opl388_create(&config, &card) != OPL388_OK)
        return 0;
    opl388_set(card, "fade", (data[0] & 32) != 0);
    opl388_set(card, "gate", (data[0] & 32) != 0);
    opl388_load(card, data, size);
    keep_busy(card, 0);

    const size_t length = opl388_save(card, before, sizeof before);
    uint8_t *forged = malloc(length);
    memcpy(forged, before, length);
    forge(forged, length, data + 1, size - 1);
    if (opl388_load(card, forged, length) == OPL388_OK)
        play(card, data[0] >= 0xc0);
    else if (opl388_save(card, after, length) != length || memcmp(before, after, length) != 0)
        abort();
    free(forged);
    opl388_destroy(card);
    return 0;
}
