/* The list of tests, and choosing among them by name. */
#include "registry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

struct entry {
    struct test test;
    size_t order;
    bool selected;
};

bool own_promises;

static struct entry *entries;
static size_t entry_count;
static size_t selected_count;
static bool (*case_loader)(const char *path);

static char *area_of(const char *path)
{
    const char *base = path;
    for (const char *at = path; *at; at++)
        if (*at == '/' || *at == '\\')
            base = at + 1;
    return text_append(NULL, "%.*s", (int)strcspn(base, "."), base);
}

void conform_add_row(const struct test *test, const char *row_name)
{
    const bool own_row = row_name && row_name[0] == OWN_ROW[0];
    if (own_row)
        row_name++;
    struct test copy = *test;
    copy.area = text_one_line(area_of(test->area));
    char *name = text_append(NULL, "%s.%s", copy.area, test->name);
    copy.name = text_one_line(row_name ? text_append(name, ".%s", row_name) : name);
    copy.rule = text_one_line(text_copy(test->rule));
    copy.source =
        text_one_line(text_append(NULL, "%s%s", own_row ? OWN_PROMISE : "", test->source));

    entries = must_resize(entries, (entry_count + 1) * sizeof(*entries));
    entries[entry_count] = (struct entry){.test = copy, .order = entry_count};
    entry_count++;
}

void conform_add(const struct test *test)
{
    conform_add_row(test, NULL);
}

void conform_set_case_loader(bool (*loader)(const char *path))
{
    case_loader = loader;
}

bool registry_load_cases(const char *path)
{
    if (!case_loader && path)
        conform_abandon("this build cannot run text shader cases");
    return !case_loader || case_loader(path);
}

bool registry_has_area(const char *area)
{
    for (size_t i = 0; i < entry_count; i++)
        if (!strcmp(entries[i].test.area, area))
            return true;
    return false;
}

static bool matches_whole(const char *pattern, const char *name)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (*pattern == *name) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static bool matches_any(const char *const *patterns, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strchr(patterns[i], '*') ? matches_whole(patterns[i], name)
                                     : strstr(name, patterns[i]) != NULL)
            return true;
    }
    return false;
}

static int compare_entries(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    if (a->selected != b->selected)
        return a->selected ? -1 : 1;
    const int by_area = strcmp(a->test.area, b->test.area);
    if (by_area)
        return by_area;
    if (a->test.line != b->test.line)
        return a->test.line - b->test.line;
    return (a->order > b->order) - (a->order < b->order);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(((const struct entry *)left)->test.name,
                  ((const struct entry *)right)->test.name);
}

/* Reports are compared by name. */
static void refuse_twins(void)
{
    qsort(entries, entry_count, sizeof(*entries), compare_names);
    for (size_t i = 1; i < entry_count; i++)
        if (!compare_names(&entries[i - 1], &entries[i]))
            conform_abandon("two tests are named %s; rename one", entries[i].test.name);
}

static bool is_offered(const struct test *test)
{
    return own_promises || strncmp(test->source, OWN_PROMISE, strlen(OWN_PROMISE)) != 0;
}

void registry_select(const char *const *patterns, size_t pattern_count, const char *const *excluded,
                     size_t excluded_count)
{
    selected_count = 0;
    refuse_twins();
    for (size_t i = 0; i < entry_count; i++) {
        const char *name = entries[i].test.name;
        entries[i].selected = is_offered(&entries[i].test) &&
                              (!pattern_count || matches_any(patterns, pattern_count, name)) &&
                              !matches_any(excluded, excluded_count, name);
        selected_count += entries[i].selected;
    }
    qsort(entries, entry_count, sizeof(*entries), compare_entries);
}

size_t registry_count(void)
{
    return selected_count;
}

const struct test *registry_test(size_t index)
{
    return &entries[index].test;
}
