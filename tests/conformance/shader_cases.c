/* The shader cases that are built in, those that --cases names, and a few random ones. */
#include "harness/conform.h"
#include "shader_rig.h"

#include "base/file.h"
#include "built_in_cases.h"
#include "runner/case.h"
#include "runner/generate.h"
#include "shader/decode.h"

static void evaluate(void *context, const struct scene *scene, struct probe *probes, unsigned count)
{
    rig_evaluate(context, scene, probes, count);
}

static void report(void *context, const char *message)
{
    (void)context;
    report_failure(message);
}

/* A test that ends early leaves case_play no chance to. */
static void free_programs(void *data)
{
    struct scene *scene = data;
    for (unsigned stage = 0; stage < SHADER_STAGE_COUNT; stage++)
        shader_program_free(&scene->programs[stage]);
}

static struct scene *make_scene(void)
{
    struct scene *scene = scratch(sizeof(*scene));
    defer(free_programs, scene);
    return scene;
}

static bool play(const struct shader_case *test, struct rig *rig, struct scene *scene)
{
    struct case_backend backend = {evaluate, report, rig};
    bool passed = true;
    for (unsigned i = 0; i < test->variant_count; i++) {
        /* Only the reference rasteriser takes ps_2_sw and ps_3_sw. */
        const uint32_t *pixel = test->variants[i].code[SHADER_PIXEL];
        if (pixel && (pixel[0] & 0xff) == (SHADER_2_SW & 0xff)) {
            SKIP_UNLESS(test->variant_count > 1, "a hardware device has no software pixel profile");
            continue;
        }
        passed &= case_play(test, &test->variants[i], scene, &backend);
    }
    return passed;
}

static void run_case(const void *test)
{
    play(test, rig_make(), make_scene());
}

static const char *area_of_file(struct case_list *list, const char *path)
{
    const char *file = path_name(path);
    return arena_printf(&list->arena, "shader_%.*s", (int)strcspn(file, "."), file);
}

/* A user's file takes the place of a built-in one of its name. */
static bool parse_built_in(struct case_list *list)
{
    for (size_t i = 0; i < ARRAY_COUNT(built_in_cases); i++) {
        const char *file = built_in_cases[i].file, *text = built_in_cases[i].text;
        if (!registry_has_area(area_of_file(list, file)) &&
            !case_list_parse(list, file, text, strlen(text)))
            return false;
    }
    return true;
}

TEST_SOURCE(load_cases)
{
    static struct case_list list;
    const struct shader_case *last = list.last;
    if (!(path ? case_list_load(&list, path) : parse_built_in(&list))) {
        fprintf(stderr, "%s\n", list.error);
        return false;
    }
    for (const struct shader_case *test = last ? last->next : list.first; test; test = test->next) {
        const char *area = area_of_file(&list, test->file);
        conform_add(&(struct test){area, test->name, test->rule, test->source, run_case, test,
                                   (int)test->line});
    }
    return true;
}

static void free_list(void *list)
{
    arena_finish(&((struct case_list *)list)->arena);
}

TEST(random, "Random valid shaders of every profile give the results of an interpreter.",
     OWN_PROMISE "its interpreter, written from the shader assembly reference")
{
    enum {
        SHADER_COUNT = 100
    };
    struct case_list *list = scratch(sizeof(*list));
    defer(free_list, list);
    struct rig *rig = rig_make();
    struct scene *scene = make_scene();
    for (unsigned seed = 0; seed < SHADER_COUNT; seed++) {
        char *text = generate_case(seed);
        bool parsed =
            text && case_list_parse(list, format_text("seed %u", seed), text, strlen(text));
        free(text);
        REQUIRE(parsed, "%s", list->error);
        if (!play(list->last, rig, scene))
            remark("'generate-shader-cases %u 1' prints this case", seed);
    }
}
