/* Stores sign and patch their copies, so a list of checksums would refuse good ones. The drop-in
 * checks the running DOSBox again before it changes anything. */
#include "src/cli/install/identify.h"

#include <ctype.h>

#include "src/attach/windows_names.h"
#include "src/common/bytes.h"

/* Places in a PE file: in the MZ header, in the PE header, and in an entry of the section table. */
enum { MZ_PE_OFFSET = 0x3c, MZ_SIZE = 0x40 };
enum { PE_MACHINE = 4, PE_SECTION_COUNT = 6, PE_OPTIONAL_SIZE = 20, PE_SIZE = 24 };
enum { SECTION_DATA_SIZE = 16, SECTION_DATA_OFFSET = 20, SECTION_SIZE = 40 };
enum { NO_MACHINE = 0, MACHINE_I386 = 0x14c };

/* The processor that the file is for, or NO_MACHINE unless it is a PE file with all its sections.
 */
static uint16_t machine_of(file_bytes file)
{
    if (file.size < MZ_SIZE || !starts_with(file.bytes, file.size, "MZ"))
        return NO_MACHINE;
    const uint64_t start = get_u32(file.bytes + MZ_PE_OFFSET);
    if (start + PE_SIZE > file.size || memcmp(file.bytes + start, "PE\0", 4) != 0)
        return NO_MACHINE;
    const uint8_t *header = file.bytes + start;
    uint64_t offset = start + PE_SIZE + get_u16(header + PE_OPTIONAL_SIZE);
    for (uint32_t i = 0; i < get_u16(header + PE_SECTION_COUNT); i++, offset += SECTION_SIZE) {
        if (offset + SECTION_SIZE > file.size)
            return NO_MACHINE;
        const uint64_t data = get_u32(file.bytes + offset + SECTION_DATA_OFFSET);
        if (data > 0 && data + get_u32(file.bytes + offset + SECTION_DATA_SIZE) > file.size)
            return NO_MACHINE;
    }
    return get_u16(header + PE_MACHINE);
}

/* Drops the bytes up to the end of the next `text`. Returns false if there is none. */
static bool skip_past(file_bytes *rest, const char *text)
{
    const size_t length = strlen(text);
    for (; rest->size >= length; rest->bytes++, rest->size--) {
        if (*rest->bytes == (uint8_t)*text && memcmp(rest->bytes, text, length) == 0) {
            *rest = (file_bytes){rest->bytes + length, rest->size - length};
            return true;
        }
    }
    return false;
}

static bool holds(file_bytes file, const char *text)
{
    return skip_past(&file, text);
}

library_kind identify_library(file_bytes file)
{
    if (machine_of(file) != MACHINE_I386 || !holds(file, "SDLNet_Init"))
        return LIBRARY_UNUSABLE;
    return holds(file, WINDOWS_SIGNATURE) ? LIBRARY_DROP_IN : LIBRARY_ORIGINAL;
}

/* DOSBox holds the name of its settings file, "dosbox-VERSION.conf". Its version resource will not
 * do: SVN builds and forks leave that at 0.74. */
static void read_version(file_bytes rest, char *version)
{
    while (skip_past(&rest, "dosbox-")) {
        for (size_t n = 0; n <= LONGEST_VERSION && n < rest.size && isgraph(rest.bytes[n]); n++) {
            if (n > 0 && starts_with(rest.bytes + n, rest.size - n, ".conf")) {
                memcpy(version, rest.bytes, n);
                return;
            }
        }
    }
}

static const char *objection_to(file_bytes file, const char *version)
{
    const uint16_t machine = machine_of(file);
    if (machine == NO_MACHINE)
        return "it is damaged, or is not a Windows program";
    if (machine != MACHINE_I386)
        return "it is not a 32-bit x86 program";
    if (strcmp(version, "0.74") != 0 && strncmp(version, "0.74-", strlen("0.74-")) != 0)
        return "only DOSBox 0.74 and its updates, such as 0.74-3, are known";
    if (!holds(file, "SDL_WM_SetCaption") || !holds(file, WINDOWS_DROP_IN))
        return "it was built without SDL 1.2 or " WINDOWS_DROP_IN;
    return NULL;
}

dosbox_identity identify_dosbox(file_bytes file)
{
    dosbox_identity identity = {0};
    read_version(file, identity.version);
    identity.objection = objection_to(file, identity.version);
    return identity;
}
