#include "golden/judge.h"

#include "io/image/codec.h"
#include "io/image/png_encode.h"
#include "io/output.h"
#include "io/root.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// As text in the page they take a third more.
enum { MOST_REPORT_PICTURE_BYTES = 12 << 20 };

typedef struct file_names {
    char golden[PATH_MAX], actual[PATH_MAX], diff[PATH_MAX];
} file_names;

static void conclude(cb_outcome *outcome, cb_golden_verdict verdict, const char *message) {
    outcome->verdict = verdict;
    snprintf(outcome->message, sizeof outcome->message, "%s", message);
}

// One golden, while it is judged.
typedef struct hearing {
    cb_suite *suite;
    file_names files;
    cb_budget budget;
    cb_image expected;
    const cb_image *actual;
    cb_tolerance tolerance;
    cb_outcome *outcome;
} hearing;

static bool read_golden(hearing *h, cb_error *error) {
    cb_image *image = &h->expected;
    return cb_image_read(&h->suite->source, h->files.golden, &CB_GOLDEN_RULES, image, error) &&
           cb_budget_take(&h->budget, (size_t)image->width * (size_t)image->height,
                          sizeof(cb_color), error);
}

// False if the golden was not looked at, and so must not be replaced.
static bool weigh(hearing *h) {
    cb_error error;
    const char *golden = h->files.golden, *root = h->suite->source.root;
    if (root && !cb_check_within_root(root, golden, &error)) {
        conclude(h->outcome, CB_BROKEN, error.message);
        return false;
    }
    if (access(golden, F_OK) != 0 && errno == ENOENT) {
        cb_error_set(&error, CB_ERROR_FILE, "%s is missing; --update makes it", golden);
        conclude(h->outcome, CB_MISSING, error.message);
        return true;
    }
    if (!read_golden(h, &error)) {
        conclude(h->outcome, CB_BROKEN, error.message);
        return error.status != CB_ERROR_MEMORY && error.status != CB_ERROR_LIMIT;
    }
    cb_difference difference = cb_compare(&h->expected, h->actual, h->tolerance);
    h->outcome->verdict = difference.equal ? CB_PASSED : CB_DIFFERS;
    h->outcome->worst_x = difference.most_x;
    h->outcome->worst_y = difference.most_y;
    cb_describe_difference(&difference, h->outcome->message, sizeof h->outcome->message);
    return true;
}

static bool encode(hearing *h, const cb_image *image, bool smallest, cb_bytes *png,
                   cb_error *error) {
    cb_budget share = {.outer = &h->budget};
    bool done =
        cb_budget_take(&share, 1, cb_png_encoder_bytes(image->width, image->height, smallest),
                       error) &&
        cb_png_encode(image, (cb_png_effort){.smallest = smallest}, png, error);
    cb_budget_close(&share);
    return done && cb_budget_take(&h->budget, png->size, 1, error);
}

// A golden is kept for years, so it is worth the time to make it small.
static bool encode_evidence(hearing *h, cb_error *error) {
    cb_outcome *outcome = h->outcome;
    return encode(h, h->actual, h->suite->update, &outcome->actual, error) &&
           (!h->expected.pixels ||
            (encode(h, &h->expected, false, &outcome->expected, error) &&
             cb_encode_difference(&h->expected, h->actual, h->tolerance.levels, &h->budget,
                                  &outcome->diff, error)));
}

// A suite that cannot be written to still gets its verdicts.
static void leave_evidence(const cb_suite *suite, const char *path, const cb_bytes *png) {
    cb_error error;
    unlink(path); // a link here must not lead the picture elsewhere
    if (png->data && !cb_file_write_with(path, png->data, png->size, CB_SYNC_LATER, &error)) {
        cb_warn(&suite->source.warnings, "%s", error.message);
    }
}

static void keep_or_drop_images(cb_suite *suite, cb_outcome *outcome) {
    size_t bytes = outcome->expected.size + outcome->actual.size + outcome->diff.size;
    suite->picture_bytes += bytes;
    if (suite->report && suite->picture_bytes <= MOST_REPORT_PICTURE_BYTES) {
        return;
    }
    outcome->is_linked = bytes > 0;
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

void cb_judge(cb_suite *suite, const cb_image *actual, cb_tolerance tolerance,
              cb_outcome *outcome) {
    static const cb_bytes none;
    hearing h = {.suite = suite,
                 .budget.outer = suite->source.budget,
                 .actual = actual,
                 .tolerance = tolerance,
                 .outcome = outcome};
    snprintf(h.files.golden, PATH_MAX, "%s/%s" CB_GOLDEN_ENDING, suite->folder, outcome->name);
    snprintf(h.files.actual, PATH_MAX, "%s/%s" CB_ACTUAL_ENDING, suite->folder, outcome->name);
    snprintf(h.files.diff, PATH_MAX, "%s/%s" CB_DIFF_ENDING, suite->folder, outcome->name);
    cb_error error;
    bool wants_evidence = weigh(&h) && outcome->verdict != CB_PASSED;
    if (wants_evidence && !encode_evidence(&h, &error)) {
        conclude(outcome, CB_BROKEN, error.message);
    } else if (wants_evidence && suite->update) {
        update(h.files.golden, outcome);
    }
    bool fails = cb_golden_verdict_fails(outcome->verdict);
    leave_evidence(suite, h.files.actual, fails ? &outcome->actual : &none);
    leave_evidence(suite, h.files.diff, fails ? &outcome->diff : &none);
    keep_or_drop_images(suite, outcome);
    cb_image_destroy(&h.expected);
    cb_budget_close(&h.budget);
}
