/* The system's headers give only the layout of the file's own. */
#include "src/attach/image.h"

static void add_range(address_range ranges[IMAGE_MOST_RANGES], uintptr_t start, uintptr_t end)
{
    const uintptr_t alignment = sizeof(uint64_t) - 1;
    const address_range range = {(start + alignment) & ~alignment, end & ~alignment};
    size_t used = 0;
    while (used < IMAGE_MOST_RANGES && ranges[used].end != 0)
        used++;
    if (used < IMAGE_MOST_RANGES && range.start < range.end)
        ranges[used] = range;
}

static void add_part(host_image *image, address_range part, bool is_code, bool is_writable)
{
    if (is_code && part.end - part.start > image->code.end - image->code.start)
        image->code = part;
    add_range(is_writable ? image->data : image->constants, part.start, part.end);
}

#ifdef _WIN32
#include <windows.h>

host_image image_at(const void *header)
{
    const uintptr_t base = (uintptr_t)header;
    const IMAGE_NT_HEADERS *file =
        pointer_to(base + (uintptr_t)((const IMAGE_DOS_HEADER *)header)->e_lfanew);
    const IMAGE_SECTION_HEADER *sections = IMAGE_FIRST_SECTION(file);
    host_image image = {0};
    for (size_t i = 0; i < file->FileHeader.NumberOfSections; i++) {
        const uintptr_t start = base + sections[i].VirtualAddress;
        const DWORD kind = sections[i].Characteristics;
        if (kind & IMAGE_SCN_MEM_READ && !(kind & IMAGE_SCN_MEM_DISCARDABLE))
            add_part(&image, (address_range){start, start + sections[i].Misc.VirtualSize},
                     kind & IMAGE_SCN_MEM_EXECUTE, kind & IMAGE_SCN_MEM_WRITE);
    }
    return image;
}

#else
#include <link.h>

static const ElfW(Phdr) * first_segment(const ElfW(Phdr) * segments, size_t count, uint32_t type)
{
    for (size_t i = 0; i < count; i++)
        if (segments[i].p_type == type)
            return &segments[i];
    return NULL;
}

host_image image_at(const void *header)
{
    const ElfW(Ehdr) *file = header;
    const ElfW(Phdr) *segments = pointer_to((uintptr_t)header + file->e_phoff);
    const ElfW(Phdr) *first = first_segment(segments, file->e_phnum, PT_LOAD);
    const uintptr_t base = (uintptr_t)header - (first->p_vaddr - first->p_offset);
    /* The loader write-protects this start of a writable segment, once it has filled it in. */
    const ElfW(Phdr) *sealed = first_segment(segments, file->e_phnum, PT_GNU_RELRO);

    host_image image = {0};
    for (const ElfW(Phdr) *each = segments; each < &segments[file->e_phnum]; each++) {
        if (each->p_type != PT_LOAD || !(each->p_flags & PF_R))
            continue;
        address_range part = {base + each->p_vaddr, base + each->p_vaddr + each->p_memsz};
        if (sealed && range_holds(part, base + sealed->p_vaddr))
            part.start = base + sealed->p_vaddr + sealed->p_memsz;
        add_part(&image, part, each->p_flags & PF_X, each->p_flags & PF_W);
    }
    return image;
}
#endif

address_range image_range_at(const address_range ranges[IMAGE_MOST_RANGES], uintptr_t address)
{
    for (size_t i = 0; i < IMAGE_MOST_RANGES; i++)
        if (range_holds(ranges[i], address))
            return ranges[i];
    return (address_range){0};
}
