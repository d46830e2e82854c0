/* A program is known by the segment of its prefix. Its name is in the paragraph before that, which
 * is the header of its block of memory. */
#include "sdlpatch/hosts/staging/dos.h"

#include <stdio.h>

#include "src/common/bytes.h"

enum {
    RUNNING_SEGMENT = 0xb30, /* in the swappable data area of Staging's DOS */
    LAST_SEGMENT = 0xf000,
    PARAGRAPH = 16,
    HEADER_OWNER = 0x01,
    HEADER_NAME = 0x08,
    PREFIX_PARENT = 0x16
};

static bool read_name(const uint8_t *memory, size_t segment, char name[DOS_NAME_SIZE])
{
    if (segment == 0 || segment > LAST_SEGMENT)
        return false;
    const uint8_t *header = &memory[(segment - 1) * PARAGRAPH];
    if ((header[0] != 'M' && header[0] != 'Z') || get_u16(&header[HEADER_OWNER]) != segment)
        return false;
    /* Staging leaves its own shell's name blank. */
    snprintf(name, DOS_NAME_SIZE, "%.8s",
             header[HEADER_NAME] ? (const char *)&header[HEADER_NAME] : DOS_SHELL_NAME);
    return true;
}

bool dos_running_program(const uint8_t *memory, dos_program *program)
{
    *program = (dos_program){0};
    const size_t segment = memory ? get_u16(&memory[RUNNING_SEGMENT]) : 0;
    if (!read_name(memory, segment, program->name))
        return false;
    const size_t parent = get_u16(&memory[segment * PARAGRAPH + PREFIX_PARENT]);
    if (parent != segment)
        read_name(memory, parent, program->parent);
    return true;
}
