/* The library's other exports: the profiler's functions, and the shader validator. */
#include "harness/conform.h"

TEST(events_nest, "D3DPERF events count their depth from zero, and no profiler is attached.",
     OWN_PROMISE "D3DPERF_BeginEvent is documented only under a profiler")
{
    int(WINAPI * begin)(D3DCOLOR, const WCHAR *) = NULL;
    int(WINAPI * end)(void) = NULL;
    DWORD(WINAPI * status)(void) = NULL;

    LIBRARY_FUNCTION(begin, "D3DPERF_BeginEvent");
    LIBRARY_FUNCTION(end, "D3DPERF_EndEvent");
    LIBRARY_FUNCTION(status, "D3DPERF_GetStatus");
    REQUIRE(begin && end && status, "an export is missing");
    EXPECT_EQ(begin(RED, L"outer"), 0);
    EXPECT_EQ(begin(BLUE, L"inner"), 1);
    EXPECT_EQ(end(), 1);
    EXPECT_EQ(end(), 0);
    EXPECT_EQ(status(), 0);
}

#ifdef _WIN32
TEST(ordinals, "Exports have undecorated names at fixed ordinals.",
     OWN_PROMISE "games that import by number")
{
    static const struct {
        WORD ordinal;
        const char *name;
    } exports[] = {
        {20, "Direct3DCreate9On12"}, {24, "Direct3DShaderValidatorCreate9"},
        {27, "D3DPERF_BeginEvent"},  {33, "D3DPERF_SetRegion"},
        {35, "DebugSetMute"},        {37, "Direct3DCreate9"},
        {38, "Direct3DCreate9Ex"},
    };

    FOR_EACH_CASE (row, exports) {
        FARPROC named = NULL;
        FARPROC numbered = NULL;

        LIBRARY_FUNCTION(named, row->name);
        LIBRARY_FUNCTION(numbered, MAKEINTRESOURCEA(row->ordinal));
        EXPECT(named && named == numbered, "%s is not at %u", row->name, row->ordinal);
    }
}
#endif

struct complaints {
    unsigned count;
    int first_line;
};

typedef HRESULT(WINAPI *complaint_callback)(const char *file, int line, DWORD_PTR reserved,
                                            DWORD_PTR id, const char *message, void *context);

struct validator {
    const struct {
        void *unknown[3];
        HRESULT(WINAPI *Begin)(struct validator *, complaint_callback, void *, DWORD_PTR);
        HRESULT(WINAPI *Instruction)(struct validator *, const char *, int, const DWORD *, UINT);
        HRESULT(WINAPI *End)(struct validator *);
    } * lpVtbl;
};

static HRESULT WINAPI note_complaint(const char *file, int line, DWORD_PTR reserved, DWORD_PTR id,
                                     const char *message, void *context)
{
    struct complaints *complaints = context;

    (void)file, (void)reserved, (void)id;
    EXPECT_TRUE(message && message[0]);
    if (!complaints->count++)
        complaints->first_line = line;
    return S_OK;
}

static const struct {
    const char *name;
    const char *text;
    int bad_line; /* zero for a valid shader */
} shaders[] = {
    {"valid", "ps_3_0\ndcl_texcoord v9\nmov oC0, v9", 0},
    {"eleventh_input", "ps_3_0\ndcl_texcoord v0\ndcl_color v10\nmov oC0, v0", 3},
    {OWN_ROW "unwritten_temporary", "ps_2_0\nmov r0, c0\nadd r0, r0, r1\nmov oC0, r0", 3},
};

TEST_EACH(validator, shaders,
          "The shader validator names the line that breaks a rule, and then fails End.",
          "Wine's test_shader_validator")
{
    struct validator *(WINAPI * create)(void) = NULL;
    struct complaints complaints = {0};
    const DWORD *tokens = assemble(row->text);
    int line = 1;

    LIBRARY_FUNCTION(create, "Direct3DShaderValidatorCreate9");
    REQUIRE(create, "the export is missing");
    struct validator *validator = own(create());
    DO(validator, Begin, note_complaint, &complaints, 0);
    DO(validator, Instruction, "shader", line++, tokens++, 1);
    for (bool ended = false; !ended;) {
        const UINT length = 1 + ((*tokens & D3DSI_INSTLENGTH_MASK) >> D3DSI_INSTLENGTH_SHIFT);

        ended = *tokens == D3DSIO_END;
        DO(validator, Instruction, "shader", line++, tokens, length);
        tokens += length;
    }
    EXPECT_CALL(row->bad_line ? E_FAIL : S_OK, validator, End);
    EXPECT_EQ(complaints.first_line, row->bad_line);
}
