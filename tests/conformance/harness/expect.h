/* Expectations, skips and checked calls. All are for the test's own thread only. */
#pragma once

#include <d3d9.h>
#include <stdbool.h>
#include <stdint.h>

#include "text.h"

struct place {
    const char *file;
    int line;
    unsigned depth;
};

/*
 * Evaluates `expression` so that whatever fails inside it is reported at the test's line, even if
 * an argument has passed through other lines. Inside the harness it leaves the line alone.
 */
#ifdef CONFORM_HARNESS
#define HERE(expression) (expression)
#else
#define HERE(expression) HERE_NUMBERED(__COUNTER__, expression)
#define HERE_NUMBERED(number, expression) HERE_NAMED(number, expression)
#define HERE_NAMED(number, expression)                                                      \
    ({                                                                                      \
        __attribute__((cleanup(conform_leave), unused)) const struct place outer_##number = \
            conform_enter(__FILE__, __LINE__);                                              \
        expression;                                                                         \
    })
#endif

/* Calls a COM method and gives its result: CALL(texture, GetLevelCount). */
#define CALL(object, method, ...) HERE((object)->lpVtbl->method(object, ##__VA_ARGS__))

/* Calls a method that must return D3D_OK, or the test fails and ends. */
#define DO(object, method, ...) conform_do(CALL(object, method, ##__VA_ARGS__), #method)

/* A failed EXPECT fails the test, which goes on. Each gives whether it held. */
#define EXPECT(condition, ...) HERE(conform_expect(condition, __VA_ARGS__))
#define EXPECT_TRUE(condition) EXPECT(condition, "%s is false", #condition)
#define EXPECT_EQ(actual, expected) \
    HERE(conform_expect_equal((int64_t)(actual), (int64_t)(expected), #actual))
#define EXPECT_PTR(actual, expected) HERE(conform_expect_pointer(actual, expected, #actual))
#define EXPECT_NEAR(actual, expected, tolerance) \
    HERE(conform_expect_near(actual, expected, tolerance, #actual))
#define EXPECT_BYTES(actual, expected, size) \
    HERE(conform_expect_bytes(actual, expected, size, #actual))
#define EXPECT_HR(actual, expected) HERE(conform_expect_result(actual, expected, #actual))
#define EXPECT_CALL(expected, object, method, ...) \
    conform_expect_result(CALL(object, method, ##__VA_ARGS__), expected, #method)
#define EXPECT_INVALID(object, method, ...) \
    EXPECT_CALL(D3DERR_INVALIDCALL, object, method, ##__VA_ARGS__)

/* Fails the test, which goes on, with a message that names its own place. */
void report_failure(const char *message);

/* Fails the test and ends it. */
#define FAIL(...) HERE(conform_fail(__VA_ARGS__))
#define REQUIRE(condition, ...) ((condition) ? (void)0 : FAIL(__VA_ARGS__))

/* Ends the test as skipped, unless it has failed already. Only for what a driver may lack. */
#define SKIP(...) HERE(conform_skip(__VA_ARGS__))
#define SKIP_UNLESS(condition, ...) ((condition) ? (void)0 : SKIP(__VA_ARGS__))

/* Loops over a table inside one test; failures name the row's number. See also TEST_EACH. */
#define FOR_EACH_CASE(row, table)                                         \
    for (const __typeof__((table)[0]) *row = (table);                     \
         conform_next_case((size_t)(row - (table)), ARRAY_COUNT(table)),  \
                                      row < (table) + ARRAY_COUNT(table); \
         row++)

/* Puts these words before each later failure of this test. */
void set_context(const char *format, ...) PRINTF_LIKE(1, 2);

/* Adds a remark, such as a measured error, to the test's result. */
void remark(const char *format, ...) PRINTF_LIKE(1, 2);

/* Adds a curve to the plot that the HTML report draws for this test, with x from low to high. */
void plot_curve(const char *label, double low, double high, const float *values, size_t count);

/* The name of a result code. Valid until the fourth call from now. */
const char *result_name(HRESULT result);

struct place conform_enter(const char *file, int line);
void conform_leave(const struct place *outer);
void conform_do(HRESULT result, const char *method);
bool conform_expect(bool held, const char *format, ...) PRINTF_LIKE(2, 3);
bool conform_expect_equal(int64_t actual, int64_t expected, const char *what);
bool conform_expect_pointer(const void *actual, const void *expected, const char *what);
bool conform_expect_near(double actual, double expected, double tolerance, const char *what);
bool conform_expect_bytes(const void *actual, const void *expected, size_t size, const char *what);
bool conform_expect_result(HRESULT actual, HRESULT expected, const char *what);
void conform_next_case(size_t index, size_t count);
_Noreturn void conform_fail(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void conform_skip(const char *format, ...) PRINTF_LIKE(1, 2);
