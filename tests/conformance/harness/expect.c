/* The running test: where it stands, what it has checked, and how it ends. */
#define CONFORM_HARNESS
#include "expect.h"

#include <inttypes.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "scope.h"
#include "trial.h"

enum {
    FAILURES_SHOWN = 12,
    MESSAGE_SIZE = 1024
};

static struct trial {
    struct place place;
    char context[160];
    char case_label[32];
    unsigned checks;
    unsigned failures;
    bool skipped;
    jmp_buf exit;
} trial;

struct place conform_enter(const char *file, int line)
{
    const struct place outer = trial.place;
    trial.place = (struct place){file, line, outer.depth + 1};
    return outer;
}

/* The last line stays known between calls, for a crash there. */
void conform_leave(const struct place *outer)
{
    if (outer->depth)
        trial.place = *outer;
    trial.place.depth = outer->depth;
}

const char *trial_file(void)
{
    if (!trial.place.file)
        return "set-up";
    const char *slash = strrchr(trial.place.file, '/');
    return slash ? slash + 1 : trial.place.file;
}

int trial_line(void)
{
    return trial.place.line;
}

static void record_failure(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static void record_failure(const char *format, va_list arguments)
{
    if (++trial.failures > FAILURES_SHOWN)
        return;
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof(message), format, arguments);
    char *line = text_append(NULL, "%s:%d: %s%s%s%s", trial_file(), trial_line(), trial.case_label,
                             trial.context, trial.context[0] ? ": " : "", message);
    journal_write(RECORD_MESSAGE, line);
    free(line);
}

bool conform_expect(bool held, const char *format, ...)
{
    trial.checks++;
    if (!held) {
        va_list arguments;
        va_start(arguments, format);
        record_failure(format, arguments);
        va_end(arguments);
    }
    return held;
}

void report_failure(const char *message)
{
    trial.checks++;
    if (++trial.failures <= FAILURES_SHOWN)
        journal_write(RECORD_MESSAGE, message);
}

void conform_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_failure(format, arguments);
    va_end(arguments);
    longjmp(trial.exit, 1);
}

void conform_skip(const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof(message), format, arguments);
    va_end(arguments);
    journal_write(RECORD_MESSAGE, message);
    trial.skipped = true;
    longjmp(trial.exit, 1);
}

void remark(const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof(message), format, arguments);
    va_end(arguments);
    journal_write(RECORD_MESSAGE, message);
}

void plot_curve(const char *label, double low, double high, const float *values, size_t count)
{
    char *curve = text_append(NULL, "%.9g %.9g", low, high);
    for (size_t i = 0; i < count; i++)
        curve = text_append(curve, " %.4g", isfinite(values[i]) ? (double)values[i] : 1e30);
    curve = text_append(curve, ";%s", label);
    journal_write(RECORD_CURVE, curve);
    free(curve);
}

void set_context(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(trial.context, sizeof(trial.context), format, arguments);
    va_end(arguments);
}

void conform_next_case(size_t index, size_t count)
{
    trial.case_label[0] = '\0';
    if (index < count)
        snprintf(trial.case_label, sizeof(trial.case_label), "case %u: ", (unsigned)index);
}

const char *result_name(HRESULT result)
{
#define ROW(code)   \
    {               \
        code, #code \
    }
    static const struct {
        HRESULT code;
        const char *name;
    } names[] = {
        ROW(D3D_OK),
        ROW(S_FALSE),
        ROW(E_FAIL),
        ROW(E_INVALIDARG),
        ROW(E_NOINTERFACE),
        ROW(E_NOTIMPL),
        ROW(E_OUTOFMEMORY),
        ROW(E_POINTER),
        ROW(S_PRESENT_MODE_CHANGED),
        ROW(S_PRESENT_OCCLUDED),
        ROW(D3DOK_NOAUTOGEN),
        ROW(D3DERR_DEVICELOST),
        ROW(D3DERR_DEVICENOTRESET),
        ROW(D3DERR_DRIVERINTERNALERROR),
        ROW(D3DERR_INVALIDCALL),
        ROW(D3DERR_MOREDATA),
        ROW(D3DERR_NOTAVAILABLE),
        ROW(D3DERR_NOTFOUND),
        ROW(D3DERR_OUTOFVIDEOMEMORY),
        ROW(D3DERR_UNSUPPORTEDTEXTUREFILTER),
        ROW(D3DERR_WASSTILLDRAWING),
    };
#undef ROW
    for (size_t i = 0; i < ARRAY_COUNT(names); i++)
        if (names[i].code == result)
            return names[i].name;

    static char unnamed[4][12];
    static unsigned next;
    char *text = unnamed[next++ % ARRAY_COUNT(unnamed)];
    snprintf(text, sizeof(unnamed[0]), "0x%08" PRIx32, (uint32_t)result);
    return text;
}

void conform_do(HRESULT result, const char *method)
{
    trial.checks++;
    if (result != D3D_OK)
        conform_fail("%s returned %s", method, result_name(result));
}

bool conform_expect_result(HRESULT actual, HRESULT expected, const char *what)
{
    return conform_expect(actual == expected, "%s gave %s, expected %s", what, result_name(actual),
                          result_name(expected));
}

bool conform_expect_equal(int64_t actual, int64_t expected, const char *what)
{
    return conform_expect(actual == expected,
                          "%s is %" PRId64 " (0x%" PRIx64 "), expected %" PRId64 " (0x%" PRIx64 ")",
                          what, actual, (uint64_t)actual, expected, (uint64_t)expected);
}

bool conform_expect_pointer(const void *actual, const void *expected, const char *what)
{
    return conform_expect(actual == expected, "%s is %p, expected %p", what, actual, expected);
}

bool conform_expect_near(double actual, double expected, double tolerance, const char *what)
{
    return conform_expect(actual == expected || fabs(actual - expected) <= tolerance,
                          "%s is %.9g, expected %.9g within %g", what, actual, expected, tolerance);
}

bool conform_expect_bytes(const void *actual, const void *expected, size_t size, const char *what)
{
    const uint8_t *got = actual;
    const uint8_t *wanted = expected;
    for (size_t i = 0; i < size; i++)
        if (got[i] != wanted[i])
            return conform_expect(false, "byte %zu of %s is 0x%02x, expected 0x%02x", i, what,
                                  got[i], wanted[i]);
    trial.checks++;
    return true;
}

static void run_body(const struct test *test)
{
    fixture_begin();
    trial.checks = 0;
    test->run(test->data);
    REQUIRE(trial.checks > 0, "the test checked nothing");
}

enum verdict trial_run(const struct test *test)
{
    memset(&trial, 0, sizeof(trial));
    if (!setjmp(trial.exit))
        run_body(test);

    /* A clean-up that fails comes back here, and the rest still run. */
    (void)setjmp(trial.exit);
    scope_close();
    fixture_end(trial.failures > 0);

    if (trial.failures > FAILURES_SHOWN)
        remark("and %u more failures", trial.failures - FAILURES_SHOWN);
    if (trial.failures)
        return VERDICT_FAIL;
    return trial.skipped ? VERDICT_SKIP : VERDICT_PASS;
}
