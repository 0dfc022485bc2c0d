/* The report that people read: one HTML file that needs nothing else. */
#include "../harness/registry.h"
#include "figures.h"
#include "report.h"

static const char head[] =
    "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width\">\n"
    "<title>Direct3D 9 conformance</title>\n<style>\n"
    ":root{color-scheme:light dark}\n"
    "body{font:15px/1.45 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em}\n"
    "#areas{columns:24em;column-gap:3em;white-space:nowrap}\n"
    "#areas button{all:unset;cursor:pointer;display:flex;gap:.6em;width:100%}\n"
    "#areas button:hover,#areas button:focus-visible,#areas .chosen{background:#8883}\n"
    "#areas b{font-weight:400;margin-right:auto}\n"
    "form{position:sticky;top:0;background:Canvas;padding:.8em 0;margin-top:1em}\n"
    "input[type=search]{width:20em;margin-right:1em}output{margin-left:1em}\n"
    "details{border-top:1px solid #8884;padding:.25em 0}\n"
    "summary{cursor:pointer}summary span{display:inline-block;width:3.5em;font-weight:600}\n"
    "details>div{margin:0 0 1em 4.6em}p{margin:.3em 0}p,summary{overflow-wrap:anywhere}\n"
    "pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#8882;padding:.6em}\n"
    ".pass{color:#183}.fail,.crash,.hang{color:#d22}.skip{color:#888}\n"
    "figure{display:inline-block;margin:0 1em 0 0}\n"
    "img{width:192px;max-height:384px;image-rendering:pixelated;border:1px solid #888}\n"
    "svg{max-width:740px;font-size:12px}svg text{fill:CanvasText}\n"
    "</style>\n<h1>Direct3D 9 conformance</h1>\n";

static const char guide[] =
    "<p class=\"skip\">Click an area to see only its tests. A source is a page of Microsoft's "
    "documentation unless it says otherwise, and a line such as <code>fog.c:82</code> is in "
    "<code>tests/conformance</code> or <code>tests/shaders</code>. "
    "Colours are AARRGGBB, and a difference picture is red where a pixel is wrong. "
    "<code>ninefold-conform --filter NAME</code> runs one test again.</p>\n";

static const char filters[] =
    "<form onsubmit=\"return false\">"
    "<input type=\"search\" id=\"words\" aria-label=\"Filter\" placeholder=\"Name or rule\">\n"
    "<label><input type=\"checkbox\" id=\"failed\" checked> failed</label>\n"
    "<label><input type=\"checkbox\" id=\"skipped\" checked> skipped</label>\n"
    "<label><input type=\"checkbox\" id=\"passed\" checked> passed</label>\n"
    "<output id=\"shown\" class=\"skip\"></output></form>\n";

static const char script[] =
    "<script>\n"
    "const words = document.getElementById('words');\n"
    "const tests = [...document.querySelectorAll('details')];\n"
    "const areas = document.querySelectorAll('#areas button');\n"
    "let chosen = null;\n"
    "function filter() {\n"
    "  const wanted = words.value.toLowerCase(), area = chosen?.firstChild.textContent;\n"
    "  for (const test of tests)\n"
    "    test.hidden = !document.getElementById(test.dataset.group).checked ||\n"
    "        (chosen !== null && test.dataset.area !== area) ||\n"
    "        !test.textContent.toLowerCase().includes(wanted);\n"
    "  for (const button of areas) button.className = button === chosen ? 'chosen' : '';\n"
    "  document.getElementById('shown').textContent =\n"
    "      `${tests.filter(test => !test.hidden).length} shown${chosen ? ' in ' + area : ''}`;\n"
    "}\n"
    "document.forms[0].oninput = filter;\n"
    "for (const button of areas)\n"
    "  button.onclick = () => { chosen = chosen === button ? null : button; filter(); };\n"
    "filter();\n"
    "</script>\n</html>\n";

static void put_wrapped(struct writer *out, const char *before, const char *text, const char *after)
{
    put(out, "%s", before);
    put_markup(out, WHOLE(text));
    put(out, "%s", after);
}

static void put_areas(struct writer *out, const struct run *run)
{
    put(out, "<div id=\"areas\">\n");
    for (size_t first = 0, end = 0; first < run->finished; first = end) {
        end = run_area_end(run, first);
        const struct tally tally = run_tally(run, first, end);
        put_wrapped(out, "<button><b>", registry_test(first)->area, "</b>");
        if (tally.failed)
            put(out, "<span class=\"fail\">%zu failed</span>", tally.failed);
        if (tally.skipped)
            put(out, "<span class=\"skip\">%zu skipped</span>", tally.skipped);
        put(out, "<span class=\"pass\">%zu passed</span></button>\n", tally.passed);
    }
    put(out, "</div>\n");
}

/* The order of the page. All but the rest are shown open. */
enum rank {
    RANK_FAILURE,
    RANK_PLOT,
    RANK_REST,
    RANK_COUNT
};

static enum rank rank_of(const struct result *result)
{
    if (verdict_is_failure(result->verdict))
        return RANK_FAILURE;
    return result->curves ? RANK_PLOT : RANK_REST;
}

static void put_test(struct writer *out, const struct test *test, const struct result *result)
{
    const bool failed = verdict_is_failure(result->verdict);
    const char *verdict = verdict_name(result->verdict);
    const char *group = result->verdict == VERDICT_SKIP ? "skipped" : "passed";
    put_wrapped(out, "<details data-area=\"", test->area, "\"");
    put(out, " data-group=\"%s\"%s><summary><span class=\"%s\">%s</span> ",
        failed ? "failed" : group, rank_of(result) == RANK_REST ? "" : " open", verdict, verdict);
    put_wrapped(out, "", test->name, "</summary><div>");
    put_wrapped(out, "<p>", test->rule, "</p>");
    put_wrapped(out, "<p class=\"skip\">Source: ", test->source, "</p>");
    if (result->messages)
        put_wrapped(out, "<pre>", result->messages, "</pre>");
    if (result->pictures)
        put_pictures(out, result->pictures);
    if (result->curves)
        put_plot(out, result->curves);
    put(out, "</div></details>\n");
}

char *report_html(const struct run *run)
{
    const struct tally total = run_tally(run, 0, run->finished);
    struct writer out = {0};
    put(&out, "%s", head);
    put_wrapped(&out, "<p>Library: ", run->library, "</p>\n");
    put_wrapped(&out, "<p>Adapter: ", run->adapter, "</p>\n");
    put(&out, "<h2>%zu passed, %zu failed, %zu skipped</h2>\n", total.passed, total.failed,
        total.skipped);
    if (run->finished < registry_count())
        put(&out, "<p class=\"fail\">The run stopped after %zu of %zu tests.</p>\n", run->finished,
            registry_count());
    put_areas(&out, run);
    put(&out, "%s%s", guide, filters);
    for (enum rank rank = 0; rank < RANK_COUNT; rank++)
        for (size_t i = 0; i < run->finished; i++)
            if (rank_of(&run->results[i]) == rank)
                put_test(&out, registry_test(i), &run->results[i]);
    put(&out, "%s", script);
    return out.text;
}
