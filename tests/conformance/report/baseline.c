/* Reads the verdicts of an earlier JSON report, and compares a run with them. */
#include <errno.h>
#include <stdlib.h>

#include "../harness/registry.h"
#include "../harness/text.h"
#include "base/file.h"
#include "report.h"
#include "shader/encoding.h"
#include "writer.h"

struct old_test {
    char *name;
    enum verdict verdict;
};

struct baseline {
    struct old_test *tests;
    size_t count;
};

struct reader {
    const char *path;
    const char *start, *at;
};

static _Noreturn void refuse(const struct reader *reader, const char *why)
{
    unsigned line = 1;
    for (const char *at = reader->start; at < reader->at; at++)
        line += *at == '\n';
    conform_abandon("%s:%u: %s; --compare takes a file that --json wrote", reader->path, line, why);
}

static bool accept(struct reader *reader, char symbol)
{
    reader->at += strspn(reader->at, " \t\n");
    if (*reader->at != symbol)
        return false;
    reader->at++;
    return true;
}

static void demand(struct reader *reader, char symbol)
{
    if (!accept(reader, symbol))
        refuse(reader, *reader->at ? "this is not the JSON expected here" : "the file ends early");
}

static uint32_t read_code_unit(struct reader *reader)
{
    if (strspn(reader->at, "0123456789abcdefABCDEF") < 4)
        refuse(reader, "a \\u escape needs four digits");
    char digits[5] = {0};
    memcpy(digits, reader->at, 4);
    reader->at += 4;
    return (uint32_t)strtoul(digits, NULL, 16);
}

static void read_escape(struct reader *reader, struct writer *out)
{
    static const char letters[] = "\"\\/bfnrt";
    const char *letter = *reader->at ? strchr(letters, *reader->at) : NULL;
    if (letter) {
        put(out, "%c", "\"\\/\b\f\n\r\t"[letter - letters]);
        reader->at++;
        return;
    }
    demand(reader, 'u');
    uint32_t code = read_code_unit(reader);
    if (code >= 0xd800 && code < 0xdc00 && !strncmp(reader->at, "\\u", 2)) {
        reader->at += 2;
        code = 0x10000 + ((code & 0x3ff) << 10 | (read_code_unit(reader) & 0x3ff));
    }
    const unsigned trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    put(out, "%c", (int)((trailing ? 0xff80u >> trailing & 0xff : 0) | code >> 6 * trailing));
    for (unsigned i = trailing; i-- > 0;)
        put(out, "%c", (int)(0x80 | (code >> 6 * i & 0x3f)));
}

static char *read_string(struct reader *reader)
{
    struct writer out = {0};
    demand(reader, '"');
    for (;;) {
        const size_t plain = strcspn(reader->at, "\"\\");
        put(&out, "%.*s", (int)plain, reader->at);
        reader->at += plain;
        if (*reader->at != '\\')
            break;
        reader->at++;
        read_escape(reader, &out);
    }
    demand(reader, '"');
    return out.text;
}

/* Stops at the comma or bracket after the value. Later versions may add members of any shape. */
static void skip_value(struct reader *reader)
{
    for (size_t depth = 0;;) {
        reader->at += strcspn(reader->at, "\"[]{},");
        const char symbol = *reader->at;
        if (symbol == '"') {
            free(read_string(reader));
            continue;
        }
        if (!symbol || (depth == 0 && strchr("]},", symbol)))
            return;
        depth += symbol == '[' || symbol == '{';
        depth -= symbol == ']' || symbol == '}';
        reader->at++;
    }
}

static char *read_key(struct reader *reader)
{
    char *key = read_string(reader);
    demand(reader, ':');
    return key;
}

static enum verdict read_verdict(struct reader *reader)
{
    char *name = read_string(reader);
    enum verdict verdict = VERDICT_COUNT - 1;
    while (verdict != VERDICT_NONE && strcmp(verdict_name(verdict), name) != 0)
        verdict--;
    free(name);
    return verdict;
}

static void read_test(struct reader *reader, struct baseline *baseline)
{
    struct old_test test = {0};
    demand(reader, '{');
    do {
        char *key = read_key(reader);
        if (!strcmp(key, "name") && !test.name)
            test.name = read_string(reader);
        else if (!strcmp(key, "verdict"))
            test.verdict = read_verdict(reader);
        else
            skip_value(reader);
        free(key);
    } while (accept(reader, ','));
    demand(reader, '}');
    if (!test.name || test.verdict == VERDICT_NONE)
        refuse(reader, "a test lacks its name or a known verdict");
    baseline->tests = must_resize(baseline->tests, (baseline->count + 1) * sizeof(test));
    baseline->tests[baseline->count++] = test;
}

static void read_tests(struct reader *reader, struct baseline *baseline)
{
    demand(reader, '[');
    if (accept(reader, ']'))
        return;
    do
        read_test(reader, baseline);
    while (accept(reader, ','));
    demand(reader, ']');
}

static void read_report(struct reader *reader, struct baseline *baseline)
{
    bool ours = false;
    demand(reader, '{');
    do {
        char *key = read_key(reader);
        if (!strcmp(key, "tests")) {
            read_tests(reader, baseline);
        } else if (!strcmp(key, "format")) {
            char *format = read_string(reader);
            ours = !strcmp(format, REPORT_FORMAT);
            free(format);
        } else {
            if (!strcmp(key, "version") && strtol(reader->at, NULL, 10) > REPORT_VERSION)
                conform_abandon("%s is from a later release; use that release", reader->path);
            skip_value(reader);
        }
        free(key);
    } while (accept(reader, ','));
    demand(reader, '}');
    if (reader->at[strspn(reader->at, " \t\n")])
        refuse(reader, "more follows the report");
    if (!ours)
        refuse(reader, "the format is not " REPORT_FORMAT);
}

struct baseline *baseline_load(const char *path)
{
    size_t size = 0;
    void *data = file_read(path, &size);
    char *text = data ? shader_text_decode(data, size, &size) : NULL;
    if (!text)
        conform_abandon("cannot read %s: %s", path, strerror(errno));
    free(data);

    struct baseline *baseline = must_resize(NULL, sizeof(*baseline));
    *baseline = (struct baseline){0};
    read_report(&(struct reader){path, text, text}, baseline);
    free(text);
    return baseline;
}

static enum verdict old_verdict(const struct baseline *baseline, const char *name)
{
    for (size_t i = 0; i < baseline->count; i++)
        if (!strcmp(baseline->tests[i].name, name))
            return baseline->tests[i].verdict;
    return VERDICT_NONE;
}

size_t baseline_compare(const struct baseline *baseline, const struct run *run)
{
    size_t worse = 0;
    size_t better = 0;
    size_t added = 0;
    putchar('\n');
    for (size_t i = 0; i < run->finished; i++) {
        const char *name = registry_test(i)->name;
        const enum verdict before = old_verdict(baseline, name);
        const enum verdict now = run->results[i].verdict;
        const bool failed_before = before != VERDICT_NONE && verdict_is_failure(before);
        added += before == VERDICT_NONE;
        worse += !failed_before && verdict_is_failure(now);
        better += failed_before && now == VERDICT_PASS;
        if (before != now && (before != VERDICT_NONE || verdict_is_failure(now)))
            printf("%s -> %s: %s\n", verdict_name(before), verdict_name(now), name);
    }
    printf("since the earlier run: %zu newly failing, %zu fixed, %zu new, %zu not run\n", worse,
           better, added, baseline->count - MIN(baseline->count, run->finished - added));
    return worse;
}

void baseline_free(struct baseline *baseline)
{
    for (size_t i = 0; baseline && i < baseline->count; i++)
        free(baseline->tests[i].name);
    if (baseline)
        free(baseline->tests);
    free(baseline);
}
