// The second half of a frame: from its draws to the picture.
#include "raster/frame/renderer.h"

#include "base/fail.h"

#include <fenv.h>
#include <math.h>

int cb_sample_grid(int samples) {
    for (int grid = 1; grid <= 8; grid++) {
        if (grid * grid == samples) {
            return grid;
        }
    }
    return 0;
}

static bool check_def(const cb_frame_def *def, cb_error *error) {
    if (cb_sample_grid(def->samples) == 0) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "samples must be 1, 4, 9, 16, 25, 36, 49 or 64, not %d", def->samples);
    }
    double light = cb_vec3_length(cb_vec3_normalize(def->light.direction));
    if (!(light > 0.5 && light < 2)) {
        return cb_fail(error, CB_ERROR_INVALID, "the light's direction is zero or not finite");
    }
    if (!(def->light.ambient >= 0 && def->light.ambient <= 1)) {
        return cb_fail(error, CB_ERROR_INVALID, "the light's ambient must be 0 to 1");
    }
    cb_rect v = def->viewport;
    if ((v.x || v.y || v.width || v.height) && (v.width < 1 || v.height < 1)) {
        return cb_fail(error, CB_ERROR_INVALID, "a viewport of %dx%d has no pixels", v.width,
                       v.height);
    }
    return (unsigned)def->show <= CB_VIEW_AFFINE ||
           cb_fail(error, CB_ERROR_INVALID, "unknown view");
}

static bool check_target(const cb_image *target, cb_error *error) {
    if (!target || !target->pixels || target->width < 1 || target->height < 1) {
        return cb_fail(error, CB_ERROR_INVALID, "the target image has no pixels");
    }
    if (target->width > CB_MAX_IMAGE_SIDE || target->height > CB_MAX_IMAGE_SIDE) {
        return cb_fail(error, CB_ERROR_LIMIT, "%dx%d is past the limit of %d pixels a side",
                       target->width, target->height, CB_MAX_IMAGE_SIDE);
    }
    return true;
}

static bool fail_as_refused(const cb_allowance *allowance, cb_error *error) {
    return allowance->refused ? cb_fail(error, allowance->why.status, "%s", allowance->why.message)
                              : cb_fail_memory(error);
}

static bool check_draws(const cb_frame *frame, size_t *face_count, cb_error *error) {
    bool out_of_memory = frame->renderer->allowance.refused;
    *face_count = 0;
    for (size_t i = 0; i < frame->list_count; i++) {
        *face_count += frame->lists[i].face_count;
        out_of_memory |= frame->lists[i].scratch.failed;
    }
    if (frame->mistake) {
        return cb_fail(error, CB_ERROR_INVALID, "%s", frame->mistake);
    }
    if (*face_count > CB_MAX_FRAME_FACES) {
        return cb_fail(error, CB_ERROR_LIMIT, "%zu faces are past the limit of %d in a frame",
                       *face_count, CB_MAX_FRAME_FACES);
    }
    return !out_of_memory || fail_as_refused(&frame->renderer->allowance, error);
}

static int clamp_to(int64_t value, int limit) {
    return value < 0 ? 0 : value < limit ? (int)value : limit;
}

// The part of the image that the viewport covers.
static cb_rect region_of(cb_rect viewport, const cb_image *target) {
    int left = clamp_to(viewport.x, target->width), top = clamp_to(viewport.y, target->height);
    return (cb_rect){left, top,
                     clamp_to((int64_t)viewport.x + viewport.width, target->width) - left,
                     clamp_to((int64_t)viewport.y + viewport.height, target->height) - top};
}

static void fill_around(cb_image *target, cb_rect region, cb_color color) {
    for (int y = 0; y < target->height; y++) {
        bool beside = y >= region.y && y < region.y + region.height;
        cb_color *row = target->pixels + (size_t)y * (size_t)target->width;
        for (int x = 0; x < (beside ? region.x : target->width); x++) {
            row[x] = color;
        }
        for (int x = region.x + region.width; beside && x < target->width; x++) {
            row[x] = color;
        }
    }
}

// From the eye-centred world of the draw lists.
static cb_mat4 view_from_eye(const cb_frame *frame) {
    return cb_mat4_mul(frame->def.view, cb_mat4_translate(frame->eye));
}

// The depth view spreads its greys over the things in the scene, not from near plane to far.
static bool aim_depth_view(cb_renderer *renderer, cb_pass *pass) {
    cb_mat4 view = view_from_eye(&renderer->frame);
    cb_frame_extent extent;
    if (!cb_measure_frame(renderer, view, &extent)) {
        return false;
    }
    bool shared = extent.shared_min.z < extent.shared_max.z;
    double nearest = fmin(shared ? extent.shared_max.z : extent.max.z, 0);
    double farthest = shared ? extent.shared_min.z : extent.min.z;
    double half = fmax(nearest - farthest, extent.face_size) / 2;
    cb_mat4 spread = cb_mat4_identity();
    spread.m[2][2] = 1 / half;
    spread.m[2][3] = -(nearest + farthest) / 2 / half;
    pass->probe = cb_matrix_round(cb_mat4_mul(cb_mat4_mul(spread, view), pass->exact_from_screen));
    return true;
}

static bool deform(cb_renderer *renderer) {
    double start = cb_now();
    bool done = cb_run_deform(renderer);
    renderer->times.record += cb_now() - start;
    return done;
}

static bool draw_pass(cb_renderer *renderer, cb_pass *pass, cb_caster_tree *casters) {
    double start = cb_now();
    bool shaded = pass->show == CB_VIEW_SHADED || pass->show == CB_VIEW_AFFINE;
    if ((shaded && renderer->frame.def.light.shadows &&
         !cb_find_casters(renderer, pass, casters)) ||
        (pass->show == CB_VIEW_DEPTH && !aim_depth_view(renderer, pass))) {
        return false;
    }
    double shadows_done = cb_now();
    if (!cb_run_geometry(renderer, pass)) {
        return false;
    }
    double geometry_done = cb_now();
    bool drawn = cb_run_tiles(renderer, pass);
    renderer->times.shadows = shadows_done - start;
    renderer->times.geometry = geometry_done - shadows_done;
    renderer->times.tiles = cb_now() - geometry_done;
    return drawn;
}

static cb_pass pass_for(const cb_frame_def *def, cb_image *target, cb_rect region) {
    cb_vec3 light = cb_vec3_normalize(def->light.direction);
    return (cb_pass){
        .pixels = target->pixels + (size_t)region.y * (size_t)target->width + region.x,
        .stride = (size_t)target->width,
        .show = def->show,
        .background = def->background,
        .light = {(float)light.x, (float)light.y, (float)light.z},
        .ambient = (float)def->light.ambient,
    };
}

static bool draw_frame(cb_frame *frame, cb_image *target, cb_error *error) {
    cb_frame_def *def = &frame->def;
    size_t face_count;
    if (!check_def(def, error) || !check_target(target, error) ||
        !check_draws(frame, &face_count, error)) {
        return false;
    }
    if (def->background.a == 0) {
        def->background = (cb_color){0}; // as the resolve leaves it, having no colour to divide out
    }
    cb_rect viewport =
        def->viewport.width ? def->viewport : (cb_rect){0, 0, target->width, target->height};
    cb_rect region = region_of(viewport, target);
    fill_around(target, region, def->background);
    if (region.width == 0 || region.height == 0) {
        return true;
    }
    cb_pass pass = pass_for(def, target, region);
    pass.allowance = &frame->renderer->allowance;
    viewport.x -= region.x;
    viewport.y -= region.y;
    if (!cb_pass_aim(&pass, cb_mat4_mul(def->projection, view_from_eye(frame)), viewport,
                     region.width, region.height, cb_sample_grid(def->samples))) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "the view or the projection flattens space, or is not finite");
    }
    cb_caster_tree casters;
    return (deform(frame->renderer) && cb_split_into_batches(frame->renderer, face_count) &&
            draw_pass(frame->renderer, &pass, &casters)) ||
           fail_as_refused(pass.allowance, error);
}

// The host may flush tiny numbers to zero or round some other way; the frame must not.
bool cb_frame_end(cb_frame *frame, cb_image *target, cb_error *error) {
    fenv_t host;
    fegetenv(&host);
    fesetenv(FE_DFL_ENV);
    bool drawn = draw_frame(frame, target, error);
    fesetenv(&host);
    if (frame->renderer->allowance.refused) {
        cb_renderer_release(frame->renderer); // so that the next frame has the whole allowance
    }
    cb_frame_times *times = &frame->renderer->times;
    times->serial =
        cb_now() - frame->began - (times->record + times->shadows + times->geometry + times->tiles);
    return drawn;
}
