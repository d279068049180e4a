// The results as JUnit XML, which CI systems show as a list of tests.
#include "golden/suite.h"

static void write_case(const cb_suite *suite, const cb_outcome *outcome, cb_bytes *out) {
    cb_bytes_append_text(out, "    <testcase classname=\"");
    cb_append_escaped(out, suite->folder);
    cb_bytes_append_text(out, "\" name=\"");
    cb_append_escaped(out, outcome->name);
    if (!cb_golden_verdict_fails(outcome->verdict)) {
        cb_bytes_append_text(out, "\"/>\n");
        return;
    }
    const char *element = outcome->verdict == CB_BROKEN ? "error" : "failure";
    cb_bytes_printf(out, "\">\n      <%s type=\"%s\" message=\"", element,
                    cb_golden_verdict_names[outcome->verdict]);
    cb_append_escaped(out, outcome->message);
    cb_bytes_append_text(out, "\">");
    cb_append_escaped(out, outcome->message);
    cb_bytes_printf(out, "</%s>\n    </testcase>\n", element);
}

static void write_counts(const cb_suite *suite, cb_bytes *out) {
    const size_t *totals = suite->totals;
    cb_bytes_printf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n", suite->count,
                    totals[CB_DIFFERS] + totals[CB_MISSING] + totals[CB_ORPHANED],
                    totals[CB_BROKEN]);
}

void cb_write_junit(const cb_suite *suite, cb_bytes *out) {
    cb_bytes_append_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    write_counts(suite, out);
    cb_bytes_append_text(out, "  <testsuite name=\"cubist check\"");
    write_counts(suite, out);
    for (size_t i = 0; i < suite->count; i++) {
        write_case(suite, &suite->outcomes[i], out);
    }
    cb_bytes_append_text(out, "  </testsuite>\n</testsuites>\n");
}
