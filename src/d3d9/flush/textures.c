/* Binds the textures and samplers that the stages read. */
#include "base/settings.h"
#include "draw/wrong_textures.h"
#include "flush/flush.h"
#include "flush/groups.h"
#include "texture/texture.h"

#define STAGE_SLOTS ((1u << STAGE_COUNT) - 1)
#define FIELDS_IN_WORD (32 / NINEFOLD_SAMPLER_BITS)
#define FIELD_MASK ((1u << NINEFOLD_SAMPLER_BITS) - 1)

enum {
    MAX_ANISOTROPY = 16,
    MAX_LEVEL = 15,
};

static uint32_t address_mode(DWORD mode)
{
    const bool valid = mode >= D3DTADDRESS_WRAP && mode <= D3DTADDRESS_MIRRORONCE;
    return valid ? GPU_ADDRESS_WRAP + (mode - D3DTADDRESS_WRAP) : GPU_ADDRESS_WRAP;
}

/* Point filtering and textures without mipmaps are left alone: they hold text, tables and data. */
static void apply_settings(struct gpu_sampler *sampler)
{
    const struct settings *settings = settings_get();
    if (!sampler->min_linear || sampler->mip_filter == GPU_MIP_NONE)
        return;
    sampler->lod_bias += settings->lod_bias;
    if (settings->anisotropy)
        sampler->anisotropy = (uint32_t)settings->anisotropy;
}

/* The sampler for a plain 2D or volume texture. */
static struct gpu_sampler translate_sampler(const DWORD *state)
{
    const DWORD mip = state[D3DSAMP_MIPFILTER];
    struct gpu_sampler sampler = {
        .mag_linear = state[D3DSAMP_MAGFILTER] > D3DTEXF_POINT,
        .min_linear = state[D3DSAMP_MINFILTER] > D3DTEXF_POINT,
        .mip_filter = mip == D3DTEXF_NONE    ? GPU_MIP_NONE
                      : mip == D3DTEXF_POINT ? GPU_MIP_POINT
                                             : GPU_MIP_LINEAR,
        .address_u = address_mode(state[D3DSAMP_ADDRESSU]),
        .address_v = address_mode(state[D3DSAMP_ADDRESSV]),
        .address_w = address_mode(state[D3DSAMP_ADDRESSW]),
        .lod_bias = state_float(state[D3DSAMP_MIPMAPLODBIAS]),
    };
    if (state[D3DSAMP_MINFILTER] == D3DTEXF_ANISOTROPIC)
        sampler.anisotropy = MIN(state[D3DSAMP_MAXANISOTROPY], MAX_ANISOTROPY);
    if (sampler.address_u == GPU_ADDRESS_BORDER || sampler.address_v == GPU_ADDRESS_BORDER ||
        sampler.address_w == GPU_ADDRESS_BORDER)
        sampler.border_color = state[D3DSAMP_BORDERCOLOR];
    if (mip != D3DTEXF_NONE)
        sampler.min_level = MIN(state[D3DSAMP_MAXMIPLEVEL], MAX_LEVEL);
    apply_settings(&sampler);
    return sampler;
}

static void set_field(struct device *device, uint32_t slot, uint32_t field)
{
    if (LIKELY(device->draw.sampler_fields[slot] == field))
        return;
    device->draw.sampler_fields[slot] = (uint8_t)field;
    uint32_t word = NINEFOLD_WORD_PIXEL_SAMPLERS + slot / FIELDS_IN_WORD;
    uint32_t shift = slot % FIELDS_IN_WORD * NINEFOLD_SAMPLER_BITS;
    if (slot >= SLOT_FIRST_VERTEX) {
        word = NINEFOLD_WORD_VERTEX;
        shift += NINEFOLD_VERTEX_SAMPLERS_SHIFT;
    }
    gpu_set_state_word(device->gpu, word, FIELD_MASK << shift, field << shift);
}

/* Fits the sampler to an unusual texture, and returns the slot's sampler field. */
static NOINLINE uint32_t adapt_sampler(const struct device *device, uint32_t slot,
                                       const struct texture *texture, struct gpu_texture *binding)
{
    struct gpu_sampler *sampler = &binding->sampler;
    const struct format *format = texture->image.format;
    binding->null_kind = (uint8_t)texture->kind;
    binding->first_level = (uint8_t)texture->lod;
    sampler->min_level = sampler->min_level > texture->lod ? sampler->min_level - texture->lod : 0;
    if (texture->kind == GPU_IMAGE_VOLUME)
        return NINEFOLD_SAMPLER_VOLUME;
    if (texture->kind == GPU_IMAGE_CUBE) {
        sampler->address_u = sampler->address_v = sampler->address_w = GPU_ADDRESS_CLAMP;
        sampler->border_color = 0;
        return NINEFOLD_SAMPLER_CUBE;
    }
    if (format_is_shadow(format)) {
        sampler->shadow = true;
        return NINEFOLD_SAMPLER_2D | NINEFOLD_SAMPLER_SHADOW;
    }
    const bool fetch4 = (device->state.fetch4_slots & 1u << slot) && !sampler->mag_linear &&
                        format_has(format, FORMAT_FETCH4);
    return fetch4 ? NINEFOLD_SAMPLER_2D | NINEFOLD_SAMPLER_FETCH4 : NINEFOLD_SAMPLER_2D;
}

static void bind_nothing(struct device *device, uint32_t slot, uint32_t field)
{
    gpu_set_texture(device->gpu, slot, &(struct gpu_texture){.null_kind = GPU_IMAGE_2D});
    set_field(device, slot, field);
}

static inline void bind_slot(struct device *device, uint32_t slot)
{
    struct texture *texture = UNLIKELY(device->draw.texture_kinds)
                                  ? wrong_textures_replace(device, slot)
                                  : device->state.textures[slot];
    struct gpu_image *image = texture ? texture_prepare(texture) : NULL;
    if (UNLIKELY(!image)) {
        bind_nothing(device, slot, NINEFOLD_SAMPLER_2D);
        return;
    }
    struct gpu_texture binding = {.image = image,
                                  .sampler = device->draw.samplers[slot],
                                  .srgb = device->state.samplers[slot][D3DSAMP_SRGBTEXTURE] & 1};
    uint32_t field = NINEFOLD_SAMPLER_2D;
    if (UNLIKELY(texture->kind != GPU_IMAGE_2D || texture->lod || device->state.fetch4_slots ||
                 format_is_depth(texture->image.format)))
        field = adapt_sampler(device, slot, texture, &binding);
    gpu_set_texture(device->gpu, slot, &binding);
    set_field(device, slot, field);
}

void flush_used_slots(struct device *device)
{
    struct draw_state *draw = &device->draw;
    const struct translation *vertex = draw->stages[STAGE_VERTEX];
    const struct translation *pixel = draw->stages[STAGE_PIXEL];
    draw->used_slots =
        (vertex ? vertex->slots : 0) | (pixel ? pixel->slots : device->fixed.samplers);
    const uint32_t kinds = pixel ? pixel->texture_kinds : 0;
    if (UNLIKELY(draw->texture_kinds != kinds)) {
        draw->texture_kinds = kinds;
        device->dirty_textures = UINT32_MAX;
    }
    if (pixel)
        return;

    /* Fixed function's shader names more samplers than it reads. What is left in the others would
     * only make more descriptor sets and pipelines. */
    const uint32_t left_over = draw->bound_slots & STAGE_SLOTS & ~draw->used_slots;
    FOR_EACH_BIT (slot, left_over)
        bind_nothing(device, slot, NINEFOLD_SAMPLER_DECLARED);
    draw->bound_slots &= ~left_over;
    device->dirty_textures |= left_over;
}

/* Slots that no stage reads stay dirty until one does. */
void flush_textures(struct device *device)
{
    struct draw_state *draw = &device->draw;
    const uint32_t samplers = device->dirty_samplers & draw->used_slots;
    const uint32_t slots = (device->dirty_textures & draw->used_slots) | samplers;
    device->dirty_samplers &= ~slots;
    device->dirty_textures &= ~slots;
    draw->bound_slots |= slots;
    FOR_EACH_BIT (slot, samplers)
        draw->samplers[slot] = translate_sampler(device->state.samplers[slot]);
    FOR_EACH_BIT (slot, slots)
        bind_slot(device, slot);
}
