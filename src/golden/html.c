// The results as one page, with the first pictures inside it and links to the rest. Users' text is
// always escaped; the script is fixed, and reads what it needs from the page.
#include "golden/judge.h"

#include "io/path.h"
#include "io/uri.h"
#include "report_assets.h" // report.css and report.js, as arrays

#include <stdlib.h>
#include <string.h>

static void write_figure(cb_bytes *out, const char *kind, const cb_bytes *png) {
    if (png->data) {
        cb_bytes_printf(out,
                        "<figure class=\"%s\"><figcaption>%s</figcaption><div class=\"pane\"><div>"
                        "<img alt=\"%s\" src=\"data:image/png;base64,",
                        kind, kind, kind);
        cb_append_base64(out, png);
        cb_bytes_append_text(out, "\"></div></div></figure>\n");
    }
}

static void write_controls(cb_bytes *out) {
    cb_bytes_append_text(
        out,
        "<nav><button data-mode=\"side\" aria-pressed=\"true\">Side by side</button>"
        "<button data-mode=\"slider\">Slider</button><button data-mode=\"blink\">Blink</button>"
        "<button data-mode=\"diff\">Diff</button>"
        "<label class=\"wipe\">expected <input type=\"range\" value=\"50\"> actual</label>"
        "<label class=\"zoom\">Zoom <select><option value=\"0\">fit<option value=\"1\">1×"
        "<option value=\"2\">2×<option value=\"4\">4×<option value=\"8\">8×<option value=\"16\">16×"
        "<option value=\"32\">32×</select></label></nav>\n");
}

static void write_key(cb_bytes *out) {
    cb_bytes_append_text(
        out,
        "<p class=\"key\">Click a picture to zoom. In a diff: "
        "<i style=\"background:#f0f\"></i> slightly off <i style=\"background:#ff0\"></i> far off "
        "<i style=\"background:#24b\"></i> near a change</p>\n");
}

static void append_as_url(cb_bytes *out, const char *path) {
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._/";
    for (; *path; path++) {
        cb_bytes_printf(out, strchr(plain, *path) ? "%c" : "%%%02X", (unsigned char)*path);
    }
}

static void write_link(cb_bytes *out, const char *way, const char *name, const char *ending,
                       const char *kind) {
    cb_bytes_append_text(out, " <a href=\"./");
    append_as_url(out, way);
    append_as_url(out, name);
    cb_bytes_printf(out, "%s\">%s</a>", ending, kind);
}

static void write_links(cb_bytes *out, const char *way, const cb_outcome *outcome) {
    cb_bytes_append_text(out, "<p class=\"links\">This page has no room for the pictures:");
    if (outcome->verdict != CB_MISSING) {
        write_link(out, way, outcome->name, CB_GOLDEN_ENDING, "golden");
    }
    if (outcome->verdict != CB_UPDATED) {
        write_link(out, way, outcome->name, CB_ACTUAL_ENDING, "actual");
    }
    if (outcome->verdict == CB_DIFFERS) {
        write_link(out, way, outcome->name, CB_DIFF_ENDING, "diff");
    }
    cb_bytes_append_text(out, "</p>\n");
}

// From the report's folder into the suite's, with a slash at the end unless it is empty. For
// free().
static char *way_to_suite(const cb_suite *suite) {
    char *folder = cb_path_folder(suite->report), *from = folder ? realpath(folder, NULL) : NULL;
    char *to = realpath(suite->folder, NULL), *inside = to ? cb_path_join(to, "") : NULL;
    char *way = from && inside ? cb_path_relative(from, inside) : NULL;
    free(folder);
    free(from);
    free(to);
    free(inside);
    return way;
}

static void write_outcome(cb_bytes *out, const char *way, const cb_outcome *outcome) {
    const char *verdict = cb_golden_verdict_names[outcome->verdict];

    cb_bytes_printf(out,
                    "<section class=\"%s\" data-mode=\"side\" data-x=\"%d\" "
                    "data-y=\"%d\"><h2><span class=\"verdict\">%s</span> <span class=\"name\">",
                    verdict, outcome->worst_x, outcome->worst_y, verdict);
    cb_append_escaped(out, outcome->name);
    cb_bytes_append_text(out, "</span></h2><p>");
    cb_append_escaped(out, outcome->message);
    cb_bytes_append_text(out, "</p>\n");
    if (outcome->is_linked) {
        write_links(out, way, outcome);
    }
    if (outcome->diff.data) {
        write_controls(out);
    }
    cb_bytes_append_text(out, "<div class=\"views\">");
    write_figure(out, "expected", &outcome->expected);
    write_figure(out, "actual", &outcome->actual);
    write_figure(out, "diff", &outcome->diff);
    cb_bytes_append_text(out, "</div></section>\n");
}

void cb_write_html_report(const cb_suite *suite, cb_bytes *out) {
    size_t failed = suite->count - suite->totals[CB_PASSED] - suite->totals[CB_UPDATED];
    cb_bytes_printf(out,
                    "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\">"
                    "<meta name=\"viewport\" content=\"width=device-width\"><title>cubist "
                    "check</title>\n<style>\n%s</style>\n<h1>",
                    report_css);
    cb_append_escaped(out, suite->folder);
    cb_bytes_printf(out, "</h1><p class=\"totals\">%zu failed, %zu updated, %zu passed</p>\n",
                    failed, suite->totals[CB_UPDATED], suite->totals[CB_PASSED]);
    if (suite->totals[CB_DIFFERS] + suite->totals[CB_UPDATED] > 0) {
        write_key(out);
    }
    char *way = way_to_suite(suite);
    for (cb_golden_verdict verdict = 0; verdict < CB_VERDICTS; verdict++) {
        for (size_t i = 0; i < suite->count; i++) {
            if (suite->outcomes[i].verdict == verdict) {
                write_outcome(out, way ? way : "", &suite->outcomes[i]);
            }
        }
    }
    free(way);
    cb_bytes_printf(out, "<script>\n%s</script></html>\n", report_js);
}
