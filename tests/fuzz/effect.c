/* Any bytes, through the effect reader. Its shaders must lie inside them, under harmless names. */
#include "fuzz.h"

#include "shader/container.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct effect effect;
    if (!effect_read(data, size, &effect))
        FUZZ_REQUIRE(effect.error && effect.error_offset <= size && !effect.shader_count);
    for (size_t i = 0; i < effect.shader_count; i++) {
        const struct effect_shader *shader = &effect.shaders[i];
        const uint8_t *code = shader->code;
        FUZZ_REQUIRE(code >= data && shader->size <= size - (size_t)(code - data));
        FUZZ_REQUIRE(shader->name[0] && shader->name[0] != '.' && !strpbrk(shader->name, "/\\:"));
    }
    free(effect.shaders);
    return 0;
}
