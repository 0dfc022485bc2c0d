/* Event, occlusion and timestamp queries. */
#include "geometry.h"

static DWORD samples_of(IDirect3DQuery9 *query)
{
    DWORD samples = UINT32_MAX;
    wait_for_query(query, &samples, sizeof samples);
    return samples;
}

TEST(support, "CreateQuery with no pointer only asks; an unknown type leaves the pointer alone.",
     "Wine's test_query_support")
{
    EXPECT_CALL(D3D_OK, device, CreateQuery, D3DQUERYTYPE_EVENT, NULL);
    IDirect3DQuery9 *known = make_query(D3DQUERYTYPE_EVENT), *query = known;
    EXPECT_CALL(D3DERR_NOTAVAILABLE, device, CreateQuery, (D3DQUERYTYPE)33, &query);
    EXPECT_PTR(query, known);
}

TEST(event, "An event query answers TRUE once the GPU has reached it.", "Queries")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_EVENT);
    EXPECT_EQ(CALL(query, GetType), D3DQUERYTYPE_EVENT);
    EXPECT_EQ(CALL(query, GetDataSize), sizeof(BOOL));
    draw_quad(.diffuse = RED);
    DO(query, Issue, D3DISSUE_END);
    BOOL done = FALSE;
    wait_for_query(query, &done, sizeof done);
    EXPECT_EQ(done, TRUE);
}

TEST(event_fences_writes, "After an event, vertices that earlier draws used may be overwritten.",
     "Queries")
{
    const struct strip first = tile_strip(0, RED);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&first, sizeof first, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT);
    use_screen_vertices(buffer);
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_EVENT);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    DO(query, Issue, D3DISSUE_END);
    wait_for_query(query, NULL, 0);

    struct strip *strip = NULL;
    DO(buffer, Lock, 0, 0, (void **)&strip, D3DLOCK_NOOVERWRITE);
    *strip = tile_strip(1, GREEN);
    DO(buffer, Unlock);
    expect_only(tile(0), RED, BACKGROUND, 0);
}

TEST(occlusion, "An occlusion query counts the pixels that pass the tests, and no clears.",
     "Queries")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    draw_quad(.area = {0, 0, 10, 64}, .z = 0.25f);
    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = {0, 0, 30, 7}, .z = 0.5f);
    clear_target(BLUE);
    draw_quad(.area = {40, 40, 43, 45}, .z = 0.5f);
    DO(query, Issue, D3DISSUE_END);
    draw_quad(.z = 0);
    EXPECT_EQ(samples_of(query), 20 * 7 + 3 * 5);
    EXPECT_EQ(samples_of(query), 20 * 7 + 3 * 5);
}

TEST(occlusion_overlaps,
     "Occlusion queries may overlap, and span changes of target and read-backs.",
     OWN_PROMISE "the documentation is silent")
{
    IDirect3DQuery9 *outer = make_query(D3DQUERYTYPE_OCCLUSION),
                    *inner = make_query(D3DQUERYTYPE_OCCLUSION);
    DO(outer, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = tile(0));
    DO(inner, Issue, D3DISSUE_BEGIN);
    use_target(5, 5, D3DFMT_A8R8G8B8);
    draw_quad(.diffuse = RED);
    expect_all(RED, 0);
    DO(outer, Issue, D3DISSUE_END);
    draw_quad(.area = {0, 0, 2, 1});
    DO(inner, Issue, D3DISSUE_END);
    EXPECT_EQ(samples_of(outer), 64 + 25);
    EXPECT_EQ(samples_of(inner), 25 + 2);
}

TEST(occlusion_starts_over, "Beginning an occlusion query again forgets what it has counted.",
     "Queries")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.z = 0);
    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = tile(0));
    DO(query, Issue, D3DISSUE_END);
    EXPECT_EQ(samples_of(query), 64);
}

static const struct {
    const char *name;
    D3DMULTISAMPLE_TYPE samples;
} sample_counts[] = {{"two", D3DMULTISAMPLE_2_SAMPLES}, {"four", D3DMULTISAMPLE_4_SAMPLES}};

TEST_EACH(occlusion_counts_samples, sample_counts,
          "On a multisampled target an occlusion query counts samples.",
          "MicrosoftDocs/win32 issue 1388")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    /* Ninefold has two samples wherever it has four. */
    need_samples(own_promises ? D3DMULTISAMPLE_4_SAMPLES : row->samples);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, make_target(8, 8, D3DFMT_A8R8G8B8, row->samples));

    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = {2, 2, 6, 7});
    DO(query, Issue, D3DISSUE_END);
    EXPECT_EQ(samples_of(query), 4 * 5 * row->samples);
}

TEST(never_issued, "A query that was never issued has an answer at once.",
     "Wine's test_occlusion_query")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    DWORD count = 0;
    EXPECT_CALL(S_OK, query, GetData, &count, sizeof count, D3DGETDATA_FLUSH);
    EXPECT_EQ(count, 0xdddddddd);
    if (!own_promises)
        return;

    uint8_t bytes[4] = {1, 2, 3, 4};
    EXPECT_CALL(S_OK, query, GetData, bytes, 3, D3DGETDATA_FLUSH);
    EXPECT_BYTES(bytes, "\xdd\xdd\xdd\x04", 4);
}

TEST(timestamps, "Timestamps go forward, at the frequency that their query reports.", "Queries")
{
    IDirect3DQuery9 *disjoint = make_query(D3DQUERYTYPE_TIMESTAMPDISJOINT);
    IDirect3DQuery9 *queries[] = {make_query(D3DQUERYTYPE_TIMESTAMP),
                                  make_query(D3DQUERYTYPE_TIMESTAMP),
                                  make_query(D3DQUERYTYPE_TIMESTAMPFREQ)};
    uint64_t values[3] = {0};
    DO(disjoint, Issue, D3DISSUE_BEGIN);
    for (int i = 0; i < 3; i++) {
        draw_quad(.diffuse = RED);
        DO(queries[i], Issue, D3DISSUE_END);
        wait_for_query(queries[i], &values[i], sizeof values[i]);
    }
    DO(disjoint, Issue, D3DISSUE_END);
    BOOL broken = TRUE;
    wait_for_query(disjoint, &broken, sizeof broken);
    SKIP_UNLESS(!broken, "the GPU's clock changed");
    EXPECT_TRUE(values[1] > values[0]);
    EXPECT(values[2] && (values[1] - values[0]) / values[2] < 600, "two draws took ten minutes");
}

TEST(polling_alone_finishes,
     "A query that is only polled, with no flag and no Present, does finish, and keeps its answer.",
     OWN_PROMISE "Mass Effect")
{
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    const uint64_t end = system_milliseconds() + 20000;
    DWORD count = 0;
    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = {0, 0, 8, 8}, .diffuse = GREEN);
    DO(query, Issue, D3DISSUE_END);
    while (CALL(query, GetData, &count, sizeof count, 0) == S_FALSE && system_milliseconds() < end)
        system_sleep(1);
    EXPECT_EQ(count, 64);

    draw_quad(.diffuse = RED);
    count = 0;
    DO(query, GetData, &count, sizeof count, 0);
    EXPECT_EQ(count, 64);
}
