/* Memory that takes no address space except where a view of it is mapped. */
#pragma once

#include <stddef.h>

/* A view starts at a multiple of this. */
#define SECTION_GRANULE ((size_t)1 << 16)

struct section;

/* The bytes start as zeros. NULL when memory has run out. */
struct section *section_create(size_t size);
/* Its views must be gone. */
void section_destroy(struct section *section);

/* NULL when address space has run out. */
void *section_map(struct section *section, size_t offset, size_t size);
void section_unmap(void *view, size_t size);
