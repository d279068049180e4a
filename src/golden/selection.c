#include "golden/selection.h"

#include "base/array.h"
#include "base/fail.h"
#include "base/suggest.h"
#include "golden/judge.h"
#include "io/path.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// What follows `start` in `text`, or NULL if it starts otherwise.
static const char *after(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

static bool holds(const char *wanted, const char *name) {
    const char *rest = after(name, wanted);
    return rest && (rest[0] == '\0' || rest[0] == '/');
}

static bool is_frame_of(const char *name, const char *scene) {
    const char *rest = after(name, scene);
    size_t digits = rest && rest[0] == '.' ? strspn(rest + 1, "0123456789") : 0;
    return digits > 0 && rest[1 + digits] == '\0';
}

static bool fits_any(const char *wanted, const cb_paths *scenes) {
    bool fits = false;
    for (size_t i = 0; !fits && i < scenes->count; i++) {
        fits = holds(wanted, scenes->at[i]) || is_frame_of(wanted, scenes->at[i]);
    }
    return fits;
}

static void cut_ending(char *path) {
    static const char *const endings[] = {"/", ".json", CB_GOLDEN_ENDING, CB_ACTUAL_ENDING,
                                          CB_DIFF_ENDING};
    for (size_t i = 0; i < CB_COUNT(endings); i++) {
        if (cb_path_ends_with(path, endings[i])) {
            path[strlen(path) - strlen(endings[i])] = '\0';
            return;
        }
    }
}

// Rewrites a path from the working folder as one from the suite's, if it leads into that.
static void make_relative(char path[PATH_MAX], const char *suite_folder) {
    char parent[PATH_MAX], root[PATH_MAX], within[PATH_MAX];
    const char *name = cb_path_name(path);
    snprintf(within, PATH_MAX, "%.*s.", (int)(name - path), path);
    if (realpath(within, parent) && realpath(suite_folder, root) && holds(root, parent) &&
        snprintf(within, PATH_MAX, "%s/%s", after(parent, root), name) < PATH_MAX) {
        memcpy(path, within + 1, strlen(within + 1) + 1);
    }
}

bool cb_select(const cb_suite *suite, const cb_paths *scenes, cb_paths *selection,
               cb_error *error) {
    for (int i = 0; i < suite->name_count; i++) {
        char wanted[PATH_MAX];
        snprintf(wanted, sizeof wanted, "%s", suite->names[i]);
        cut_ending(wanted);
        if (!fits_any(wanted, scenes)) {
            make_relative(wanted, suite->folder);
        }
        if (!fits_any(wanted, scenes)) {
            cb_suggestion suggestion = {.wanted = wanted};
            for (size_t at = 0; at < scenes->count; at++) {
                cb_suggest(&suggestion, scenes->at[at]);
            }
            cb_fail_unknown(error, "scene", &suggestion);
            return cb_fail_in(error, "%s", suite->folder);
        }
        if (!cb_paths_add(selection, strdup(wanted), error)) {
            return false;
        }
    }
    return true;
}

bool cb_selection_holds(const cb_paths *selection, const char *name) {
    bool held = selection->count == 0;
    for (size_t i = 0; !held && i < selection->count; i++) {
        held = holds(selection->at[i], name);
    }
    return held;
}

bool cb_selection_touches(const cb_paths *selection, const char *scene) {
    bool touched = cb_selection_holds(selection, scene);
    for (size_t i = 0; !touched && i < selection->count; i++) {
        touched = is_frame_of(selection->at[i], scene);
    }
    return touched;
}

bool cb_selection_was_met(const cb_paths *selection, const cb_suite *suite, cb_error *error) {
    for (size_t i = 0; i < selection->count; i++) {
        const char *wanted = selection->at[i];
        bool met = false;
        for (size_t at = 0; !met && at < suite->count; at++) {
            const cb_outcome *outcome = &suite->outcomes[at];
            met = holds(wanted, outcome->name) || is_frame_of(outcome->name, wanted) ||
                  (outcome->verdict == CB_BROKEN && is_frame_of(wanted, outcome->name));
        }
        if (!met) {
            return cb_fail(error, CB_ERROR_INVALID, "%s: no scene asks for the frame \"%s\"",
                           suite->folder, wanted);
        }
    }
    return true;
}
