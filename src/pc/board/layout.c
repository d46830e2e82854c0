#include "src/pc/board/layout.h"

#include <string.h>

#include "src/common/words.h"

/* By scan code, a row of keys to a line. */
static const char plain[] = "\0\0331234567890-=\b"
                            "\tqwertyuiop[]\r"
                            "\0asdfghjkl;'`"
                            "\0\\zxcvbnm,./\0*"
                            "\0 ";
static const char with_shift[] = "\0\033!@#$%^&*()_+\b"
                                 "\0QWERTYUIOP{}\r"
                                 "\0ASDFGHJKL:\"~"
                                 "\0|ZXCVBNM<>?\0*"
                                 "\0 ";

enum { GREY = PC_KEY_GREY };

static const struct {
    const char *name;
    uint16_t key;
} named[] = {
    {"esc", 0x01},
    {"backspace", 0x0e},
    {"tab", 0x0f},
    {"enter", 0x1c},
    {"space", 0x39},
    {"f1", 0x3b},
    {"f2", 0x3c},
    {"f3", 0x3d},
    {"f4", 0x3e},
    {"f5", 0x3f},
    {"f6", 0x40},
    {"f7", 0x41},
    {"f8", 0x42},
    {"f9", 0x43},
    {"f10", 0x44},
    {"f11", 0x57},
    {"f12", 0x58},
    {"home", GREY | 0x47},
    {"up", GREY | 0x48},
    {"pgup", GREY | 0x49},
    {"left", GREY | 0x4b},
    {"right", GREY | 0x4d},
    {"end", GREY | 0x4f},
    {"down", GREY | 0x50},
    {"pgdn", GREY | 0x51},
    {"insert", GREY | 0x52},
    {"delete", GREY | 0x53},
};

uint8_t layout_character(uint8_t code, bool shifted)
{
    return code < sizeof plain ? (uint8_t)(shifted ? with_shift : plain)[code] : 0;
}

uint16_t pc_key_for(char character)
{
    if (character == '\0')
        return 0;
    if (character == '\n')
        character = '\r';
    const char *const with = memchr(with_shift, character, sizeof with_shift);
    const char *const without = memchr(plain, character, sizeof plain);
    if (without && (!with || without - plain <= with - with_shift))
        return (uint16_t)(without - plain);
    return with ? (uint16_t)(PC_KEY_SHIFTED | (with - with_shift)) : 0;
}

uint16_t pc_key_named(const char *name)
{
    for (size_t i = 0; i < sizeof named / sizeof *named; i++) {
        if (word_equals(name, named[i].name))
            return named[i].key;
    }
    return 0;
}
