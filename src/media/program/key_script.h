/* Keys to type into a DOS program, written as text. A character stands for its key, and "{{" for a
 * brace. Braces hold a key's name, as in {enter}; a name and a count, as in {down 3}; or a pause in
 * seconds, as in {wait 2.5}. The first key comes after a second, and the rest four a second. */
#ifndef SRC_MEDIA_PROGRAM_KEY_SCRIPT_H
#define SRC_MEDIA_PROGRAM_KEY_SCRIPT_H

#include "src/media/media.h"

enum { KEY_SCRIPT_MOST_KEYS = 1024 };

typedef struct key_script {
    struct {
        uint64_t ms;
        uint16_t key; /* for pc_type() */
    } strokes[KEY_SCRIPT_MOST_KEYS];
    uint32_t count;
} key_script;

/* Returns false, and the cause, if the text is not a script. NULL is an empty one. */
bool key_script_parse(const char *text, key_script *script, media_message *why);

#endif
