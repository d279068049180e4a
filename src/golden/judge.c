#include "golden/judge.h"

#include "io/image/codec.h"
#include "io/image/png_encode.h"
#include "io/output.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct file_names {
    char golden[PATH_MAX], actual[PATH_MAX], diff[PATH_MAX];
} file_names;

static void conclude(cb_outcome *outcome, cb_verdict verdict, const char *message) {
    outcome->verdict = verdict;
    snprintf(outcome->message, sizeof outcome->message, "%s", message);
}

static void weigh(const char *golden, cb_image *expected, const cb_image *actual,
                  cb_tolerance tolerance, cb_outcome *outcome) {
    cb_error error;
    if (access(golden, F_OK) != 0 && errno == ENOENT) {
        cb_error_set(&error, CB_ERROR_FILE, "%s is missing; --update makes it", golden);
        conclude(outcome, CB_MISSING, error.message);
    } else if (!cb_png_read(golden, expected, &error)) {
        conclude(outcome, CB_BROKEN, error.message);
    } else {
        cb_difference difference = cb_compare(expected, actual, tolerance);
        outcome->verdict = difference.equal ? CB_PASSED : CB_DIFFERS;
        outcome->worst_x = difference.most_x;
        outcome->worst_y = difference.most_y;
        cb_describe_difference(&difference, outcome->message, sizeof outcome->message);
    }
}

static bool encode_evidence(const cb_image *expected, const cb_image *actual, int tolerance,
                            cb_outcome *outcome, cb_error *error) {
    cb_image diff = {0};
    bool done = cb_png_encode(actual, (cb_png_effort){0}, &outcome->actual, error) &&
                (!expected->pixels ||
                 (cb_png_encode(expected, (cb_png_effort){0}, &outcome->expected, error) &&
                  cb_draw_difference(expected, actual, tolerance, &diff, error) &&
                  cb_png_encode(&diff, (cb_png_effort){0}, &outcome->diff, error)));
    cb_image_destroy(&diff);
    return done;
}

// A suite that cannot be written to still gets its verdicts.
static void leave_evidence(const cb_suite *suite, const char *path, const cb_bytes *png) {
    cb_error error;
    if (!png->data) {
        unlink(path);
    } else if (!cb_file_write(path, png->data, png->size, &error)) {
        cb_warn(&suite->warnings, "%s", error.message);
    }
}

static void drop_images(cb_outcome *outcome) {
    free(outcome->expected.data);
    free(outcome->actual.data);
    free(outcome->diff.data);
    outcome->expected = outcome->actual = outcome->diff = (cb_bytes){0};
}

static void update(const char *golden, cb_outcome *outcome) {
    cb_error error;
    if (!cb_file_write(golden, outcome->actual.data, outcome->actual.size, &error)) {
        conclude(outcome, CB_BROKEN, error.message);
    } else if (outcome->verdict == CB_DIFFERS) {
        outcome->verdict = CB_UPDATED;
    } else {
        conclude(outcome, CB_UPDATED,
                 outcome->verdict == CB_MISSING ? "a new golden"
                                                : "the old golden could not be read");
    }
}

void cb_judge(const cb_suite *suite, const cb_image *actual, cb_tolerance tolerance,
              cb_outcome *outcome) {
    static const cb_bytes none;
    file_names files;
    snprintf(files.golden, PATH_MAX, "%s/%s" CB_GOLDEN_ENDING, suite->folder, outcome->name);
    snprintf(files.actual, PATH_MAX, "%s/%s" CB_ACTUAL_ENDING, suite->folder, outcome->name);
    snprintf(files.diff, PATH_MAX, "%s/%s" CB_DIFF_ENDING, suite->folder, outcome->name);
    cb_image expected = {0};
    cb_error error;
    weigh(files.golden, &expected, actual, tolerance, outcome);
    if (outcome->verdict != CB_PASSED &&
        !encode_evidence(&expected, actual, tolerance.levels, outcome, &error)) {
        conclude(outcome, CB_BROKEN, error.message);
    } else if (outcome->verdict != CB_PASSED && suite->update) {
        update(files.golden, outcome);
    }
    bool fails = cb_verdict_fails(outcome->verdict);
    leave_evidence(suite, files.actual, fails ? &outcome->actual : &none);
    leave_evidence(suite, files.diff, fails ? &outcome->diff : &none);
    if (!suite->keep_images) {
        drop_images(outcome);
    }
    cb_image_destroy(&expected);
}
