#include "poser/edit/export.h"

#include "base/clock.h"
#include "io/output.h"
#include "io/path.h"
#include "job/exporting.h"
#include "job/rendering.h"
#include "poser/edit/camera_json.h"
#include "poser/edit/measure.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double turntable_seconds = 4;

static const struct {
    const char *ending;
    cb_format format; // of a picture
} kinds[CB_EXPORT_KINDS] = {{".png", CB_FORMAT_PNG}, {".png", CB_FORMAT_PNG},
                            {".gif", CB_FORMAT_GIF}, {".png", CB_FORMAT_APNG},
                            {".mp4", CB_FORMAT_MP4}, {.ending = ".glb"},
                            {.ending = ".bvh"}};

// ---- What it would write ----

const char *cb_export_ending(cb_export_kind kind) {
    return kind == CB_EXPORT_NUMBERED ? "-0000.png" : kinds[kind].ending;
}

bool cb_export_is_picture(cb_export_kind kind) {
    return kind <= CB_EXPORT_MP4;
}

bool cb_export_is_available(cb_export_kind kind) {
    return !cb_export_is_picture(kind) || cb_format_is_available(kinds[kind].format);
}

static bool turns(const cb_export_def *def) {
    return def->turntable && def->kind != CB_EXPORT_PNG && cb_export_is_picture(def->kind);
}

// A turn lasts a whole number of the clip's repeats, so that the two loop together.
static cb_frame_range range_of(const cb_scene *scene, const cb_export_def *def) {
    cb_frame_range range = {.step = 1};
    if (def->kind != CB_EXPORT_PNG) {
        cb_scene_whole_clip(scene, def->fps, &range.first, &range.last);
    }
    if (turns(def)) {
        double once = (double)(range.last - range.first + 1);
        range =
            (cb_frame_range){0, (int64_t)(once * ceil(turntable_seconds * def->fps / once)) - 1, 1};
    }
    return range;
}

int64_t cb_export_frames(const cb_editor *editor, const cb_export_def *def) {
    cb_frame_range range = range_of(editor->scene, def);
    return range.last - range.first + 1;
}

// For numbered files it is a pattern, in which the user's own % signs are doubled.
static void name_output(const cb_export_def *def, cb_bytes *path) {
    const char *ending = kinds[def->kind].ending;
    size_t length = strlen(def->name) - (cb_path_ends_with(def->name, ending) ? strlen(ending) : 0);
    bool numbered = def->kind == CB_EXPORT_NUMBERED;
    char plain[PATH_MAX + sizeof def->name];
    snprintf(plain, sizeof plain, "%s/%.*s", def->folder, (int)length, def->name);
    for (const char *at = plain; *at; at++) {
        cb_bytes_append(path, numbered && *at == '%' ? "%%" : at, numbered && *at == '%' ? 2 : 1);
    }
    cb_bytes_printf(path, "%s%s", numbered ? "-%04d" : "", ending);
}

bool cb_export_path(const cb_editor *editor, const cb_export_def *def, char path[PATH_MAX]) {
    cb_bytes output = {0}, first = {0};
    name_output(def, &output);
    if (def->kind == CB_EXPORT_NUMBERED && !output.failed) {
        cb_number_path(&first, (char *)output.data, range_of(editor->scene, def).first);
    }
    const cb_bytes *name = def->kind == CB_EXPORT_NUMBERED ? &first : &output;
    bool fits = name->data && !name->failed && name->size < PATH_MAX;
    snprintf(path, PATH_MAX, "%s", fits ? (char *)name->data : "");
    free(output.data);
    free(first.data);
    return fits;
}

// ---- The work ----

struct cb_export {
    // Set before the work starts, and then the worker's own.
    cb_export_def def;
    size_t figure;
    json_t *json;
    char *folder;
    cb_paths inputs; // that must not be replaced
    cb_bytes output;
    cb_options options;
    cb_scene *scene;
    cb_renderer *renderer;
    cb_rendering *rendering;
    cb_export_outcome outcome;
    cb_error report;

    const cb_host *host;
    void *thread;
    atomic_int_least64_t done, total;
    atomic_bool cancelled, ended;
};

static void note_warning(void *context, const char *message) {
    cb_error_set(&((cb_export *)context)->report, CB_OK, "%s", message);
}

// The editor has already shown the loader's warnings.
static bool prepare(cb_export *job) {
    cb_options *options = &job->options;
    cb_destination to = {(char *)job->output.data, kinds[job->def.kind].format,
                         .numbered = job->def.kind == CB_EXPORT_NUMBERED};
    options->load.for_export = !cb_export_is_picture(job->def.kind);
    job->scene = cb_scene_from_json(job->json, NULL, job->folder, &options->load, &job->report);
    if (!job->scene) {
        return false;
    }
    options->load.source.warnings = (cb_warnings){note_warning, job};
    options->turntable = turns(&job->def) ? (int)range_of(job->scene, &job->def).last + 1 : 0;
    if (!cb_rendering_spares(&job->inputs, &to, options, job->scene, &job->report)) {
        return false;
    }
    if (!cb_export_is_picture(job->def.kind)) {
        return true;
    }
    job->renderer =
        cb_renderer_create_within(&options->renderer, options->load.source.budget, &job->report);
    if (job->renderer) {
        job->rendering = cb_rendering_open(&to, options, job->scene, job->renderer, &job->report);
    }
    return job->rendering != NULL;
}

// A BVH file holds a scene's first figure, so any other is given a scene of its own.
static bool make_rig(cb_export *job, cb_bytes *file) {
    bool is_bvh = job->def.kind == CB_EXPORT_BVH;
    if (!is_bvh || job->figure == 0) {
        return cb_scene_export(job->scene, is_bvh ? CB_RIG_BVH : CB_RIG_GLB, 0, &job->options, file,
                               &job->report);
    }
    cb_scene *alone = cb_scene_of_figure(cb_scene_figure(job->scene, job->figure),
                                         cb_scene_figure_matrix(job->scene, job->figure, 0));
    bool made = alone ? cb_scene_export(alone, CB_RIG_BVH, 0, &job->options, file, &job->report)
                      : cb_fail_memory(&job->report);
    cb_scene_destroy(alone);
    return made;
}

static cb_export_outcome write_rig(cb_export *job) {
    cb_bytes file = {0};
    bool made = make_rig(job, &file), cancelled = job->cancelled;
    bool written = made && !cancelled &&
                   cb_file_write((char *)job->output.data, file.data, file.size, &job->report);
    free(file.data);
    return written ? CB_EXPORT_DONE : cancelled ? CB_EXPORT_CANCELLED : CB_EXPORT_FAILED;
}

static void end(cb_export *job, cb_export_outcome outcome) {
    cb_rendering_close(job->rendering);
    cb_renderer_destroy(job->renderer);
    cb_scene_destroy(job->scene);
    job->outcome = outcome;
    job->ended = true;
}

static void step(cb_export *job) {
    if (job->cancelled) {
        end(job, CB_EXPORT_CANCELLED);
    } else if (!(job->rendering ? cb_rendering_step(job->rendering, &job->report) : prepare(job))) {
        end(job, CB_EXPORT_FAILED);
    } else if (!job->rendering) {
        end(job, write_rig(job));
    } else if (cb_rendering_is_complete(job->rendering)) {
        end(job, CB_EXPORT_DONE);
    } else {
        job->total = cb_rendering_progress(job->rendering).total;
        job->done = cb_rendering_progress(job->rendering).done;
    }
}

static void work(void *context) {
    cb_export *job = context;
    while (!job->ended) {
        step(job);
    }
}

// ---- Starting and ending ----

// A still is of what shows, and past its last key the figure shows that key.
static json_t *copy_scene(const cb_editor *editor, bool as_shown) {
    json_t *node = cb_editor_node(editor), *keyframes = json_object_get(node, "clip");
    json_t *root = json_incref(editor->document.json);
    if (as_shown && json_is_object(keyframes) && !cb_editor_figure(editor)->clip->loops) {
        json_t *held = cb_json_with(node, "clip", cb_json_with(keyframes, "loop", json_false()));
        json_decref(root);
        root = cb_tree_replace(editor->document.json, node, held);
    }
    json_t *whole = cb_json_with_camera(root, &editor->scene->camera),
           *copy = json_deep_copy(whole);
    json_decref(root);
    json_decref(whole);
    return copy;
}

static void release(cb_export *job) {
    json_decref(job->json);
    free(job->folder);
    free(job->output.data);
    cb_paths_destroy(&job->inputs);
    free(job);
}

static bool copy_inputs(const cb_editor *editor, cb_paths *inputs) {
    const cb_paths *files = &editor->loaded.files;
    bool copied =
        !editor->document.path || cb_paths_add(inputs, strdup(editor->document.path), NULL);
    for (size_t i = 0; copied && i < files->count; i++) {
        copied = cb_paths_add(inputs, strdup(files->at[i]), NULL);
    }
    return copied;
}

cb_export *cb_export_start(cb_editor *editor, const cb_export_def *def, const cb_host *host,
                           const cb_renderer_def *renderer) {
    cb_export *job = calloc(1, sizeof *job);
    bool still = def->kind == CB_EXPORT_PNG;
    if (!job) {
        cb_fail_memory(&editor->error);
        return NULL;
    }
    if (still && editor->playing) {
        cb_editor_seek(editor, editor->time);
    }
    job->def = *def;
    job->figure = editor->figure;
    job->host = host;
    job->json = copy_scene(editor, still);
    job->folder = strdup(editor->document.folder);
    job->options.load.source = editor->document.source;
    job->options.load.source.warnings = (cb_warnings){0};
    job->options.renderer = *renderer;
    job->options.time = still ? editor->time : NAN;
    job->options.fps = def->fps;
    name_output(def, &job->output);
    if (!job->json || !job->folder || job->output.failed || !copy_inputs(editor, &job->inputs)) {
        release(job);
        cb_fail_memory(&editor->error);
        return NULL;
    }
    job->thread = host->start_thread ? host->start_thread(work, job) : NULL;
    return job;
}

cb_export_progress cb_export_poll(cb_export *job, double seconds) {
    for (double until = cb_now() + seconds; !job->thread && !job->ended;) {
        step(job);
        if (cb_now() >= until) {
            break;
        }
    }
    return (cb_export_progress){job->done, job->total, job->ended};
}

void cb_export_cancel(cb_export *job) {
    job->cancelled = true;
}

cb_export_outcome cb_export_finish(cb_export *job, cb_error *report) {
    if (job->thread) {
        job->host->join_thread(job->thread);
    } else {
        work(job);
    }
    cb_export_outcome outcome = job->outcome;
    *report = job->report;
    release(job);
    return outcome;
}
