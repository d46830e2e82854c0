/* Any bytes as a trace, DRO, IMF, RAW or VGM, packed or not. What opens is played, saved, loaded
 * and exported, and its export must open too. seeds/ has a folder for each format. */
#include <stdlib.h>
#include <string.h>

#include "src/common/text.h"
#include "src/media/formats/vgm/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

enum { FRAMES = 300, MODELS = OPL388_SMS + 1 };

typedef struct exported {
    uint8_t bytes[1 << 20];
    size_t size;
} exported;

static void require(bool holds)
{
    if (!holds)
        abort();
}

static void require_utf8(const char *text)
{
    uint32_t character;
    for (size_t length; *text; text += length) {
        length = text_get_utf8(text, &character);
        require(length > 0);
    }
}

static void keep_bytes(void *context, const uint8_t *bytes, size_t size)
{
    exported *vgm = context;
    if (vgm->size + size <= sizeof vgm->bytes)
        memcpy(vgm->bytes + vgm->size, bytes, size);
    vgm->size += size;
}

static void replay_from_state(media_player *player)
{
    static int16_t first[FRAMES * 2], again[FRAMES * 2];
    media_message why;
    uint8_t *state = malloc(media_state_size(player));
    media_render(player, first, FRAMES);
    media_save(player, state);
    const size_t frames = media_render(player, first, FRAMES);
    require(media_load(player, state, media_state_size(player), &why));
    require(media_render(player, again, FRAMES) == frames);
    require(memcmp(first, again, frames * 2 * sizeof first[0]) == 0);
    free(state);
}

static void export_and_reopen(media_player *player)
{
    static exported vgm;
    vgm.size = 0;
    vgm_writer writer;
    media_seek(player, 0);
    vgm_writer_start(&writer, player, keep_bytes, &vgm);
    while (media_run(player, 1))
        continue;
    uint8_t header[VGM_WRITER_HEADER_SIZE];
    if (!vgm_writer_finish(&writer, header) || vgm.size > sizeof vgm.bytes)
        return;
    memcpy(vgm.bytes, header, sizeof header);
    media_message why;
    media_player *copy = media_open(vgm.bytes, vgm.size, NULL, &(media_settings){0}, &why);
    require(copy != NULL);
    media_close(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* The size picks the settings, so that a seed is a plain file. The name catches the bytes
     * that have no signature. */
    const media_settings settings = {.choose_model = size % 5 == 0,
                                     .model = (opl388_model)(size % MODELS),
                                     .loops = (uint32_t)(size % 4),
                                     .skip_levelling = size % 16 != 0, /* it is slow */
                                     .fade_seconds = 1,
                                     .seconds = 0.5};
    if (size >= 2 && (memcmp(bytes, "MZ", 2) == 0 || memcmp(bytes, "ZM", 2) == 0))
        return 0; /* programs have a fuzzer of their own */
    media_message why;
    media_player *player = media_open(bytes, size, "fuzz.imf", &settings, &why);
    if (!player) {
        require_utf8(why.text);
        return 0;
    }
    const media_description *description = media_describe(player);
    for (size_t i = 0; i < description->tag_count; i++)
        require_utf8(description->tags[i].text);
    replay_from_state(player);
    export_and_reopen(player);
    media_close(player);
    return 0;
}
