/* Takes a case through its steps, and compares what a back end finds with what it expects. */
#include "case.h"

#include "shader/assemble.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#define DEFAULT_TOLERANCE 1e-5f

struct expectation {
    const struct case_step *step;
    unsigned mask;
    float values[4];
    float tolerance;
    bool killed;
};

struct player {
    const struct shader_case *test;
    const struct case_variant *variant;
    struct scene *scene;
    const struct case_backend *backend;
    bool failed;

    /* Expectations that follow one another share an evaluation. */
    struct expectation pending[SCENE_MAX_PROBES];
    struct probe probes[SCENE_MAX_PROBES];
    unsigned pending_count;
};

PRINTF_LIKE(3, 4) static bool fail(struct player *player, unsigned line, const char *format, ...)
{
    char message[1024];
    const struct shader_program *last = scene_last(player->scene);
    int length = snprintf(message, sizeof(message) / 2, "%s:%u: %s%s", player->test->file, line,
                          last->size ? shader_profile_name(last->stage, last->version) : "",
                          last->size ? ": " : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + MIN((size_t)length, sizeof(message) / 2 - 1), sizeof(message) / 2, format,
              arguments);
    va_end(arguments);
    player->backend->fail(player->backend->context, message);
    player->failed = true;
    return false;
}

static bool is_close(float actual, float expected, float tolerance)
{
    if (!isfinite(expected))
        return actual == expected || (isnan(actual) && isnan(expected));
    return fabsf(actual - expected) <= tolerance * fmaxf(1, fabsf(expected));
}

static void compare(struct player *player, const struct expectation *expected,
                    const struct probe *actual)
{
    const struct case_step *step = expected->step;
    if (actual->killed || expected->killed) {
        if (actual->killed != expected->killed)
            fail(player, step->line, "the pixel was %s", actual->killed ? "not drawn" : "drawn");
        return;
    }
    /* Whether ps_1_x keeps results outside 0 to 1 depends on the card. */
    const struct shader_program *last = scene_last(player->scene);
    bool saturates = last->stage == SHADER_PIXEL && last->version < SHADER_2_0;

    char found[160] = "";
    bool close = true;
    FOR_EACH_BIT (i, expected->mask) {
        float value = saturates ? CLAMP(actual->value[i], 0, 1) : actual->value[i];
        close &= is_close(value, expected->values[i], expected->tolerance);
        snprintf(found + strlen(found), sizeof(found) - strlen(found), "%s%.24s",
                 *found ? ", " : "", shader_format_float(value).text);
    }
    if (!close)
        fail(player, step->line, "%s is %s, not %s", step->name, found, step->values);
}

static void settle(struct player *player)
{
    const struct case_backend *backend = player->backend;
    if (player->pending_count && backend->evaluate) {
        backend->evaluate(backend->context, player->scene, player->probes, player->pending_count);
        for (unsigned i = 0; i < player->pending_count; i++)
            compare(player, &player->pending[i], &player->probes[i]);
    }
    player->pending_count = 0;
}

static bool find_probe(const struct player *player, const char *name, size_t length,
                       struct probe *probe)
{
    const struct shader_program *last = scene_last(player->scene);
    bool pixel = last->stage == SHADER_PIXEL;
    bool pixel_1 = pixel && last->version < SHADER_2_0;
    struct shader_register reg;
    if (!shader_parse_register(name, length, last, &reg))
        return false;
    *probe = (struct probe){.file = reg.file, .index = reg.index};

    switch (reg.file) {
    case SHADER_FILE_TEMP:
        probe->file = pixel ? SHADER_FILE_COLOR_OUT : SHADER_FILE_OUTPUT;
        return !reg.index && (pixel_1 || player->variant->framed);
    case SHADER_FILE_DEPTH_OUT:
        return pixel && !reg.index;
    case SHADER_FILE_RASTER_OUT:
    case SHADER_FILE_COLOR_VARYING:
    case SHADER_FILE_OUTPUT:
    case SHADER_FILE_COLOR_OUT:
        return reg.index < shader_register_count(last->stage, last->version, reg.file, false) &&
               (reg.file != SHADER_FILE_RASTER_OUT || reg.index != SHADER_RASTER_POSITION);
    default:
        return false;
    }
}

static unsigned parse_mask(const char *text)
{
    unsigned mask = 0;
    for (unsigned i = 0; i < 4; i++) {
        char lower = (char)(*text | 0x20);
        if (*text && (lower == "xyzw"[i] || lower == "rgba"[i])) {
            mask |= 1u << i;
            text++;
        }
    }
    return *text ? 0 : mask;
}

static bool parse_expectation(struct player *player, const struct case_step *step,
                              struct expectation *expected, struct probe *probe)
{
    *expected = (struct expectation){.step = step, .tolerance = DEFAULT_TOLERANCE};
    if (!strcasecmp(step->name, "killed") && !*step->values) {
        expected->killed = true;
        *probe = (struct probe){.file = SHADER_FILE_COLOR_OUT};
        return scene_has(player->scene, SHADER_PIXEL) ||
               fail(player, step->line, "only a pixel can be killed");
    }
    size_t length = strcspn(step->name, ".");
    if (!find_probe(player, step->name, length, probe))
        return fail(player, step->line, "'%s' is not an output that can be observed", step->name);
    expected->mask = probe_is_vector(probe) ? SHADER_MASK_ALL : SHADER_MASK_X;
    if (step->name[length])
        expected->mask &= parse_mask(step->name + length + 1);

    const char *rest = step->values;
    bool valid = expected->mask != 0;
    FOR_EACH_BIT (i, expected->mask)
        valid &= shader_inputs_next_number(&rest, &expected->values[i]);
    rest += strspn(rest, " \t");
    if (!strncasecmp(rest, "within", strlen("within"))) {
        rest += strlen("within");
        valid &= shader_inputs_next_number(&rest, &expected->tolerance);
    }
    return (valid && !*rest) || fail(player, step->line,
                                     "expected a number for each component of '%s', then perhaps "
                                     "'within' and a tolerance",
                                     step->name);
}

static bool expect(struct player *player, const struct case_step *step)
{
    struct expectation expected;
    struct probe probe = {0};
    if (!parse_expectation(player, step, &expected, &probe))
        return false;
    if (player->pending_count == SCENE_MAX_PROBES || !probe_is_vector(&probe))
        settle(player);
    player->pending[player->pending_count] = expected;
    player->probes[player->pending_count++] = probe;
    if (!probe_is_vector(&probe))
        settle(player);
    return true;
}

static bool set_texture(struct player *player, const struct case_step *step)
{
    static const char *const kinds[] = {"none", "", "2d", "cube", "volume"};
    struct shader_register reg;
    const struct shader_program *last = scene_last(player->scene);
    if (!shader_parse_register(step->name, strlen(step->name), last, &reg) ||
        reg.file != SHADER_FILE_SAMPLER ||
        reg.index >= (last->stage == SHADER_PIXEL ? SHADER_INPUTS_SAMPLERS : 4))
        return fail(player, step->line, "'%s' is not a sampler", step->name);
    for (unsigned kind = 0; kind < ARRAY_COUNT(kinds) && *step->values; kind++) {
        if (!strcasecmp(step->values, kinds[kind])) {
            player->scene->patterns[reg.index] = kind;
            return true;
        }
    }
    return fail(player, step->line, "a texture is 2d, cube, volume or none");
}

static bool set(struct player *player, const struct case_step *step)
{
    struct scene *scene = player->scene;
    bool is_varying = strchr("vVtT", step->name[0]) != NULL;
    const char *problem = "vPos is always (16, 8) in a case";
    if (strcasecmp(step->name, "vPos") != 0)
        problem = shader_inputs_set(&scene->inputs, scene_first(scene), step->name, step->values);
    if (problem && !is_varying)
        problem = shader_inputs_set(&scene->inputs, scene_last(scene), step->name, step->values);
    return !problem || fail(player, step->line, "%s: %s", step->name, problem);
}

static bool open_scene(struct player *player)
{
    struct scene *scene = player->scene;
    memset(scene->programs, 0, sizeof(scene->programs));
    scene_reset_inputs(scene);
    for (unsigned stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        struct shader_program *program = &scene->programs[stage];
        struct shader_error error;
        scene->code[stage] = player->variant->code[stage];
        if (scene->code[stage] &&
            !(shader_decode(scene->code[stage], player->variant->sizes[stage], program, &error) &&
              shader_validate(program, true, &error)))
            return fail(player, player->test->line, "%s", error.message);
    }
    return (scene_first(scene)->version >= SHADER_3_0) ==
               (scene_last(scene)->version >= SHADER_3_0) ||
           fail(player, player->test->line, "shader model 3 cannot be paired with an earlier one");
}

bool case_play(const struct shader_case *test, const struct case_variant *variant,
               struct scene *scene, const struct case_backend *backend)
{
    struct player player = {.test = test, .variant = variant, .scene = scene, .backend = backend};
    bool going = open_scene(&player);
    for (const struct case_step *step = test->steps; step && going; step = step->next) {
        if (step->verb == CASE_EXPECT) {
            going = expect(&player, step);
            continue;
        }
        settle(&player);
        going = step->verb == CASE_SET ? set(&player, step) : set_texture(&player, step);
    }
    settle(&player);
    for (unsigned stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        shader_program_free(&scene->programs[stage]);
    return !player.failed;
}
