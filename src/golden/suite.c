#include "golden/judge.h"

#include "base/array.h"
#include "base/fail.h"
#include "formats/scene/scene_file.h"
#include "golden/selection.h"
#include "io/field.h"
#include "io/folder.h"
#include "io/path.h"
#include "io/root.h"
#include "io/table.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_golden_verdict_names[] = {"broken",   "differs", "missing",
                                               "orphaned", "updated", "passed"};

enum { MOST_FRAMES = 1000 };

// A scene's "check" key.
typedef struct plan {
    cb_tolerance tolerance;
    double fps;
    int frames[MOST_FRAMES];
    size_t frame_count; // 0 for frame 0 alone, with no number in its name
} plan;

static bool read_plan(json_t *document, const char *path, plan *out, cb_error *error) {
    static const char *const keys[] = {"frames", "fps", "tolerance", "max_pixels", NULL};
    cb_field root = cb_field_root(document, path, error), check = cb_member(&root, "check");
    cb_field frames = cb_member(&check, "frames");
    *out = (plan){.fps = 30, .frame_count = json_array_size(frames.json)};
    bool read = cb_check_object(&check, keys) && cb_check_list(&frames) &&
                (!frames.json || (out->frame_count >= 1 && out->frame_count <= MOST_FRAMES) ||
                 cb_reject(&frames, "give 1 to %d frames", MOST_FRAMES)) &&
                cb_read_between(cb_member(&check, "fps"), 1, 10000, &out->fps) &&
                cb_read_int(cb_member(&check, "tolerance"), 0, 255, &out->tolerance.levels) &&
                cb_read_int(cb_member(&check, "max_pixels"), 0, INT32_MAX, &out->tolerance.pixels);
    for (size_t i = 0; read && i < out->frame_count; i++) {
        read = cb_read_int(cb_item(&frames, i), 0, INT32_MAX, &out->frames[i]);
    }
    return read;
}

static cb_scene *load(const cb_suite *suite, const char *path, plan *out, cb_error *error) {
    cb_load_options options = {.source = suite->source};
    cb_budget share = {.outer = suite->source.budget};
    cb_source counted = suite->source;
    counted.budget = &share;
    bool allowed = !counted.root || cb_check_within_root(counted.root, path, error);
    char *folder = NULL;
    json_t *document = allowed ? cb_scene_document(&counted, path, &folder, error) : NULL;
    cb_scene *scene = NULL;
    if (document && read_plan(document, path, out, error)) {
        scene = cb_scene_from_json(document, path, folder, &options, error);
    }
    free(folder);
    json_decref(document);
    cb_budget_close(&share);
    return scene;
}

// What one run of a suite keeps track of.
typedef struct run {
    cb_suite *suite;
    cb_paths selection;
    // The name of each outcome so far → "checked", or "unknown" if its scene did not load.
    cb_table claimed;
} run;

// The outcome is broken until something says otherwise.
static cb_outcome *begin_outcome(cb_suite *suite, const char *name, cb_error *error) {
    char *copy = strdup(name);
    if (!copy || !CB_RESERVE(suite->outcomes, suite->capacity, suite->count + 1)) {
        free(copy);
        cb_fail_memory(error);
        return NULL;
    }
    suite->outcomes[suite->count] = (cb_outcome){.name = copy, .verdict = CB_BROKEN};
    return &suite->outcomes[suite->count++];
}

static void end_outcome(cb_suite *suite, const cb_outcome *outcome) {
    suite->totals[outcome->verdict]++;
    suite->on_outcome(outcome);
}

static bool add_failure(cb_suite *suite, const char *name, cb_golden_verdict verdict,
                        const cb_error *cause, cb_error *error) {
    cb_outcome *outcome = begin_outcome(suite, name, error);
    if (outcome) {
        outcome->verdict = verdict;
        snprintf(outcome->message, sizeof outcome->message, "%s", cause->message);
        end_outcome(suite, outcome);
    }
    return outcome;
}

static bool run_frame(cb_suite *suite, const cb_scene *scene, double time, cb_tolerance tolerance,
                      const char *name, cb_error *error) {
    cb_error cause;
    cb_image image = {0};
    cb_budget share = {.outer = suite->source.budget};
    bool drawn = cb_budget_take(&share, (size_t)scene->width * (size_t)scene->height,
                                sizeof(cb_color), &cause) &&
                 cb_scene_render(scene, suite->renderer, time, &image, &cause);
    cb_outcome *outcome = drawn ? begin_outcome(suite, name, error) : NULL;
    if (outcome) {
        cb_judge(suite, &image, tolerance, outcome);
        end_outcome(suite, outcome);
    }
    cb_image_destroy(&image);
    cb_budget_close(&share);
    return drawn ? outcome != NULL : add_failure(suite, name, CB_BROKEN, &cause, error);
}

static bool run_scene(run *r, const char *path, const char *name, cb_error *error) {
    plan wanted;
    cb_error cause;
    cb_scene *scene = load(r->suite, path, &wanted, &cause);
    if (!scene) {
        return cb_table_add(&r->claimed, name, "unknown", error) &&
               add_failure(r->suite, name, CB_BROKEN, &cause, error);
    }
    bool going = true, whole = cb_selection_holds(&r->selection, name);
    for (size_t i = 0; going && (i == 0 || i < wanted.frame_count); i++) {
        char full[PATH_MAX];
        snprintf(full, sizeof full, wanted.frame_count > 0 ? "%s.%04d" : "%s", name,
                 wanted.frames[i]);
        if (cb_table_find(&r->claimed, full)) {
            cb_error_set(&cause, CB_ERROR_INVALID,
                         "%s asks for %s" CB_GOLDEN_ENDING
                         ", which is already another picture's golden",
                         path, full);
            going = add_failure(r->suite, full, CB_BROKEN, &cause, error);
        } else if (whole || cb_selection_holds(&r->selection, full)) {
            going = cb_table_add(&r->claimed, full, "checked", error) &&
                    run_frame(r->suite, scene, wanted.frames[i] / wanted.fps, wanted.tolerance,
                              full, error);
        }
    }
    cb_scene_destroy(scene);
    return going;
}

// A file's path within the suite, without its ending. Both are cut from a copy, for free().
static char *name_of(const cb_suite *suite, const char *path, const char *ending) {
    size_t folder = strlen(suite->folder);
    bool inside = strncmp(path, suite->folder, folder) == 0 && path[folder] == '/';
    path += inside ? folder + strspn(path + folder, "/") : 0;
    return strndup(path, strlen(path) - (cb_path_ends_with(path, ending) ? strlen(ending) : 0));
}

// A scene that did not load may have had frames, so "walk.0010" is no orphan beside it.
static bool is_claimed(const cb_table *claimed, char *name) {
    char *dot = strrchr(name, '.');
    if (cb_table_find(claimed, name) || !dot) {
        return cb_table_find(claimed, name);
    }
    *dot = '\0';
    const char *owner = cb_table_find(claimed, name);
    *dot = '.';
    return owner && strcmp(owner, "unknown") == 0;
}

static bool report_orphans(run *r, cb_error *error) {
    cb_paths goldens = {0};
    bool going = cb_list_files(r->suite->folder, CB_GOLDEN_ENDING, true, &goldens, error);
    for (size_t i = 0; going && i < goldens.count; i++) {
        char *name = name_of(r->suite, goldens.at[i], CB_GOLDEN_ENDING);
        going = name || cb_fail_memory(error);
        if (going && cb_selection_holds(&r->selection, name) && !is_claimed(&r->claimed, name)) {
            cb_error cause;
            cb_error_set(&cause, CB_ERROR_FILE,
                         "no scene asks for %s; delete it, or restore the scene", goldens.at[i]);
            going = add_failure(r->suite, name, CB_ORPHANED, &cause, error);
        }
        free(name);
    }
    cb_paths_destroy(&goldens);
    return going;
}

bool cb_suite_run(cb_suite *suite, cb_error *error) {
    run r = {.suite = suite};
    cb_paths scenes = {0}, names = {0};
    bool going = cb_list_files(suite->folder, ".json", true, &scenes, error);
    for (size_t i = 0; going && i < scenes.count; i++) {
        going = cb_paths_add(&names, name_of(suite, scenes.at[i], ".json"), error);
    }
    going = going && cb_select(suite, &names, &r.selection, error);
    for (size_t i = 0; going && i < scenes.count; i++) {
        going = !cb_selection_touches(&r.selection, names.at[i]) ||
                run_scene(&r, scenes.at[i], names.at[i], error);
    }
    going = going && report_orphans(&r, error) && cb_selection_was_met(&r.selection, suite, error);
    cb_paths_destroy(&r.selection);
    cb_table_destroy(&r.claimed);
    cb_paths_destroy(&names);
    cb_paths_destroy(&scenes);
    return going &&
           (suite->count > 0 ||
            cb_fail(error, CB_ERROR_INVALID,
                    "%s: the suite is empty: there is no .json scene in it", suite->folder));
}

void cb_suite_destroy(cb_suite *suite) {
    for (size_t i = 0; i < suite->count; i++) {
        free(suite->outcomes[i].name);
        free(suite->outcomes[i].expected.data);
        free(suite->outcomes[i].actual.data);
        free(suite->outcomes[i].diff.data);
    }
    free(suite->outcomes);
}
