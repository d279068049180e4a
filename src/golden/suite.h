// A folder of scenes, each with its golden images beside it.
#ifndef CB_GOLDEN_SUITE_H
#define CB_GOLDEN_SUITE_H

#include "golden/compare.h"
#include "io/source.h"

typedef enum cb_golden_verdict {
    CB_BROKEN, // the scene or the golden could not be read, or a file not written
    CB_DIFFERS,
    CB_MISSING,  // a scene has no golden
    CB_ORPHANED, // a golden has no scene
    CB_UPDATED,
    CB_PASSED,
    CB_VERDICTS,
} cb_golden_verdict;

extern const char *const cb_golden_verdict_names[CB_VERDICTS];

static inline bool cb_golden_verdict_fails(cb_golden_verdict verdict) {
    return verdict < CB_UPDATED;
}

// What became of one golden.
typedef struct cb_outcome {
    char *name; // its path within the suite, without ".golden.png"
    cb_golden_verdict verdict;
    char message[sizeof(cb_error)];
    int worst_x, worst_y;            // the pixel that changed most
    cb_bytes expected, actual, diff; // PNG files, if they are to be inside the report
    bool is_linked;                  // it has pictures, for which the report had no room
} cb_outcome;

typedef struct cb_suite {
    const char *folder;
    char **names; // only these, if there are any
    int name_count;
    bool update;
    const char *report; // the path that the HTML report will have, or NULL
    cb_renderer *renderer;
    cb_source source;
    void (*on_outcome)(const cb_outcome *outcome);

    cb_outcome *outcomes;
    size_t count, capacity;
    size_t totals[CB_VERDICTS];
    size_t picture_bytes; // of all the outcomes so far, kept or not
} cb_suite;

// A failing golden is an outcome. False is for a suite that could not be run at all.
bool cb_suite_run(cb_suite *suite, cb_error *error);
void cb_suite_destroy(cb_suite *suite);

// Each appends a whole document.
void cb_write_html_report(const cb_suite *suite, cb_bytes *out);
void cb_write_junit(const cb_suite *suite, cb_bytes *out);

// Appends text so that it stays text in HTML and XML, in an attribute too.
void cb_append_escaped(cb_bytes *out, const char *text);

#endif
