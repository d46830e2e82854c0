/* A program calls into a DLL through its import address table, which the loader has filled in by
 * the time that any DllMain() runs. */
#include "sdlpatch/windows/imports.h"

#include <stdint.h>

#include <windows.h>

static any_function **find_entry(any_function *function)
{
    uint8_t *program = (uint8_t *)GetModuleHandleW(NULL);
    const IMAGE_NT_HEADERS *header = (void *)(program + ((IMAGE_DOS_HEADER *)program)->e_lfanew);
    const DWORD imports =
        header->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    if (imports == 0)
        return NULL;
    for (const IMAGE_IMPORT_DESCRIPTOR *dll = (void *)(program + imports); dll->Name; dll++)
        for (any_function **entry = (void *)(program + dll->FirstThunk); *entry; entry++)
            if (*entry == function)
                return entry;
    return NULL;
}

any_function *imports_redirect(const char *library, const char *name, any_function *ours)
{
    HMODULE module = GetModuleHandleA(library);
    any_function *theirs = module ? (any_function *)GetProcAddress(module, name) : NULL;
    any_function **entry = theirs ? find_entry(theirs) : NULL;
    DWORD protection;
    if (!entry || !VirtualProtect(entry, sizeof *entry, PAGE_EXECUTE_READWRITE, &protection))
        return NULL;
    *entry = ours;
    VirtualProtect(entry, sizeof *entry, protection, &protection);
    return theirs;
}
