/* How formats are stored on GPUs that lack some, with a made-up adapter in place of the gpu room.
 */
#include "base/common.h"
#include "format/format.h"
#include "gpu/image.h"

#include "unit.h"

#define BIT(name) (UINT64_C(1) << GPU_FORMAT_##name)

struct gpu_adapter {
    uint64_t missing; /* a bit for each format */
    uint32_t colour_samples, depth_samples;
};

struct gpu_format_support gpu_format_support(const struct gpu_adapter *adapter,
                                             enum gpu_format format)
{
    if (adapter->missing >> format & 1)
        return (struct gpu_format_support){0};
    return (struct gpu_format_support){
        UINT32_MAX, format >= GPU_FORMAT_D16 ? adapter->depth_samples : adapter->colour_samples};
}

static enum gpu_format stored_as(const struct gpu_adapter *adapter, D3DFORMAT format, DWORD usage)
{
    const struct format *storage =
        format_offered(adapter, format_find(format), D3DRTYPE_TEXTURE, usage);

    return storage ? storage->gpu : GPU_FORMAT_NONE;
}

UNIT_TEST(every_texture_fits_the_formats_that_vulkan_promises)
{
    static const D3DFORMAT codes[] = {D3DFMT_DXT1, D3DFMT_DXT2, D3DFMT_DXT3, D3DFMT_DXT4,
                                      D3DFMT_DXT5, D3DFMT_ATI1, D3DFMT_ATI2, D3DFMT_YUY2,
                                      D3DFMT_INTZ, D3DFMT_DF24};
    const struct gpu_adapter bare = {
        .missing = BIT(R16) | BIT(RG16) | BIT(RGBA16) | BIT(RG16_SIGNED) | BIT(RGBA16_SIGNED) |
                   BIT(R5G6B5) | BIT(A1R5G5B5) | BIT(A4R4G4B4) | BIT(A2R10G10B10) | BIT(BC1) |
                   BIT(BC2) | BIT(BC3) | BIT(BC4) | BIT(BC5) | BIT(D24X8) | BIT(D24S8),
    };

    for (uint32_t i = 0; i < 200 + ARRAY_COUNT(codes); i++) {
        const struct format *format = format_find(i < 200 ? (D3DFORMAT)i : codes[i - 200]);
        if (!format)
            continue;

        const struct format *storage = format_offered(&bare, format, D3DRTYPE_TEXTURE, 0);
        assert_non_null(storage);
        assert_true(storage->stencil_bits >= format->stencil_bits);
        assert_true(format_is_depth(format)
                        ? storage->depth_bits >= format->depth_bits
                        : pixels_can_convert(&storage->layout, &format->layout));
    }
}

UNIT_TEST(depth_and_stencil_take_whichever_the_gpu_has)
{
    const struct gpu_adapter floats = {.missing = BIT(D24S8)};
    const struct gpu_adapter integers = {.missing = BIT(D32_FLOAT_S8)};
    const struct gpu_adapter neither = {.missing = floats.missing | integers.missing};

    assert_int_equal(stored_as(&floats, D3DFMT_D24S8, D3DUSAGE_DEPTHSTENCIL),
                     GPU_FORMAT_D32_FLOAT_S8);
    assert_int_equal(stored_as(&integers, D3DFMT_D24FS8, D3DUSAGE_DEPTHSTENCIL), GPU_FORMAT_D24S8);
    assert_int_equal(stored_as(&neither, D3DFMT_D24S8, D3DUSAGE_DEPTHSTENCIL), GPU_FORMAT_NONE);
}

UNIT_TEST(a_target_keeps_its_channels_in_their_places)
{
    const struct gpu_adapter full = {0};
    uint8_t swizzle[4];

    assert_int_equal(stored_as(&full, D3DFMT_A8L8, 0), GPU_FORMAT_RG8);
    assert_int_equal(stored_as(&full, D3DFMT_A8L8, D3DUSAGE_RENDERTARGET), GPU_FORMAT_BGRA8);
    assert_int_equal(stored_as(&full, D3DFMT_L8, D3DUSAGE_RENDERTARGET), GPU_FORMAT_R8);
    format_swizzle(format_find(D3DFMT_A8L8), format_find(D3DFMT_A8R8G8B8), swizzle);
    assert_memory_equal(
        swizzle, ((uint8_t[]){GPU_SWIZZLE_SAME, GPU_SWIZZLE_R, GPU_SWIZZLE_R, GPU_SWIZZLE_SAME}),
        4);
    format_swizzle(format_find(D3DFMT_L16), format_find(D3DFMT_R32F), swizzle);
    assert_memory_equal(
        swizzle, ((uint8_t[]){GPU_SWIZZLE_SAME, GPU_SWIZZLE_R, GPU_SWIZZLE_R, GPU_SWIZZLE_ONE}), 4);
}

UNIT_TEST(a_missing_sample_count_is_served_by_a_higher_one)
{
    const struct gpu_adapter adapter = {.colour_samples = 1 + 2 + 4 + 8,
                                        .depth_samples = 1 + 4 + 8};
    const struct format *colour = format_find(D3DFMT_X8R8G8B8), *depth = format_find(D3DFMT_D16);

    assert_int_equal(format_sample_count(&adapter, depth, D3DMULTISAMPLE_2_SAMPLES, 0), 4);
    assert_int_equal(format_sample_count(&adapter, colour, D3DMULTISAMPLE_2_SAMPLES, 0), 4);
    assert_int_equal(format_sample_count(&adapter, colour, D3DMULTISAMPLE_8_SAMPLES, 0), 8);
    assert_int_equal(format_sample_count(&adapter, colour, D3DMULTISAMPLE_16_SAMPLES, 0), 0);
    assert_int_equal(format_sample_count(&adapter, colour, D3DMULTISAMPLE_NONMASKABLE, 1), 8);
    assert_int_equal(format_sample_count(&adapter, colour, D3DMULTISAMPLE_NONMASKABLE, 2), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_texture_fits_the_formats_that_vulkan_promises),
        cmocka_unit_test(depth_and_stencil_take_whichever_the_gpu_has),
        cmocka_unit_test(a_target_keeps_its_channels_in_their_places),
        cmocka_unit_test(a_missing_sample_count_is_served_by_a_higher_one),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
