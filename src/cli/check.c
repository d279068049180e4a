// cubist check: a folder of scenes against their goldens.
#include "cli/commands.h"

#include "base/array.h"
#include "golden/suite.h"
#include "io/output.h"
#include "io/path.h"
#include "options/options.h"
#include "terminal/arguments.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_outcome(const cb_outcome *outcome) {
    if (outcome->verdict == CB_PASSED) {
        printf("ok       %s\n", outcome->name);
    } else {
        printf("%-8s %s: %s\n", cb_golden_verdict_fails(outcome->verdict) ? "FAILED" : "updated",
               outcome->name, outcome->message);
    }
    fflush(stdout);
}

static bool write_document(const char *path, void (*compose)(const cb_suite *, cb_bytes *),
                           const cb_suite *suite) {
    if (!path) {
        return true;
    }
    cb_bytes text = {0};
    cb_error error;
    compose(suite, &text);
    bool written =
        text.failed ? cb_fail_memory(&error) : cb_file_write(path, text.data, text.size, &error);
    if (!written) {
        cb_report_error(&error);
    }
    free(text.data);
    return written;
}

// A slip here would put the report in place of a scene or a golden.
static bool parse_report_name(const char *text, void *target, cb_error *error) {
    if (cb_path_ends_with(text, ".json") || cb_path_ends_with(text, ".png")) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s is a name for a scene or an image; end it in .html or .xml", text);
    }
    return cb_parse_text(text, target, error);
}

static int summarize(const cb_suite *suite) {
    const size_t *totals = suite->totals;
    size_t failed = suite->count - totals[CB_PASSED] - totals[CB_UPDATED];
    printf("%zu passed, %zu failed", totals[CB_PASSED], failed);
    printf(totals[CB_UPDATED] > 0 ? ", %zu updated\n" : "\n", totals[CB_UPDATED]);
    fflush(stdout);
    if (totals[CB_DIFFERS] > 0) {
        fputs("Look at NAME.actual.png and NAME.diff.png; --update accepts a change.\n", stderr);
    }
    return totals[CB_BROKEN] > 0 ? CB_EXIT_ERROR : failed > 0 ? CB_EXIT_DIFFERENT : CB_EXIT_OK;
}

int cb_check_command(int argc, char **argv) {
    cb_budget budget = {0};
    cb_suite suite = {.source = {.budget = &budget, .warnings = cb_printed_warnings()},
                      .on_outcome = print_outcome};
    const char *report = NULL, *junit = NULL;
    cb_renderer_def renderer = {0};
    cb_option safety_table[2], renderer_table[2];
    const cb_option own[] = {
        {"--update", NULL, "rewrite the goldens that differ or are missing", cb_parse_flag,
         &suite.update},
        {"--report", "OUT.html", "write one page that shows every failure", parse_report_name,
         &report},
        {"--junit", "OUT.xml", "write the results for a CI system", parse_report_name, &junit},
    };
    cb_command command = {
        .name = "cubist check",
        .operands = "DIR [NAME...]",
        .least_operands = 1,
        .most_operands = INT_MAX,
        .about = "Renders every NAME.json under DIR, or those named, and compares it with "
                 "NAME.golden.png.",
        .examples =
            "  cubist check goldens --report report.html\n  cubist check goldens walk --update\n",
        .groups = {{"Options", own, CB_COUNT(own)},
                   cb_safety_options(&suite.source, safety_table),
                   cb_renderer_options(&renderer, renderer_table)}};
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    for (size_t end = strlen(argv[0]); end > 1 && argv[0][end - 1] == '/'; end--) {
        argv[0][end - 1] = '\0';
    }
    cb_error error;
    suite.folder = argv[0];
    suite.names = argv + 1;
    suite.name_count = count - 1;
    suite.report = report;
    suite.renderer = cb_renderer_create_within(&renderer, &budget, &error);
    if (suite.renderer && cb_suite_run(&suite, &error)) {
        status = summarize(&suite);
        status = write_document(report, cb_write_html_report, &suite) ? status : CB_EXIT_ERROR;
        status = write_document(junit, cb_write_junit, &suite) ? status : CB_EXIT_ERROR;
    } else {
        status = cb_report_error(&error);
    }
    cb_renderer_destroy(suite.renderer);
    cb_suite_destroy(&suite);
    return cb_finish_output(status);
}
