/* Reads case files, and assembles their shaders. */
#include "case.h"

#include "base/file.h"
#include "shader/assemble.h"
#include "shader/encoding.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

/* Assembly text that keeps the file's line breaks, so that errors can name the file's line. */
struct assembly {
    char *text;
    unsigned first_line, last_line;
};

struct parser {
    struct case_list *list;
    const char *file;
    unsigned line;
    const char *source; /* for the cases that name none of their own */

    struct shader_case *test;
    struct case_step **next_step;
    char *profiles;
    unsigned profiles_line;
    struct assembly shaders[SHADER_STAGE_COUNT];
    unsigned shader_count;
    bool expects;
};

static void *must(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

#define TEXT_OF(parser, ...) ((char *)must(arena_printf(&(parser)->list->arena, __VA_ARGS__)))
#define NEW(parser, type, count) ((type *)must(ARENA_NEW(&(parser)->list->arena, type, count)))

static bool fail(struct parser *parser, unsigned line, const char *message)
{
    snprintf(parser->list->error, sizeof(parser->list->error), "%s:%u: %s", parser->file, line,
             message);
    return false;
}

static bool assemble(struct parser *parser, const char *text, unsigned first_line,
                     struct case_variant *variant)
{
    struct shader_text_error error;
    size_t count;
    uint32_t *tokens = shader_assemble(text, strlen(text), &count, &error);
    if (!tokens)
        return fail(parser, first_line + error.line - 1, error.message);
    enum shader_stage stage = tokens[0] >> 16 & 1 ? SHADER_PIXEL : SHADER_VERTEX;
    bool repeated = variant->code[stage] != NULL;
    variant->sizes[stage] = count * sizeof(*tokens);
    variant->code[stage] = must(arena_copy(&parser->list->arena, tokens, variant->sizes[stage]));
    free(tokens);
    return !repeated || fail(parser, first_line, "a case has only one shader of each stage");
}

/* Makes a whole shader of a body that leaves its result in r0. */
static bool assemble_framed(struct parser *parser, const char *profile,
                            struct case_variant *variant)
{
    bool vertex = !strncasecmp(profile, "vs", 2);
    char major = profile[strcspn(profile, "123")];
    const char *before = vertex ? "dcl_position v15" : "";
    const char *after = major == '1' ? "" : "mov oC0, r0";
    if (vertex && major == '3') {
        before = "dcl_position v15 dcl_position o11 dcl_texcoord o0";
        after = "mov o11, v15 mov o0, r0";
    } else if (vertex) {
        after = "mov oPos, v15 mov oT0, r0";
    }

    /* The main routine ends at the first ret, if there is one. */
    const char *body = parser->shaders[0].text;
    const char *ret = strstr(body, "\nret");
    int main_length = ret ? (int)(ret - body) : (int)strlen(body);
    char *text = must(path_format("%s %s %.*s %s %s", profile, before, main_length, body, after,
                                  body + main_length));
    variant->framed = true;
    bool assembled = assemble(parser, text, parser->shaders[0].first_line, variant);
    free(text);
    return assembled;
}

static bool assemble_variants(struct parser *parser)
{
    struct shader_case *test = parser->test;
    test->variants = NEW(parser, struct case_variant, parser->profiles ? CASE_MAX_PROFILES : 1);
    test->variant_count = !parser->profiles;
    for (unsigned i = 0; !parser->profiles && i < parser->shader_count; i++) {
        if (!assemble(parser, parser->shaders[i].text, parser->shaders[i].first_line,
                      test->variants))
            return false;
    }
    for (char *profile = parser->profiles ? strtok(parser->profiles, " \t,") : NULL; profile;
         profile = strtok(NULL, " \t,")) {
        if (test->variant_count == CASE_MAX_PROFILES)
            return fail(parser, parser->profiles_line, "there are too many profiles");
        if (!assemble_framed(parser, profile, &test->variants[test->variant_count++]))
            return false;
    }
    return test->variant_count || fail(parser, parser->profiles_line, "'in' needs profiles");
}

static void note_mistake(void *context, const char *message)
{
    struct case_list *list = context;
    snprintf(list->error, sizeof(list->error), "%s", message);
}

static void forget_shaders(struct parser *parser)
{
    while (parser->shader_count)
        free(parser->shaders[--parser->shader_count].text);
}

static bool finish_case(struct parser *parser, struct scene *scene)
{
    struct shader_case *test = parser->test;
    if (!test)
        return true;
    if (!parser->shader_count || !parser->expects)
        return fail(parser, test->line, "a case needs a shader and at least one 'expect'");
    if (!assemble_variants(parser))
        return false;
    forget_shaders(parser);

    struct case_list *list = parser->list;
    struct case_backend proofreader = {.fail = note_mistake, .context = list};
    for (unsigned i = 0; i < test->variant_count; i++) {
        if (!case_play(test, &test->variants[i], scene, &proofreader))
            return false;
    }
    *(list->last ? &list->last->next : &list->first) = test;
    list->last = test;
    return true;
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && strchr(" \t", text[length - 1]))
        text[--length] = 0;
    return text;
}

/* Cuts `text` at the separator, and returns what follows it. */
static char *split(char *text, char separator)
{
    char *rest = strchr(text, separator);
    if (!rest)
        return text + strlen(text);
    *rest = 0;
    return trim(rest + 1);
}

static bool begin_case(struct parser *parser, char *heading)
{
    const char *rule = split(heading, ':');
    parser->test = NEW(parser, struct shader_case, 1);
    *parser->test = (struct shader_case){.file = parser->file,
                                         .line = parser->line,
                                         .name = TEXT_OF(parser, "%s", trim(heading)),
                                         .rule = TEXT_OF(parser, "%s", rule),
                                         .source = parser->source};
    parser->next_step = &parser->test->steps;
    parser->profiles = NULL;
    parser->expects = false;
    return *heading || fail(parser, parser->line, "a case needs a name");
}

static void add_step(struct parser *parser, enum case_verb verb, char *text)
{
    const char *values = split(text, '=');
    struct case_step *step = NEW(parser, struct case_step, 1);
    *step = (struct case_step){verb, parser->line, TEXT_OF(parser, "%s", trim(text)),
                               TEXT_OF(parser, "%s", values), NULL};
    *parser->next_step = step;
    parser->next_step = &step->next;
    parser->expects |= verb == CASE_EXPECT;
}

static bool add_assembly(struct parser *parser, const char *line)
{
    bool is_version = strchr("vVpP", line[0]) && line[1] && strchr("sS", line[1]) && line[2] &&
                      strchr("_.", line[2]);
    if (is_version && (parser->profiles || parser->shader_count == SHADER_STAGE_COUNT))
        return fail(parser, parser->line, "a case has whole shaders, two at most, or else 'in'");
    if (is_version || !parser->shader_count)
        parser->shaders[parser->shader_count++] =
            (struct assembly){must(strdup("")), parser->line, parser->line};

    struct assembly *shader = &parser->shaders[parser->shader_count - 1];
    size_t length = strlen(shader->text), breaks = parser->line - shader->last_line;
    shader->text = must(realloc(shader->text, length + breaks + strlen(line) + 1));
    memset(shader->text + length, '\n', breaks);
    memcpy(shader->text + length + breaks, line, strlen(line) + 1);
    shader->last_line = parser->line;
    return true;
}

/* What follows the word if the line begins with it, or NULL. */
static char *after_word(char *line, const char *word)
{
    size_t length = strlen(word);
    return !strncasecmp(line, word, length) && strchr(" \t", line[length]) ? trim(line + length)
                                                                           : NULL;
}

static bool parse_line(struct parser *parser, char *line, struct scene *scene)
{
    static const char *const verbs[] = {"set", "texture", "expect"};
    char *rest;
    if ((rest = after_word(line, "case")))
        return finish_case(parser, scene) && begin_case(parser, rest);
    if ((rest = after_word(line, "source"))) {
        *(parser->test ? &parser->test->source : &parser->source) = TEXT_OF(parser, "%s", rest);
        return true;
    }
    if (!parser->test)
        return fail(parser, parser->line, "expected a line such as 'case NAME: what it shows'");

    line[strcspn(line, ";")] = 0;
    if ((rest = after_word(line, "in"))) {
        parser->profiles = TEXT_OF(parser, "%s", rest);
        parser->profiles_line = parser->line;
        return true;
    }
    for (unsigned verb = 0; verb < ARRAY_COUNT(verbs); verb++) {
        if ((rest = after_word(line, verbs[verb]))) {
            add_step(parser, verb, rest);
            return true;
        }
    }
    return add_assembly(parser, line);
}

bool case_list_parse(struct case_list *list, const char *file, const void *text, size_t size)
{
    struct parser parser = {.list = list, .source = ""};
    parser.file = TEXT_OF(&parser, "%s", file);
    struct scene *scene = must(malloc(sizeof(*scene)));
    size_t length;
    char *decoded = must(shader_text_decode(text, size, &length));

    bool parsed = true;
    for (char *line = decoded, *next; parsed && line < decoded + length; line = next) {
        next = line + strcspn(line, "\n");
        *next++ = 0;
        parser.line++;
        char *comment = strstr(line, "//");
        if (comment)
            *comment = 0;
        line = trim(line);
        if (*line && *line != ';')
            parsed = parse_line(&parser, line, scene);
    }
    parsed = parsed && (parser.test ? finish_case(&parser, scene) : fail(&parser, 1, "no cases"));
    forget_shaders(&parser);
    free(decoded);
    free(scene);
    return parsed;
}

static bool load_file(struct case_list *list, const char *path)
{
    size_t size;
    void *text = file_read(path, &size);
    if (!text)
        snprintf(list->error, sizeof(list->error), "%s: %s", path, strerror(errno));
    bool parsed = text && case_list_parse(list, path, text, size);
    free(text);
    return parsed;
}

struct listing {
    const char *folder;
    char **paths;
    size_t count, capacity;
};

static void note_file(void *context, const char *name)
{
    struct listing *listing = context;
    const char *extension = strrchr(name, '.');
    if (!extension || strcasecmp(extension, ".case") != 0)
        return;
    if (!ARRAY_RESERVE(listing->paths, listing->capacity, listing->count + 1))
        abort();
    listing->paths[listing->count++] = must(path_format("%s/%s", listing->folder, name));
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool case_list_load(struct case_list *list, const char *path)
{
    if (file_kind(path) != FILE_KIND_FOLDER)
        return load_file(list, path);

    struct listing listing = {.folder = path};
    bool loaded = folder_visit(path, note_file, &listing) && listing.count;
    if (loaded)
        qsort(listing.paths, listing.count, sizeof(*listing.paths), compare_paths);
    else
        snprintf(list->error, sizeof(list->error), "%s: this folder has no .case files", path);
    for (size_t i = 0; i < listing.count; i++) {
        loaded = loaded && load_file(list, listing.paths[i]);
        free(listing.paths[i]);
    }
    free(listing.paths);
    return loaded;
}
