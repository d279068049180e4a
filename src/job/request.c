#include "job/request.h"

#include "base/array.h"
#include "base/suggest.h"
#include "job/exporting.h"
#include "raster/raster.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A server that keeps a request must not grow by its warnings.
enum { MOST_WARNING_BYTES = 1 << 16 };

static void keep_warning(void *context, const char *message) {
    cb_bytes *warnings = context;
    if (warnings->size < MOST_WARNING_BYTES) {
        cb_bytes_printf(warnings, "%s\n", message);
    }
}

static void begin(cb_request *request) {
    cb_options_init(&request->options, (cb_warnings){keep_warning, &request->warnings});
    if (request->lead) {
        cb_options_follow(&request->options, &request->lead->options);
    }
    request->scene_share = (cb_budget){.outer = &request->options.budget};
    request->smallest = request->lead && request->lead->smallest;
    request->scale = 0;
    request->warnings = (cb_bytes){0};
}

static void drop_scene(cb_request *request) {
    cb_scene_destroy(request->scene);
    request->scene = NULL;
    cb_paths_destroy(&request->files_read);
    request->lost_a_file = false;
}

// The renderer lets go of what earlier frames took, so that they cannot decide whether a job fits.
static void forget_frames(cb_request *request) {
    if (request->renderer) {
        cb_renderer_share_budget(request->renderer, &request->options.budget);
        request->renderer_limit = request->options.budget.limit;
    }
}

static void end(cb_request *request) {
    drop_scene(request);
    cb_series_destroy(request->series);
    request->series = NULL;
    cb_options_destroy(&request->options);
    free(request->warnings.data);
}

cb_request *cb_request_create_follower(const cb_request *lead, cb_error *error) {
    cb_request *request = cb_budget_allocate(NULL, 1, sizeof *request, error);
    if (request) {
        request->lead = lead;
        begin(request);
    }
    return request;
}

cb_request *cb_request_create(cb_error *error) {
    return cb_request_create_follower(NULL, error);
}

void cb_request_destroy(cb_request *request) {
    if (request) {
        cb_renderer_destroy(request->renderer);
        end(request);
        free(request);
    }
}

void cb_request_reset(cb_request *request) {
    end(request);
    size_t of_renderer = atomic_load(&request->options.budget.used);
    begin(request);
    atomic_store(&request->options.budget.used, of_renderer);
}

const char *cb_request_warnings(const cb_request *request) {
    return request->warnings.size > 0 ? (const char *)request->warnings.data : "";
}

// ---- Options and files ----

static bool apply(const cb_option *option, const char *value, cb_error *error) {
    static const char *const switches[] = {"off", "on", NULL};
    if (option->value) {
        return option->parse(value, option->target, error);
    }
    int on = cb_choose_typed(value, switches, "value", error);
    if (on >= 0) {
        *(bool *)option->target = on;
    }
    return on >= 0;
}

static void spell_option(const char *typed, char *name, size_t size) {
    snprintf(name, size, "--%s", typed);
    for (char *underscore; (underscore = strchr(name, '_'));) {
        *underscore = '-';
    }
}

// The size of the row's target if a loaded scene stays right whatever that holds, and otherwise 0.
static size_t passing_size(const cb_request *request, const cb_option *row) {
    const cb_options *options = &request->options;
    const struct {
        const void *target;
        size_t size;
    } passing[] = {{&options->view, sizeof options->view},
                   {&options->time, sizeof options->time},
                   {&options->fps, sizeof options->fps},
                   {&options->frames, sizeof options->frames},
                   {&options->renderer.simd, sizeof options->renderer.simd},
                   {&options->renderer.threads, sizeof options->renderer.threads},
                   {&request->smallest, sizeof request->smallest},
                   {&request->scale, sizeof request->scale}};
    for (size_t i = 0; i < CB_COUNT(passing); i++) {
        if (row->target == passing[i].target) {
            return passing[i].size;
        }
    }
    return 0;
}

static bool restore_default(cb_request *request, const cb_option *row, cb_error *error) {
    size_t size = passing_size(request, row);
    if (size == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "%s: this is settled when the scene is loaded",
                       row->name);
    }
    cb_request fresh = {.lead = NULL};
    begin(&fresh);
    memcpy(row->target, (char *)&fresh + ((char *)row->target - (char *)request), size);
    return true;
}

// A parser may write its target before it fails.
static bool apply_or_undo(cb_options *options, const cb_option *row, const char *value,
                          cb_error *error) {
    char before[offsetof(cb_options, table)];
    memcpy(before, options, sizeof before);
    if (!apply(row, value, error)) {
        memcpy(options, before, sizeof before);
        return cb_fail_in(error, "%s", row->name);
    }
    return true;
}

bool cb_request_set(cb_request *request, const char *option, const char *value, cb_error *error) {
    cb_options *options = &request->options;
    const cb_option own[] = {{"--file", "FILE", NULL, NULL, NULL},
                             {"--smallest", NULL, NULL, NULL, &request->smallest},
                             {"--scale", "N", NULL, cb_parse_scale, &request->scale}};
    cb_option_group groups[CB_OPTION_GROUPS + 1] = {{"", own, CB_COUNT(own)}};
    memcpy(groups + 1, options->groups, sizeof options->groups);
    char name[64];
    spell_option(option, name, sizeof name);
    const cb_option *row = cb_find_option(groups, CB_COUNT(groups), name, error);
    if (!row || !value) {
        return row && restore_default(request, row, error);
    }
    if (passing_size(request, row) > 0) {
        return apply_or_undo(options, row, value, error);
    }
    drop_scene(request);
    const char *kept = cb_store_string(&options->inputs.store, value, error);
    bool applied =
        kept && (row == own ? cb_inputs_add(&options->inputs, &options->load, kept, error)
                            : apply_or_undo(options, row, kept, error));
    if (applied && row->target == &options->budget) {
        forget_frames(request);
    }
    return applied;
}

const char *cb_request_add_file(cb_request *request, const char *name, const void *data,
                                size_t size, cb_error *error) {
    cb_options *options = &request->options;
    char *path = cb_sealed_path(name, error);
    drop_scene(request);
    bool held =
        path && cb_inputs_hold(&options->inputs, &options->load.source, path, data, size, error);
    const char *kept = held ? cb_source_held(&options->load.source, path)->name : NULL;
    free(path);
    return kept;
}

// ---- Results ----

static void notice_file(void *context, const char *path) {
    cb_request *request = context;
    request->lost_a_file |= !cb_paths_add(&request->files_read, strdup(path), NULL);
}

static cb_load_options watched_load(cb_request *request) {
    cb_load_options load = request->options.load;
    load.source.budget = &request->scene_share;
    load.source.on_file = notice_file;
    load.source.context = request;
    return load;
}

cb_scene *cb_request_scene(cb_request *request, cb_error *error) {
    if (!request->scene) {
        drop_scene(request); // the files of a load that failed
        cb_load_options load = watched_load(request);
        request->scene = request->lead ? cb_series_scene(request->lead->series, &load, error)
                                       : cb_scene_open(request->options.inputs.scene, &load, error);
    }
    return request->scene;
}

bool cb_request_lead(cb_request *request, bool models_vary, cb_error *error) {
    cb_load_options load = watched_load(request);
    request->series = cb_series_open(request->options.inputs.scene, &load, models_vary, error);
    return request->series;
}

bool cb_request_spares(const cb_request *request, const cb_destination *to, cb_error *error) {
    for (const cb_request *reader = request; reader; reader = reader->lead) {
        if (reader->lost_a_file) {
            return cb_fail_memory(error);
        }
        if (!cb_rendering_spares(&reader->files_read, to, &request->options, request->scene,
                                 error)) {
            return false;
        }
    }
    return true;
}

static bool get_ready(cb_request *request, cb_error *error) {
    const cb_options *options = &request->options;
    cb_renderer_def wanted = options->renderer, had = request->renderer_def;
    if (!request->renderer || wanted.threads != had.threads || wanted.simd != had.simd) {
        cb_renderer_destroy(request->renderer);
        request->renderer = cb_renderer_create_within(&wanted, options->load.source.budget, error);
    } else if (options->budget.limit > 0 || request->renderer_limit > 0) {
        forget_frames(request);
    }
    request->renderer_def = wanted;
    request->renderer_limit = options->budget.limit;
    return request->renderer && cb_request_scene(request, error);
}

bool cb_request_draw(cb_request *request, cb_image *target, cb_error *error) {
    if (!get_ready(request, error)) {
        return false;
    }
    const cb_scene *scene = request->scene;
    cb_budget share = {.outer = &request->options.budget};
    size_t new_pixels = target->pixels ? 0 : (size_t)scene->width * (size_t)scene->height;
    bool drawn = cb_budget_take(&share, new_pixels, sizeof(cb_color), error) &&
                 cb_scene_render_shot(scene, request->renderer, cb_first_shot(&request->options),
                                      target, error);
    cb_budget_close(&share);
    return drawn;
}

bool cb_request_render(cb_request *request, cb_destination to, cb_progress_fn *progress,
                       void *context, cb_error *error) {
    to.smallest = request->smallest;
    if (!get_ready(request, error) || !(to.memory || cb_request_spares(request, &to, error))) {
        return false;
    }
    cb_rendering *rendering =
        cb_rendering_open(&to, &request->options, request->scene, request->renderer, error);
    bool going = rendering;
    while (going && !cb_rendering_is_complete(rendering)) {
        going = cb_rendering_step(rendering, error);
        cb_frame_count frames = cb_rendering_progress(rendering);
        going = going && (!progress || progress(context, frames.done, frames.total) ||
                          cb_fail(error, CB_OK, "stopped"));
    }
    cb_rendering_close(rendering);
    return going;
}

static bool encode_pictures(cb_request *request, cb_format format, cb_bytes *bytes,
                            cb_error *error) {
    cb_destination to = {.path = cb_format_names[format], .format = format, .memory = bytes};
    return cb_request_render(request, to, NULL, NULL, error);
}

// The request's own scene may have been posed, so it is the one to export if it has the figures.
static bool encode_rig(cb_request *request, cb_rig_format format, cb_bytes *bytes,
                       cb_error *error) {
    const cb_options *options = &request->options;
    cb_load_options load = options->load;
    load.for_export = true;
    bool has_figures = request->scene && !request->scene->is_flat_face;
    cb_scene *loaded = has_figures ? NULL : cb_scene_open(options->inputs.scene, &load, error);
    const cb_scene *scene = has_figures ? request->scene : loaded;
    bool encoded = scene && cb_scene_export(scene, format, request->scale, options, bytes, error);
    cb_scene_destroy(loaded);
    return encoded;
}

bool cb_request_encode(cb_request *request, const char *format, cb_buffer *file, cb_error *error) {
    enum { PICTURE_FORMATS = 4 };
    static const char *const formats[] = {"png", "apng", "gif", "rgba", "glb", "gltf", "bvh", NULL};
    cb_bytes bytes = {0};
    int chosen = cb_choose_typed(format, formats, "format", error);
    bool encoded =
        chosen >= PICTURE_FORMATS
            ? encode_rig(request, (cb_rig_format)(chosen - PICTURE_FORMATS), &bytes, error)
            : chosen >= 0 && encode_pictures(request, (cb_format)chosen, &bytes, error);
    *file = (cb_buffer){bytes.data, bytes.size};
    if (!encoded) {
        cb_buffer_destroy(file);
    }
    return encoded;
}
