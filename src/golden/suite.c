#include "golden/judge.h"

#include "base/array.h"
#include "base/suggest.h"
#include "io/field.h"
#include "io/folder.h"
#include "io/path.h"
#include "io/scene/table.h"
#include "io/scene_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_verdict_names[] = {"broken",   "differs", "missing",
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
    json_t *document = cb_json_read(path, &suite->warnings, error);
    char *folder = cb_path_folder(path);
    cb_load_options options = {.warnings = suite->warnings};
    cb_scene *scene = NULL;
    if (document && (folder || cb_fail_memory(error)) && read_plan(document, path, out, error)) {
        scene = cb_scene_from_json(document, path, folder, &options, error);
    }
    free(folder);
    json_decref(document);
    return scene;
}

// The outcome is broken until something says otherwise. `frame` is -1 for no number.
static cb_outcome *begin_outcome(cb_suite *suite, const char *name, int frame, cb_error *error) {
    cb_bytes full = {0};
    cb_bytes_printf(&full, frame < 0 ? "%s" : "%s.%04d", name, frame);
    if (full.failed || !CB_RESERVE(suite->outcomes, suite->capacity, suite->count + 1)) {
        free(full.data);
        cb_fail_memory(error);
        return NULL;
    }
    suite->outcomes[suite->count] = (cb_outcome){.name = (char *)full.data, .verdict = CB_BROKEN};
    return &suite->outcomes[suite->count++];
}

static void end_outcome(cb_suite *suite, const cb_outcome *outcome) {
    suite->totals[outcome->verdict]++;
    suite->on_outcome(outcome);
}

static bool run_scene(cb_suite *suite, const char *path, const char *name, cb_table *claimed,
                      cb_error *error) {
    plan wanted;
    cb_error cause;
    cb_image image = {0};
    cb_scene *scene = load(suite, path, &wanted, &cause);
    size_t count = scene ? wanted.frame_count : 0;
    bool going = true;
    for (size_t i = 0; going && (i == 0 || i < count); i++) {
        cb_outcome *outcome = begin_outcome(suite, name, count > 0 ? wanted.frames[i] : -1, error);
        going =
            outcome && cb_table_add(claimed, outcome->name, scene ? "checked" : "unknown", error);
        if (going && scene &&
            cb_scene_render(scene, suite->renderer, wanted.frames[i] / wanted.fps, &image,
                            &cause)) {
            cb_judge(suite, &image, wanted.tolerance, outcome);
        } else if (going) {
            snprintf(outcome->message, sizeof outcome->message, "%s", cause.message);
        }
        if (going) {
            end_outcome(suite, outcome);
        }
    }
    cb_image_destroy(&image);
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

// A scene may be named as the results name it, or by its path or its golden's.
static bool choose_scenes(const cb_suite *suite, const cb_paths *names, bool *chosen,
                          cb_error *error) {
    for (int i = 0; i < suite->name_count; i++) {
        const char *typed = suite->names[i];
        char *wanted =
            name_of(suite, typed, cb_path_ends_with(typed, ".json") ? ".json" : CB_GOLDEN_ENDING);
        cb_suggestion suggestion = {.wanted = wanted};
        size_t at = 0;
        for (; wanted && at < names->count && strcmp(names->at[at], wanted) != 0; at++) {
            cb_suggest(&suggestion, names->at[at]);
        }
        bool found = wanted ? at < names->count || cb_fail_unknown(error, "scene", &suggestion)
                            : cb_fail_memory(error);
        free(wanted);
        if (!found) {
            return cb_fail_in(error, "%s", suite->folder);
        }
        chosen[at] = true;
    }
    return true;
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

static bool report_orphans(cb_suite *suite, const cb_table *claimed, cb_error *error) {
    cb_paths goldens = {0};
    bool going = cb_list_files(suite->folder, CB_GOLDEN_ENDING, true, &goldens, error);
    for (size_t i = 0; going && i < goldens.count; i++) {
        char *name = name_of(suite, goldens.at[i], CB_GOLDEN_ENDING);
        going = name || cb_fail_memory(error);
        if (going && !is_claimed(claimed, name)) {
            cb_outcome *outcome = begin_outcome(suite, name, -1, error);
            going = outcome;
            if (outcome) {
                outcome->verdict = CB_ORPHANED;
                snprintf(outcome->message, sizeof outcome->message,
                         "no scene asks for %s; delete it, or restore the scene", goldens.at[i]);
                end_outcome(suite, outcome);
            }
        }
        free(name);
    }
    cb_paths_destroy(&goldens);
    return going;
}

bool cb_suite_run(cb_suite *suite, cb_error *error) {
    cb_paths scenes = {0}, names = {0};
    cb_table claimed = {0};
    bool going = cb_list_files(suite->folder, ".json", true, &scenes, error);
    for (size_t i = 0; going && i < scenes.count; i++) {
        going = cb_paths_add(&names, name_of(suite, scenes.at[i], ".json"), error);
    }
    bool *chosen = calloc(scenes.count + 1, sizeof *chosen);
    going =
        going && (chosen || cb_fail_memory(error)) && choose_scenes(suite, &names, chosen, error);
    for (size_t i = 0; going && i < scenes.count; i++) {
        going = (suite->name_count > 0 && !chosen[i]) ||
                run_scene(suite, scenes.at[i], names.at[i], &claimed, error);
    }
    going = going && (suite->name_count > 0 || report_orphans(suite, &claimed, error));
    free(chosen);
    cb_table_destroy(&claimed);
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
