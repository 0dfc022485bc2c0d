/* Runs sincos on the GPU for every float in [-pi, pi], and compares it with a CPU reference. */
#include "app/app.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    WIDTH = 1024,
    HEIGHT = 128,
    ANGLES_PER_PIXEL = 4,
    BATCH = WIDTH * HEIGHT * ANGLES_PER_PIXEL,
    TARGETS = 2,
    FORMS = 2,
    REPORTED_FAILURES = 10,
};

#define PI_BITS 0x40490fdbu
#define NATIVE_BOUND 0.002

struct pair {
    float cosine, sine;
};

struct tally {
    uint64_t wrong, flushed;
    double cosine_error, sine_error;
};

struct sweep {
    struct app app;
    bool macro;
    IDirect3DTexture9 *angles;
    IDirect3DSurface9 *targets[TARGETS], *read_back;
    IDirect3DPixelShader9 *shaders[FORMS];
    struct tally tallies[FORMS];
    float inputs[BATCH];
    struct pair results[FORMS][BATCH];
};

static const float constants[2][4] = {{D3DSINCOSCONST1}, {D3DSINCOSCONST2}};
static const char *const form_names[FORMS] = {"ps_2_0", "ps_3_0"};

/* A double holds a product of floats exactly, and is wide enough for a sum to round only once. */
static inline double rounded(double exact, bool flush)
{
    return flush && fabs(exact) < FLT_MIN ? 0 : (double)(float)exact;
}

static inline struct pair reference_macro(double a, bool flush)
{
    const float *k1 = constants[0], *k2 = constants[1];
    double q = rounded(a * a, flush);
    double s = rounded(rounded(q * k1[0], flush) + k1[3], flush);
    double c = rounded(rounded(q * k1[1], flush) + k1[2], flush);

    s = rounded(rounded(s * q, flush) + k2[0], flush);
    c = rounded(rounded(c * q, flush) + k2[1], flush);
    s = rounded(rounded(s * q, flush) + k2[3], flush);
    c = rounded(rounded(c * q, flush) + k2[2], flush);
    s = rounded(s * a, flush);
    return (struct pair){(float)(k2[2] - 2 * rounded(s * s, flush)),
                         (float)(2 * rounded(c * s, flush))};
}

/* The sign of a zero is free, so this is equality of every other bit. */
static bool same(struct pair a, struct pair b)
{
    return a.cosine == b.cosine && a.sine == b.sine;
}

static void judge(struct sweep *sweep, size_t index)
{
    float angle = sweep->inputs[index];
    double cosine = cos((double)angle), sine = sin((double)angle);
    struct pair expected = sweep->macro ? reference_macro(angle, false) : (struct pair){0};

    for (unsigned form = 0; form < FORMS; form++) {
        struct tally *tally = &sweep->tallies[form];
        struct pair got = sweep->results[form][index];
        double cosine_error = fabs(got.cosine - cosine), sine_error = fabs(got.sine - sine);
        bool right = sweep->macro ? same(got, expected)
                                  : cosine_error <= NATIVE_BOUND && sine_error <= NATIVE_BOUND;

        tally->cosine_error = MAX(tally->cosine_error, cosine_error);
        tally->sine_error = MAX(tally->sine_error, sine_error);
        if (right)
            continue;
        if (sweep->macro && same(got, reference_macro(angle, true)))
            tally->flushed++;
        else if (tally->wrong++ < REPORTED_FAILURES)
            printf("%s: angle %08X gave cosine %08X and sine %08X\n", form_names[form],
                   float_to_bits(angle), float_to_bits(got.cosine), float_to_bits(got.sine));
    }
}

static IDirect3DPixelShader9 *make_shader(const struct app *app, unsigned form)
{
    const char *operands = form == 0 ? ", c0, c1" : "";
    char text[512];

    snprintf(text, sizeof(text),
             "%s\n %s\n dcl_2d s0\n texld r0, %s, s0\n"
             "sincos r1.xy, r0.x%s\n sincos r2.xy, r0.y%s\n"
             "mov r1.z, r2.x\n mov r1.w, r2.y\n mov oC0, r1\n"
             "sincos r1.xy, r0.z%s\n sincos r2.xy, r0.w%s\n"
             "mov r1.z, r2.x\n mov r1.w, r2.y\n mov oC1, r1\n",
             form_names[form], form == 0 ? "dcl t0.xy" : "dcl_texcoord v0.xy",
             form == 0 ? "t0" : "v0", operands, operands, operands, operands);
    return app_pixel_shader(app, text);
}

static void start(struct sweep *sweep)
{
    const D3DFORMAT format = D3DFMT_A32B32G32R32F;

    app_start(&sweep->app, &(struct app_description){"sincos sweep", 64, 64, .hidden = true});

    IDirect3DDevice9 *device = sweep->app.device;
    APP_CHECK(IDirect3DDevice9_CreateTexture(device, WIDTH, HEIGHT, 1, D3DUSAGE_DYNAMIC, format,
                                             D3DPOOL_DEFAULT, &sweep->angles, NULL));
    APP_CHECK(IDirect3DDevice9_CreateOffscreenPlainSurface(
        device, WIDTH, HEIGHT, format, D3DPOOL_SYSTEMMEM, &sweep->read_back, NULL));
    for (unsigned i = 0; i < TARGETS; i++) {
        APP_CHECK(IDirect3DDevice9_CreateRenderTarget(device, WIDTH, HEIGHT, format,
                                                      D3DMULTISAMPLE_NONE, 0, FALSE,
                                                      &sweep->targets[i], NULL));
        APP_CHECK(IDirect3DDevice9_SetRenderTarget(device, i, sweep->targets[i]));
    }
    for (unsigned form = 0; form < FORMS; form++)
        sweep->shaders[form] = make_shader(&sweep->app, form);
    APP_CHECK(IDirect3DDevice9_SetDepthStencilSurface(device, NULL));
    APP_CHECK(IDirect3DDevice9_SetTexture(device, 0, (IDirect3DBaseTexture9 *)sweep->angles));
    APP_CHECK(IDirect3DDevice9_SetPixelShaderConstantF(device, 0, (const float *)constants, 2));
    APP_CHECK(IDirect3DDevice9_SetFVF(device, D3DFVF_XYZRHW | D3DFVF_TEX1));
}

static void finish(struct sweep *sweep)
{
    IDirect3DTexture9_Release(sweep->angles);
    IDirect3DSurface9_Release(sweep->read_back);
    for (unsigned i = 0; i < TARGETS; i++)
        IDirect3DSurface9_Release(sweep->targets[i]);
    for (unsigned form = 0; form < FORMS; form++)
        IDirect3DPixelShader9_Release(sweep->shaders[form]);
    app_finish(&sweep->app);
}

static void upload(struct sweep *sweep)
{
    const size_t row = (size_t)WIDTH * ANGLES_PER_PIXEL;
    D3DLOCKED_RECT locked;

    APP_CHECK(IDirect3DTexture9_LockRect(sweep->angles, 0, &locked, NULL, D3DLOCK_DISCARD));
    for (size_t y = 0; y < HEIGHT; y++)
        memcpy((char *)locked.pBits + y * (size_t)locked.Pitch, &sweep->inputs[y * row],
               row * sizeof(float));
    APP_CHECK(IDirect3DTexture9_UnlockRect(sweep->angles, 0));
}

/* Each target holds the results for two of a pixel's angles. */
static void download(struct sweep *sweep, unsigned target, struct pair *results)
{
    D3DLOCKED_RECT locked;

    APP_CHECK(IDirect3DDevice9_GetRenderTargetData(sweep->app.device, sweep->targets[target],
                                                   sweep->read_back));
    APP_CHECK(IDirect3DSurface9_LockRect(sweep->read_back, &locked, NULL, D3DLOCK_READONLY));
    for (size_t y = 0; y < HEIGHT; y++) {
        const char *row = (const char *)locked.pBits + y * (size_t)locked.Pitch;

        for (size_t x = 0; x < WIDTH; x++)
            memcpy(&results[(y * WIDTH + x) * ANGLES_PER_PIXEL + (size_t)2 * target],
                   row + x * 2 * sizeof(*results), 2 * sizeof(*results));
    }
    APP_CHECK(IDirect3DSurface9_UnlockRect(sweep->read_back));
}

static void draw(struct sweep *sweep, unsigned form)
{
    static const float quad[4][6] = {
        {-0.5f, -0.5f, 0, 1, 0, 0},
        {WIDTH - 0.5f, -0.5f, 0, 1, 1, 0},
        {-0.5f, HEIGHT - 0.5f, 0, 1, 0, 1},
        {WIDTH - 0.5f, HEIGHT - 0.5f, 0, 1, 1, 1},
    };
    IDirect3DDevice9 *device = sweep->app.device;

    APP_CHECK(IDirect3DDevice9_SetPixelShader(device, sweep->shaders[form]));
    APP_CHECK(IDirect3DDevice9_BeginScene(device));
    APP_CHECK(
        IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLESTRIP, 2, quad, sizeof(quad[0])));
    APP_CHECK(IDirect3DDevice9_EndScene(device));
    for (unsigned i = 0; i < TARGETS; i++)
        download(sweep, i, sweep->results[form]);
}

/* Returns how many angles were judged. Counting down from pi takes in both ends at any stride. */
static uint64_t run(struct sweep *sweep, uint32_t stride)
{
    uint64_t total = 2 * ((uint64_t)PI_BITS / stride + 1);

    for (uint64_t done = 0; done < total; done += BATCH) {
        size_t count = (size_t)MIN(total - done, BATCH);

        for (size_t i = 0; i < count; i++) {
            uint64_t number = done + i;

            sweep->inputs[i] = float_from_bits((PI_BITS - (uint32_t)(number / 2) * stride) |
                                               (uint32_t)(number & 1) << 31);
        }
        upload(sweep);
        for (unsigned form = 0; form < FORMS; form++)
            draw(sweep, form);
        for (size_t i = 0; i < count; i++)
            judge(sweep, i);
    }
    return total;
}

int main(int argc, char **argv)
{
    static struct sweep sweep;
    double stride = 1;
    unsigned failed = 0;

    sweep.macro = argc > 1 && !strcmp(argv[1], "macro");
    if (argc < 2 || argc > 3 || (!sweep.macro && strcmp(argv[1], "native") != 0) ||
        (argc == 3 && !app_number_option(argv[2], "--stride=", 1, PI_BITS, &stride)))
        app_fail("usage: %s native|macro [--stride=N]", argv[0]);
    setenv("NINEFOLD_SINCOS", argv[1], 1);
    start(&sweep);

    unsigned long long total = run(&sweep, (uint32_t)stride);
    for (unsigned form = 0; form < FORMS; form++) {
        const struct tally *tally = &sweep.tallies[form];

        printf("%s %s: %llu angles, %llu wrong, %llu flushed to zero; worst error %.3g in cosine, "
               "%.3g in sine\n",
               argv[1], form_names[form], total, (unsigned long long)tally->wrong,
               (unsigned long long)tally->flushed, tally->cosine_error, tally->sine_error);
        failed += tally->wrong != 0;
    }
    finish(&sweep);
    printf("%u passed, %u failed\n", FORMS - failed, failed);
    return failed != 0;
}
