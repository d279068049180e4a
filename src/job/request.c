#include <cubist/request.h>

#include "base/array.h"
#include "base/suggest.h"
#include "job/exporting.h"
#include "job/rendering.h"
#include "raster/raster.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A server that keeps a request must not grow by its warnings.
enum { MOST_WARNING_BYTES = 1 << 16 };

struct cb_request {
    cb_options options;
    bool smallest;
    double scale; // of an export, or 0
    cb_bytes warnings;
    cb_scene *scene; // or NULL until it is needed, like the renderer
    cb_renderer *renderer;
    cb_renderer_def renderer_def; // that it was created with, and the memory limit then
    size_t renderer_limit;
};

static void keep_warning(void *context, const char *message) {
    cb_bytes *warnings = context;
    if (warnings->size < MOST_WARNING_BYTES) {
        cb_bytes_printf(warnings, "%s\n", message);
    }
}

static void begin(cb_request *request) {
    cb_options_init(&request->options, (cb_warnings){keep_warning, &request->warnings});
    request->smallest = false;
    request->scale = 0;
    request->warnings = (cb_bytes){0};
}

static void drop_scene(cb_request *request) {
    cb_scene_destroy(request->scene);
    request->scene = NULL;
}

static void end(cb_request *request) {
    drop_scene(request);
    cb_options_destroy(&request->options);
    free(request->warnings.data);
}

cb_request *cb_request_create(cb_error *error) {
    cb_request *request = cb_budget_allocate(NULL, 1, sizeof *request, error);
    if (request) {
        begin(request);
    }
    return request;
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

static bool parse_file(const char *text, void *target, cb_error *error) {
    cb_options *options = target;
    return cb_inputs_add(&options->inputs, &options->load, text, error);
}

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

bool cb_request_set(cb_request *request, const char *option, const char *value, cb_error *error) {
    cb_options *options = &request->options;
    const cb_option own[] = {{"--file", "FILE", NULL, parse_file, options},
                             {"--smallest", NULL, NULL, NULL, &request->smallest},
                             {"--scale", "N", NULL, cb_parse_scale, &request->scale}};
    cb_option_group groups[CB_OPTION_GROUPS + 1] = {{"", own, CB_COUNT(own)}};
    memcpy(groups + 1, options->groups, sizeof options->groups);
    char name[64];
    spell_option(option, name, sizeof name);
    const cb_option *found = cb_find_option(groups, CB_COUNT(groups), name, error);
    const char *text = found ? cb_store_string(&options->inputs.store, value, error) : NULL;
    if (!text) {
        return false;
    }
    if (!cb_option_spares_scene(options, found)) {
        drop_scene(request);
    }
    if (found == own) {
        return apply(found, text, error);
    }
    // A parser may write its target before it fails.
    char before[offsetof(cb_options, table)];
    memcpy(before, options, sizeof before);
    if (!apply(found, text, error)) {
        memcpy(options, before, sizeof before);
        return cb_fail_in(error, "%s", name);
    }
    return true;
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

cb_scene *cb_request_scene(cb_request *request, cb_error *error) {
    if (!request->scene) {
        request->scene =
            cb_scene_open(request->options.inputs.scene, &request->options.load, error);
    }
    return request->scene;
}

static bool get_ready(cb_request *request, cb_error *error) {
    const cb_options *options = &request->options;
    cb_renderer_def wanted = options->renderer, had = request->renderer_def;
    if (!request->renderer || wanted.threads != had.threads || wanted.simd != had.simd) {
        cb_renderer_destroy(request->renderer);
        request->renderer = cb_renderer_create_within(&wanted, options->load.source.budget, error);
    } else if (options->budget.limit > 0 || request->renderer_limit > 0) {
        // It lets go of what earlier frames took, so that they cannot decide whether this one fits.
        cb_renderer_share_budget(request->renderer, options->load.source.budget);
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
    bool creates = !target->pixels;
    bool drawn = (!creates || (cb_budget_take(&share, (size_t)scene->width * (size_t)scene->height,
                                              sizeof(cb_color), error) &&
                               cb_image_create(target, scene->width, scene->height, error))) &&
                 cb_scene_render_shot(scene, request->renderer, cb_first_shot(&request->options),
                                      target, error);
    if (creates && !drawn) {
        cb_image_destroy(target);
    }
    cb_budget_close(&share);
    return drawn;
}

static bool encode_pictures(cb_request *request, cb_format format, cb_bytes *bytes,
                            cb_error *error) {
    if (!get_ready(request, error)) {
        return false;
    }
    cb_destination to = {.path = cb_format_names[format],
                         .format = format,
                         .smallest = request->smallest,
                         .memory = bytes};
    cb_rendering *rendering =
        cb_rendering_open(&to, &request->options, request->scene, request->renderer, error);
    bool going = rendering;
    while (going && !cb_rendering_is_complete(rendering)) {
        going = cb_rendering_step(rendering, error);
    }
    cb_rendering_close(rendering);
    return going;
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
