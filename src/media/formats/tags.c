/* Tags: their encodings, and the footer that three formats share. */
#include "src/media/formats/tags.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/common/codepage.h"
#include "src/common/text.h"

enum {
    LONGEST_TAG = 1 << 16, /* bytes in the file; the rest is dropped */
    AUTHOR_MARK = 0x1b,
    NOTES_MARK = 0x1c,
    PROGRAM_SIZE = 9
};

/* In text, unlike on the screen, the low codes are control characters. */
static uint32_t from_cp437(uint8_t byte)
{
    return byte < 0x80 ? byte : cp437_to_unicode(byte);
}

static char *decode(tag_encoding encoding, const uint8_t *bytes, size_t size)
{
    char *text = malloc(size * TEXT_LONGEST_CHARACTER + 1);
    if (!text)
        return NULL;
    size_t length = 0;
    for (size_t at = 0; at < size;) {
        uint32_t character;
        if (encoding == TAG_UTF16LE)
            at += text_get_utf16(bytes + at, size - at, &character);
        else
            character = from_cp437(bytes[at++]);
        length += text_put_utf8(text + length, character);
    }
    text[length] = '\0';
    return text;
}

size_t tags_add(media_description *description, const char *key, tag_encoding encoding,
                const uint8_t *bytes, size_t size)
{
    const size_t unit = encoding == TAG_UTF16LE ? 2 : 1;
    size_t length = 0;
    while (length + unit <= size && (bytes[length] | bytes[length + unit - 1]) != 0)
        length += unit;
    if (length > 0 && description->tag_count < MEDIA_MOST_TAGS) {
        char *text = decode(encoding, bytes, length < LONGEST_TAG ? length : LONGEST_TAG);
        if (text)
            description->tags[description->tag_count++] = (media_tag){key, text};
    }
    return length + unit <= size ? length + unit : size;
}

void tags_add_footer(media_description *description, const uint8_t *bytes, size_t size)
{
    if (size == 0 || bytes[0] != TAGS_MARK)
        return;
    size_t at = 1 + tags_add(description, "title", TAG_CP437, bytes + 1, size - 1);
    if (at < size && (bytes[at] == AUTHOR_MARK || bytes[at] == NOTES_MARK)) {
        if (bytes[at] == AUTHOR_MARK)
            at += 1 + tags_add(description, "author", TAG_CP437, bytes + at + 1, size - at - 1);
        if (at < size && bytes[at] == NOTES_MARK)
            tags_add(description, "notes", TAG_CP437, bytes + at + 1, size - at - 1);
        return;
    }
    at += tags_add(description, "author", TAG_CP437, bytes + at, size - at);
    at += tags_add(description, "notes", TAG_CP437, bytes + at, size - at);
    tags_add(description, "program", TAG_CP437, bytes + at,
             size - at < PROGRAM_SIZE ? size - at : PROGRAM_SIZE);
}

const char *tags_find(const media_description *description, const char *key)
{
    for (size_t i = 0; i < description->tag_count; i++)
        if (strcmp(description->tags[i].key, key) == 0)
            return description->tags[i].text;
    return NULL;
}

const char *media_tag_text(const media_description *description, const char *key)
{
    char twin[32];
    snprintf(twin, sizeof twin, "%s_jp", key);
    const char *text = tags_find(description, key);
    return text ? text : tags_find(description, twin);
}

void tags_free(media_description *description)
{
    while (description->tag_count > 0)
        free(description->tags[--description->tag_count].text);
}
