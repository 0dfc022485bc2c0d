/* How tests make themselves known. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct test {
    const char *area; /* A word, or a path whose base name is the word. */
    const char *name;
    const char *rule;   /* What Direct3D does, as one sentence. */
    const char *source; /* Where the expected value comes from. */
    void (*run)(const void *data);
    const void *data;
    int line; /* Orders the tests of an area. */
};

/*
 * Begins the source of a test of what Ninefold promises and Direct3D does not. Such a test exists
 * only with --ninefold, and so is no part of any library's score.
 */
#define OWN_PROMISE "Ninefold's own promise: "
/* Begins the name of such a row in the table of a TEST_EACH. */
#define OWN_ROW "!"

/* Set by --ninefold. A test of Direct3D may then ask for more. */
extern bool own_promises;

/* Defines the test AREA.name, where AREA is the name of the file. The body follows in braces. */
#define TEST(test_name, test_rule, test_source)                                                   \
    static void test_##test_name(void);                                                           \
    static void run_##test_name(const void *data)                                                 \
    {                                                                                             \
        (void)data;                                                                               \
        test_##test_name();                                                                       \
    }                                                                                             \
    __attribute__((constructor)) static void add_##test_name(void)                                \
    {                                                                                             \
        conform_add(&(struct test){__FILE__, #test_name, test_rule, test_source, run_##test_name, \
                                   NULL, __LINE__});                                              \
    }                                                                                             \
    static void test_##test_name(void)

/*
 * Defines one test for each row of a table: AREA.name.ROW, after the row's `name` member. The body
 * sees its row as `row`.
 */
#define TEST_EACH(test_name, table, test_rule, test_source)                              \
    static void test_##test_name(const __typeof__((table)[0]) *row);                     \
    static void run_##test_name(const void *data)                                        \
    {                                                                                    \
        test_##test_name(data);                                                          \
    }                                                                                    \
    __attribute__((constructor)) static void add_##test_name(void)                       \
    {                                                                                    \
        for (size_t i = 0; i < sizeof(table) / sizeof((table)[0]); i++)                  \
            conform_add_row(&(struct test){__FILE__, #test_name, test_rule, test_source, \
                                           run_##test_name, &(table)[i], __LINE__},      \
                            (table)[i].name);                                            \
    }                                                                                    \
    static void test_##test_name(const __typeof__((table)[0]) *row)

/*
 * Defines a function that is called at start-up with each path given by --cases, and then with
 * NULL. It adds tests with conform_add, and returns false, having said why, if the path is of no
 * use.
 */
#define TEST_SOURCE(function)                                     \
    static bool function(const char *path);                       \
    __attribute__((constructor)) static void add_##function(void) \
    {                                                             \
        conform_set_case_loader(function);                        \
    }                                                             \
    static bool function(const char *path)

/* Copies the test and its strings. `data` must stay valid until the program ends. */
void conform_add(const struct test *test);
void conform_add_row(const struct test *test, const char *row_name);
void conform_set_case_loader(bool (*loader)(const char *path));

bool registry_load_cases(const char *path);
bool registry_has_area(const char *area);

/*
 * Keeps the tests whose full names match one of the patterns, or all if there is none, grouped by
 * area. A pattern matches anywhere in the name, unless it has a `*`: then it must match the whole.
 * From here on a test's `name` is its full name.
 */
void registry_select(const char *const *patterns, size_t pattern_count, const char *const *excluded,
                     size_t excluded_count);
size_t registry_count(void);
const struct test *registry_test(size_t index);
