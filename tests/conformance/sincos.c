/* The sincos instruction, over its whole range, in both stages and both of its forms. */
#include "harness/conform.h"

enum {
    SIDE = 256,
    ANGLE_COUNT = SIDE * SIDE,
    PLOT_POINTS = 256
};

static const double error_bound = 0.002;
static const float pi = 3.14159265358979f;
static const struct vec4 sentinel = {12.5f, -7.25f, 3.75f, 101.0f};

/* D3DSINCOSCONST1 and D3DSINCOSCONST2. */
struct series {
    struct vec4 k1, k2;
};
static const struct series standard_series = {{D3DSINCOSCONST1}, {D3DSINCOSCONST2}};

struct form {
    const char *name;
    bool pixel;
    unsigned model;
    const char *mask;
};

static const struct form profiles[] = {
    {"vs_2_0", false, 2, "xy"},
    {"vs_3_0", false, 3, "xy"},
    {"ps_2_0", true, 2, "xy"},
    {"ps_3_0", true, 3, "xy"},
};

static const struct form single_lanes[] = {
    {"vs_2_0_x", false, 2, "x"}, {"vs_2_0_y", false, 2, "y"}, {"vs_3_0_x", false, 3, "x"},
    {"vs_3_0_y", false, 3, "y"}, {"ps_2_0_x", true, 2, "x"},  {"ps_2_0_y", true, 2, "y"},
    {"ps_3_0_x", true, 3, "x"},  {"ps_3_0_y", true, 3, "y"},
};

/* The build forbids fused operations, so each product and sum here is rounded on its own. */
static struct vec4 reference_macro(float angle, const struct series *series)
{
    const struct vec4 k1 = series->k1;
    const struct vec4 k2 = series->k2;
    const float square = angle * angle;
    const float half_sine = (((square * k1.x + k1.w) * square + k2.x) * square + k2.w) * angle;
    const float half_cosine = ((square * k1.y + k1.z) * square + k2.y) * square + k2.z;
    const float u = half_sine * half_sine;
    const float v = half_cosine * half_sine;
    return VEC4(k2.z - (u + u), v + v, 0, 0);
}

static bool keeps_unmasked(const struct form *form)
{
    return form->model == 3 || sincos_promise != SINCOS_DOCUMENTED;
}

/*
 * Takes the angle from r1.x and leaves the outcome in r2. Windows refuses a shader that reads an
 * undefined component, so those are replaced by the sentinel.
 */
static const char *sincos_text(const struct form *form, bool in_place)
{
    return format_text("mov r0, c2\n%s\nsincos r0.%s, %s%s\nmov r2, c2\nmov r2.%sw, r0\n",
                       in_place ? "mov r0.x, r1.x" : "", form->mask, in_place ? "r0.x" : "r1.x",
                       form->model == 2 ? ", c0, c1" : "",
                       keeps_unmasked(form) ? "xyz" : form->mask);
}

/* One point on each pixel carries one angle's result, which nothing interpolates. */
static void draw_in_vertex_stage(unsigned model, const char *body, const float *angles)
{
    if (model == 2) {
        use_vertex_shader(format_text("vs_2_0\ndcl_position v0\ndcl_texcoord v1\nmov oPos, v0\n"
                                      "mov r1, v1\n%smov oT0, r2",
                                      body));
        use_pixel_shader("ps_2_0\ndcl t0\nmov oC0, t0");
    } else {
        use_vertex_shader(format_text("vs_3_0\ndcl_position v0\ndcl_texcoord v1\ndcl_position o0\n"
                                      "dcl_texcoord o1\nmov o0, v0\nmov r1, v1\n%smov o1, r2",
                                      body));
        use_pixel_shader("ps_3_0\ndcl_texcoord v0\nmov oC0, v0");
    }

    struct vec4 points[SIDE];
    for (unsigned y = 0; y < SIDE; y++) {
        for (unsigned x = 0; x < SIDE; x++)
            points[x] = VEC4(((float)x + 0.25f) * 2 / SIDE - 1, 1 - ((float)y + 0.25f) * 2 / SIDE,
                             0.5f, angles[y * SIDE + x]);
        draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE1(0), points);
    }
}

static void draw_in_pixel_stage(unsigned model, const char *body, const float *angles)
{
    need_format(0, D3DRTYPE_TEXTURE, D3DFMT_R32F);
    set_texture(0, make_texture_from(SIDE, SIDE, D3DFMT_R32F, angles, ANGLE_COUNT * sizeof(float)));
    if (model == 2) {
        use_pixel_shader(
            format_text("ps_2_0\ndcl t0.xy\ndcl_2d s0\ntexld r1, t0, s0\n%smov oC0, r2", body));
    } else {
        use_vertex_shader("vs_3_0\ndcl_position v0\ndcl_texcoord v1\ndcl_position o0\n"
                          "dcl_texcoord o1\nmov o0, v0\nmov o1, v1");
        use_pixel_shader(format_text(
            "ps_3_0\ndcl_texcoord v0.xy\ndcl_2d s0\ntexld r1, v0, s0\n%smov oC0, r2", body));
    }
    draw_quad(.z = 0.5f);
}

/* Gives the register that sincos wrote, for each of ANGLE_COUNT angles. */
static const struct vec4 *run_sincos(const struct form *form, const float *angles,
                                     const struct series *series, bool in_place)
{
    need_shader_model(form->model);
    use_target(SIDE, SIDE, D3DFMT_A32B32G32R32F);
    const struct vec4 constants[] = {series->k1, series->k2, sentinel};
    if (form->pixel) {
        DEVICE(SetPixelShaderConstantF, 0, (const float *)constants, ARRAY_COUNT(constants));
        draw_in_pixel_stage(form->model, sincos_text(form, in_place), angles);
    } else {
        DEVICE(SetVertexShaderConstantF, 0, (const float *)constants, ARRAY_COUNT(constants));
        draw_in_vertex_stage(form->model, sincos_text(form, in_place), angles);
    }
    return read_target()->pixels;
}

static float *sweep_angles(void)
{
    float *angles = scratch(ANGLE_COUNT * sizeof(*angles));
    for (unsigned i = 0; i < ANGLE_COUNT; i++)
        angles[i] = (float)((double)pi * (2.0 * i / (ANGLE_COUNT - 1) - 1.0));
    return angles;
}

static float lane_of(struct vec4 value, char lane)
{
    return lane == 'x' ? value.x : value.y;
}

static double true_value(float angle, char lane)
{
    return lane == 'x' ? cos((double)angle) : sin((double)angle);
}

static void plot_error(const char *label, const struct vec4 *results, const float *angles,
                       char lane)
{
    float worst[PLOT_POINTS] = {0};
    for (unsigned i = 0; i < ANGLE_COUNT; i++) {
        float *bucket = &worst[i / (ANGLE_COUNT / PLOT_POINTS)];
        const float error = (float)fabs(lane_of(results[i], lane) - true_value(angles[i], lane));
        *bucket = isnan(error) ? INFINITY : fmaxf(*bucket, error);
    }
    plot_curve(format_text("%s error, %s", lane == 'x' ? "cos" : "sin", label), -pi, pi, worst,
               PLOT_POINTS);
}

static void plot_errors(const struct vec4 *results, const float *angles)
{
    struct vec4 *macro = scratch(ANGLE_COUNT * sizeof(*macro));
    for (unsigned i = 0; i < ANGLE_COUNT; i++)
        macro[i] = reference_macro(angles[i], &standard_series);
    plot_curve("bound, 0.002", -pi, pi, (const float[]){(float)error_bound, (float)error_bound}, 2);
    for (const char *lane = "xy"; *lane; lane++) {
        plot_error("reference macro", macro, angles, *lane);
        plot_error("measured", results, angles, *lane);
    }
}

static void expect_within_bound(const struct form *form, const struct vec4 *results,
                                const float *angles)
{
    for (const char *lane = form->mask; *lane; lane++) {
        double worst = 0;
        for (unsigned i = 0; i < ANGLE_COUNT; i++) {
            const double got = lane_of(results[i], *lane);
            const double error = fabs(got - true_value(angles[i], *lane));
            worst = fmax(worst, error);
            EXPECT(error <= error_bound, "angle %.9g gives %c = %.9g, expected %.9g",
                   (double)angles[i], *lane, got, true_value(angles[i], *lane));
        }
        remark("the largest error of the %s is %.3g", *lane == 'x' ? "cosine" : "sine", worst);
    }
}

/* No result of these sweeps is denormal, and the sign of a zero is free, so == compares bits. */
static void expect_macro_bits(const struct form *form, const struct vec4 *results,
                              const float *angles, const struct series *series)
{
    for (const char *lane = form->mask; *lane; lane++) {
        for (unsigned i = 0; i < ANGLE_COUNT; i++) {
            const float got = lane_of(results[i], *lane);
            const float wanted = lane_of(reference_macro(angles[i], series), *lane);
            EXPECT(got == wanted, "angle %.9g gives %c = %08x, the macro gives %08x",
                   (double)angles[i], *lane, float_to_bits(got), float_to_bits(wanted));
        }
    }
}

static void expect_rest_untouched(const struct form *form, const struct vec4 *results)
{
    const bool x_written = strchr(form->mask, 'x');
    const bool y_written = strchr(form->mask, 'y');
    for (unsigned i = 0; i < ANGLE_COUNT; i++) {
        const struct vec4 got = results[i];
        EXPECT((x_written || got.x == sentinel.x) && (y_written || got.y == sentinel.y) &&
                   got.z == sentinel.z && got.w == sentinel.w,
               "angle number %u changed a component outside .%s: (%g, %g, %g, %g)", i, form->mask,
               (double)got.x, (double)got.y, (double)got.z, (double)got.w);
    }
}

static const struct vec4 *check_sweep(const struct form *form, const float *angles, bool in_place)
{
    const struct vec4 *results = run_sincos(form, angles, &standard_series, in_place);
    expect_within_bound(form, results, angles);
    expect_rest_untouched(form, results);
    if (sincos_promise == SINCOS_MACRO)
        expect_macro_bits(form, results, angles, &standard_series);
    return results;
}

TEST_EACH(sweep, profiles,
          "From -pi to pi, x is the cosine and y the sine within 0.002, and w is kept.",
          "sincos - vs; sincos - ps; SINCOS instruction")
{
    const float *angles = sweep_angles();
    plot_errors(check_sweep(row, angles, false), angles);
}

TEST_EACH(mask, single_lanes,
          "A mask of one component keeps w in shader model 2, and all the others in 3.",
          "sincos - vs; sincos - ps")
{
    check_sweep(row, sweep_angles(), false);
}

TEST_EACH(in_place, profiles, "The angle is read before the destination is written.",
          "Promised by --sincos")
{
    SKIP_UNLESS(sincos_promise != SINCOS_DOCUMENTED, "only for --sincos native or macro");
    check_sweep(row, sweep_angles(), true);
}

TEST_EACH(macro_golden_values, profiles,
          "The macro gives these bits, and does not reduce an angle that is out of range.",
          "SINCOS instruction, worked in binary32")
{
    static const struct {
        uint32_t angle, cosine, sine;
    } golden[] = {
        {0x3f000000, 0x3f60a940, 0x3ef57744}, {0x3f800000, 0x3f0a5141, 0x3f576aa3},
        {0x3fc90fdb, 0x35700000, 0x3f7fffa4}, {0x40200000, 0xbf4d12b6, 0x3f192290},
        {0x40490fdb, 0xbf7fd6e4, 0xbaea7e96}, {0xc0400000, 0xbf7d5504, 0xbe0f39b1},
        {0x40800000, 0xbf261106, 0xbf444691},
    };
    SKIP_UNLESS(sincos_promise == SINCOS_MACRO, "only for --sincos macro");
    float *angles = sweep_angles();
    for (size_t i = 0; i < ARRAY_COUNT(golden); i++)
        angles[i] = float_from_bits(golden[i].angle);
    const struct vec4 *results = run_sincos(row, angles, &standard_series, false);
    FOR_EACH_CASE (value, golden) {
        EXPECT_EQ(float_to_bits(results[value - golden].x), value->cosine);
        EXPECT_EQ(float_to_bits(results[value - golden].y), value->sine);
    }
}

TEST_EACH(macro_constants, profiles,
          "The macro takes its terms from src1 and src2 in shader model 2, and not in 3.",
          "SINCOS instruction")
{
    static const struct series other = {{0.001f, -0.002f, 0.03f, -0.004f},
                                        {0.05f, -0.3f, 1.25f, 0.75f}};
    SKIP_UNLESS(sincos_promise == SINCOS_MACRO, "only for --sincos macro");
    const float *angles = sweep_angles();
    expect_macro_bits(row, run_sincos(row, angles, &other, false), angles,
                      row->model == 2 ? &other : &standard_series);
}
