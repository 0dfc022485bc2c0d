/* The reports that programs read: JSON and JUnit XML. */
#include "../harness/registry.h"
#include "report.h"
#include "writer.h"

static void put_member(struct writer *out, const char *key, const char *value)
{
    put(out, "\"%s\": ", key);
    put_json_string(out, WHOLE(value));
    put(out, ", ");
}

static void put_json_test(struct writer *out, const struct test *test, const struct result *result)
{
    put(out, "{");
    put_member(out, "name", test->name);
    put_member(out, "verdict", verdict_name(result->verdict));
    put_member(out, "area", test->area);
    put_member(out, "rule", test->rule);
    put_member(out, "source", test->source);
    put(out, "\"milliseconds\": %u, \"messages\": [", result->milliseconds);
    for (const char *line = result->messages; line && *line;) {
        const size_t length = strcspn(line, "\n");
        put_json_string(out, line, length);
        line += length + 1;
        put(out, "%s", *line ? ", " : "");
    }
    put(out, "]}");
}

char *report_json(const struct run *run)
{
    const struct tally total = run_tally(run, 0, run->finished);
    struct writer out = {0};
    put(&out, "{\"format\": \"%s\", \"version\": %d, ", REPORT_FORMAT, REPORT_VERSION);
    put_member(&out, "harness", NINEFOLD_VERSION);
    put_member(&out, "library", run->library);
    put_member(&out, "adapter", run->adapter);
    put(&out, "\"passed\": %zu, \"failed\": %zu, \"skipped\": %zu, \"tests\": [\n", total.passed,
        total.failed, total.skipped);
    for (size_t i = 0; i < run->finished; i++) {
        put_json_test(&out, registry_test(i), &run->results[i]);
        put(&out, "%s\n", i + 1 < run->finished ? "," : "");
    }
    put(&out, "]}\n");
    return out.text;
}

static void put_attribute(struct writer *out, const char *key, const char *value)
{
    put(out, " %s=\"", key);
    put_markup(out, WHOLE(value));
    put(out, "\"");
}

static void put_junit_test(struct writer *out, const struct test *test, const struct result *result)
{
    put(out, "<testcase");
    put_attribute(out, "classname", test->area);
    put_attribute(out, "name", test->name + strlen(test->area) + 1);
    put(out, " time=\"%.3f\">", result->milliseconds / 1000.0);
    if (result->verdict == VERDICT_SKIP) {
        put(out, "<skipped");
        put_attribute(out, "message", result->messages);
        put(out, "/>");
    } else if (verdict_is_failure(result->verdict)) {
        put(out, "<failure");
        put_attribute(out, "type", verdict_name(result->verdict));
        put_attribute(out, "message", test->rule);
        put(out, ">");
        put_markup(out, WHOLE(result->messages));
        put(out, "</failure>");
    }
    put(out, "</testcase>\n");
}

char *report_junit(const struct run *run)
{
    struct writer out = {0};
    put(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"%s\">\n",
        REPORT_FORMAT);
    for (size_t first = 0, end = 0; first < run->finished; first = end) {
        end = run_area_end(run, first);
        const struct tally tally = run_tally(run, first, end);
        put(&out, "<testsuite");
        put_attribute(&out, "name", registry_test(first)->area);
        put(&out, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", end - first,
            tally.failed, tally.skipped);
        for (size_t i = first; i < end; i++)
            put_junit_test(&out, registry_test(i), &run->results[i]);
        put(&out, "</testsuite>\n");
    }
    put(&out, "</testsuites>\n");
    return out.text;
}
