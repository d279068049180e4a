#include "job/exporting.h"

#include "formats/writers/writers.h"

#include <math.h>

const char *const cb_rig_format_names[] = {"glb", "gltf", "bvh", NULL};

bool cb_parse_scale(const char *text, void *target, cb_error *error) {
    double scale;
    if (!cb_parse_number(text, &scale, NULL) || scale < 1e-9 || scale > 1e9) {
        return cb_fail(error, CB_ERROR_INVALID, "expected a number from 1e-9 to 1e9, not \"%s\"",
                       text);
    }
    *(double *)target = scale;
    return true;
}

static double metres_a_unit(const cb_scene *scene) {
    const cb_figure *first = cb_scene_figure(scene, 0);
    return first && first->model->origin.in_metres ? 1 : 1.0 / 16;
}

static cb_gltf_def gltf_def(const cb_scene *scene, double scale, const cb_options *options) {
    cb_gltf_def def = {.scale = scale > 0 ? scale : metres_a_unit(scene),
                       .end = cb_scene_duration(scene),
                       .own_clips = isnan(options->time)};
    if (!isnan(options->time)) {
        def.start = def.end = options->time;
    } else if (options->frames.step > 0) {
        def.start = (double)options->frames.first / options->fps;
        def.end = (double)options->frames.last / options->fps;
    }
    return def;
}

// The rows begin at frame 0, even if the clip's loop does not.
static cb_bvh_def bvh_def(const cb_scene *scene, double scale, const cb_options *options) {
    cb_bvh_def def = {.scale = scale > 0 ? scale : 1, .step = 1, .fps = options->fps, .rows = 1};
    cb_frame_range frames = options->frames;
    if (!isnan(options->time)) {
        def.first = options->time * options->fps;
    } else if (frames.step > 0) {
        def.first = (double)frames.first;
        def.step = (double)frames.step;
        def.rows += (frames.last - frames.first) / frames.step;
    } else {
        cb_scene_whole_clip(scene, options->fps, &frames.first, &frames.last);
        def.rows += frames.last;
    }
    return def;
}

bool cb_scene_export(const cb_scene *scene, cb_rig_format format, double scale,
                     const cb_options *options, cb_bytes *file, cb_error *error) {
    const cb_source *source = &options->load.source;
    cb_draft draft = {.store.budget.outer = source->budget, .warnings = source->warnings};
    if (format == CB_RIG_BVH) {
        cb_write_bvh(&draft, scene, bvh_def(scene, scale, options), file);
    } else {
        cb_gltf_def def = gltf_def(scene, scale, options);
        def.binary = format == CB_RIG_GLB;
        cb_write_gltf(&draft, scene, def, file);
    }
    bool written = cb_draft_reserve(&draft, file, 0);
    if (!written) {
        cb_draft_release(&draft, file);
        cb_error_set(error, draft.error.status, "%s", draft.error.message);
    }
    cb_draft_close(&draft);
    return written;
}
