/* Shader cases in text, as docs/shader-cases.md describes them: reading them and playing them. */
#pragma once

#include "base/arena.h"
#include "scene.h"

enum {
    CASE_MAX_PROFILES = 16
};

enum case_verb {
    CASE_SET,
    CASE_TEXTURE,
    CASE_EXPECT,
};

struct case_step {
    enum case_verb verb;
    unsigned line;
    const char *name;   /* before the = */
    const char *values; /* after it */
    struct case_step *next;
};

/* The shaders of a case in one of its profiles. Either may be missing. */
struct case_variant {
    const uint32_t *code[SHADER_STAGE_COUNT];
    size_t sizes[SHADER_STAGE_COUNT];
    bool framed; /* made from a bare body, whose result is r0 */
};

struct shader_case {
    const char *file;
    unsigned line;
    const char *name, *rule, *source;
    struct case_variant *variants;
    unsigned variant_count;
    struct case_step *steps;
    struct shader_case *next;
};

/* A zeroed struct is an empty list. Everything in it lives in the arena. */
struct case_list {
    struct arena arena;
    struct shader_case *first, *last;
    char error[1024];
};

/* Each adds to the list, or leaves a message with file and line in `error` and returns false. */
bool case_list_parse(struct case_list *list, const char *file, const void *text, size_t size);
/* A folder stands for its .case files. */
bool case_list_load(struct case_list *list, const char *path);

/* What runs the shaders: the interpreter or a device. */
struct case_backend {
    /* NULL plays a case only to find mistakes in its text. */
    void (*evaluate)(void *context, const struct scene *scene, struct probe *probes,
                     unsigned count);
    void (*fail)(void *context, const char *message);
    void *context;
};

/* The scene is working memory. Returns whether nothing failed. */
bool case_play(const struct shader_case *test, const struct case_variant *variant,
               struct scene *scene, const struct case_backend *backend);
