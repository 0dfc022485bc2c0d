/* Sections as file mappings backed by the paging file. */
#include "base/section.h"

#include <stdint.h>
#include <windows.h>

struct section *section_create(size_t size)
{
    return CreateFileMappingW(INVALID_HANDLE_VALUE, NULL, PAGE_READWRITE | SEC_COMMIT,
                              (DWORD)((uint64_t)size >> 32), (DWORD)size, NULL);
}

void section_destroy(struct section *section)
{
    CloseHandle(section);
}

void *section_map(struct section *section, size_t offset, size_t size)
{
    return MapViewOfFile(section, FILE_MAP_WRITE, (DWORD)((uint64_t)offset >> 32), (DWORD)offset,
                         size);
}

void section_unmap(void *view, size_t size)
{
    (void)size;
    UnmapViewOfFile(view);
}
