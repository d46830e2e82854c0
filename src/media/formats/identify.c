#include "src/media/formats/identify.h"

#include "src/media/formats/formats.h"
#include "src/media/path.h"

static const media_format *const formats[] = {
    &media_trace, &media_dro, &media_raw, &media_vgm, &media_imf, &media_program,
};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0] };

size_t media_size_limit(const uint8_t *start, size_t size)
{
    return media_trace.has_content(start, size) ? MEDIA_LARGEST_TRACE : MEDIA_LARGEST_CAPTURE;
}

static bool is_named_for(const media_format *format, const char *name)
{
    for (size_t i = 0; i < sizeof format->extensions / sizeof format->extensions[0]; i++)
        if (format->extensions[i] && path_has_extension(name, format->extensions[i]))
            return true;
    return false;
}

bool media_is_playable_name(const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (is_named_for(formats[i], name))
            return true;
    return false;
}

bool media_is_program_name(const char *name)
{
    return is_named_for(&media_program, name);
}

bool media_has_music_signature(const uint8_t *start, size_t size)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (formats[i] != &media_program && formats[i]->has_content(start, size))
            return true;
    return false;
}

const media_format *media_identify(const media_input *input)
{
    if (input->size == 0) {
        media_refuse(input->why, "offset 0: the file is empty");
        return NULL;
    }
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (formats[i]->has_content(input->bytes, input->size))
            return formats[i];
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (is_named_for(formats[i], input->name))
            return formats[i];
    /* Only an IMF has a tick rate, and one that comes down a pipe has no name. */
    if (input->settings->tick_hz != 0)
        return &media_imf;
    media_refuse(input->why,
                 "offset 0: unknown format: it has no DRO, RAW or VGM signature, line 1 "
                 "is not 'opl388-trace 1', and an IMF needs a name that ends in .imf "
                 "or .wlf, or a tick rate");
    return NULL;
}
