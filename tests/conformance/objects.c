/* Interfaces, reference counts and private data. */
#include "harness/conform.h"

static const GUID first_key = {0x6e1f0001, 0x11, 0x22, {1, 2, 3, 4, 5, 6, 7, 8}};
static const GUID second_key = {0x6e1f0002, 0x11, 0x22, {1, 2, 3, 4, 5, 6, 7, 8}};

static IDirect3DVertexBuffer9 *small_buffer(void)
{
    return make_vertex_buffer(NULL, 64, 0, D3DPOOL_MANAGED);
}

TEST(query_interface, "An object answers to its own interface and its parents, and to no other.",
     "IUnknown::QueryInterface")
{
    IDirect3DVertexBuffer9 *buffer = small_buffer();
    static const IID *const known[] = {&IID_IUnknown, &IID_IDirect3DResource9,
                                       &IID_IDirect3DVertexBuffer9};
    for (size_t i = 0; i < ARRAY_COUNT(known); i++) {
        void *out = NULL;
        DO(buffer, QueryInterface, known[i], &out);
        EXPECT_PTR(own(out), buffer);
        EXPECT_EQ(release(out), 1);
    }
    void *out = buffer;
    EXPECT_CALL(E_NOINTERFACE, buffer, QueryInterface, &IID_IDirect3DIndexBuffer9, &out);
    EXPECT_PTR(out, NULL);
}

TEST(child_holds_device, "A child holds one reference on its device, however many it has itself.",
     "Wine's test_refcount")
{
    const unsigned before = reference_count(device);
    IDirect3DVertexBuffer9 *buffer = small_buffer();
    EXPECT_EQ(reference_count(device), before + 1);
    EXPECT_EQ(CALL(buffer, AddRef), 2);
    EXPECT_EQ(reference_count(device), before + 1);
    EXPECT_EQ(CALL(buffer, Release), 1);

    IDirect3DDevice9 *owner = NULL;
    DO(buffer, GetDevice, &owner);
    EXPECT_PTR(own(owner), device);
    release(owner);
    release(buffer);
    EXPECT_EQ(reference_count(device), before);
}

TEST(binding_keeps_object, "A bound object outlives its last reference, and a getter revives it.",
     "Wine's test_sysmem_draw")
{
    const unsigned before = reference_count(device);
    IDirect3DVertexBuffer9 *buffer = small_buffer();
    DEVICE(SetStreamSource, 3, buffer, 0, 16);
    EXPECT_EQ(release(buffer), 0);
    EXPECT_EQ(reference_count(device), before);

    IDirect3DVertexBuffer9 *again = NULL;
    UINT offset = 0, stride = 0;
    DEVICE(GetStreamSource, 3, &again, &offset, &stride);
    EXPECT_PTR(own(again), buffer);
    EXPECT_EQ(reference_count(again), 1);
    EXPECT_EQ(reference_count(device), before + 1);
}

TEST(release_at_zero, "Releasing a bound object that has no reference left changes nothing.",
     "Wine's test_refcount")
{
    const unsigned before = reference_count(device);
    IDirect3DSurface9 *target = current_target();
    EXPECT_EQ(release(target), 0);
    EXPECT_EQ(CALL(target, Release), 0);
    EXPECT_EQ(reference_count(device), before);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
}

TEST(device_ends_with_bindings, "A device may be released with objects still bound.",
     "Wine's test_limits")
{
    IDirect3DDevice9 *mine = use_device(.width = 16, .height = 16);
    IDirect3DTexture9 *texture = make_color_texture(RED);
    set_texture(0, texture);
    release(texture);
    draw_quad(.diffuse = WHITE);
    EXPECT_EQ(release(mine), 0);
}

TEST(private_data, "Private data is kept under its GUID, and its size is reported.",
     "IDirect3DResource9::GetPrivateData")
{
    IDirect3DVertexBuffer9 *buffer = small_buffer();
    DO(buffer, SetPrivateData, &first_key, "old", 4, 0);
    DO(buffer, SetPrivateData, &first_key, "ninefold", 9, 0);

    char text[16] = {0};
    DWORD size = 0;
    DO(buffer, GetPrivateData, &first_key, NULL, &size);
    EXPECT_EQ(size, 9);
    size = 8;
    EXPECT_CALL(D3DERR_MOREDATA, buffer, GetPrivateData, &first_key, text, &size);
    EXPECT_EQ(size, 9);
    EXPECT_EQ(text[0], 0);
    DO(buffer, GetPrivateData, &first_key, text, &size);
    EXPECT_BYTES(text, "ninefold", 9);

    EXPECT_CALL(D3DERR_NOTFOUND, buffer, GetPrivateData, &second_key, text, &size);
    DO(buffer, FreePrivateData, &first_key);
    if (own_promises)
        EXPECT_CALL(D3DERR_NOTFOUND, buffer, FreePrivateData, &first_key);
}

TEST(private_interface, "Private data that is an interface holds a reference until it goes.",
     "IDirect3DResource9::SetPrivateData")
{
    IDirect3DVertexBuffer9 *kept = small_buffer();
    IDirect3DVertexBuffer9 *keeper = small_buffer();
    EXPECT_INVALID(keeper, SetPrivateData, &first_key, kept, 1, D3DSPD_IUNKNOWN);
    DO(keeper, SetPrivateData, &first_key, kept, sizeof(void *), D3DSPD_IUNKNOWN);
    EXPECT_EQ(reference_count(kept), 2);

    void *out = NULL;
    DWORD size = sizeof out;
    DO(keeper, GetPrivateData, &first_key, &out, &size);
    EXPECT_PTR(own(out), kept);
    EXPECT_EQ(release(out), 2);
    release(keeper);
    EXPECT_EQ(reference_count(kept), 1);
}

TEST(every_method_exists, "No entry of a device's vtable is empty.", "IDirect3DDevice9Ex")
{
    use_device(.ex = true);
    void *methods[sizeof(*device_ex->lpVtbl) / sizeof(void *)];
    memcpy(methods, device_ex->lpVtbl, sizeof methods);
    for (size_t i = 0; i < ARRAY_COUNT(methods); i++)
        EXPECT(methods[i], "method %u is missing", (unsigned)i);
}
