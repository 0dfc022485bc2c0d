/* Sections as anonymous files. */
#include "base/section.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

struct section {
    int file;
};

struct section *section_create(size_t size)
{
    struct section *section = malloc(sizeof(*section));
    if (!section)
        return NULL;
    section->file = memfd_create("ninefold", MFD_CLOEXEC);
    if (section->file >= 0 && ftruncate(section->file, (off_t)size) == 0)
        return section;
    section_destroy(section);
    return NULL;
}

void section_destroy(struct section *section)
{
    if (section->file >= 0)
        close(section->file);
    free(section);
}

void *section_map(struct section *section, size_t offset, size_t size)
{
    void *view = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, section->file, (off_t)offset);
    return view == MAP_FAILED ? NULL : view;
}

void section_unmap(void *view, size_t size)
{
    munmap(view, size);
}
