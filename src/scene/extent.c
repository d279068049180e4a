#include "scene/extent.h"

#include "math/product.h"
#include "raster/raster.h"
#include "scene/follow.h"

#include <math.h>
#include <string.h>

enum {
    MOMENTS_A_SECOND = 60,
    FEWEST_MOMENTS = 4,
    NODE_BUDGET = 100000, // nodes visited in one trace, which keeps loading quick
    LANDMARKS_A_NODE = 2, // against that budget
    CROWD_NODES = 20000,  // past this, a mesh is too small on screen for its corners to matter
};

// How far a bust reaches below the chin, in heads.
static const double BUST_HEADS = 0.9;

cb_ball cb_ball_around_box(cb_bounds box, const cb_mat4 *world) {
    cb_vec3 centre = cb_bounds_middle(box), half = cb_vec3_sub(box.max, centre);
    double at[3], squared = 0;
    for (int i = 0; i < 3; i++) {
        const double *row = world->m[i];
        double reach = fabs(row[0]) * half.x + fabs(row[1]) * half.y + fabs(row[2]) * half.z;
        at[i] = row[0] * centre.x + row[1] * centre.y + row[2] * centre.z + row[3];
        squared += reach * reach;
    }
    return (cb_ball){{at[0], at[1], at[2]}, cb_is_affine(world) ? sqrt(squared) : INFINITY};
}

typedef struct tracer {
    cb_ball_fn *take;
    void *context;
    bool figures_only, coarse;
    cb_vec3 up, travel;
    double floor;          // what is lower is cropped away
    bool to_floor;         // each point is given once more, dropped to the floor
    cb_places within;      // only what these move counts
    bool whole;            // they are all that is walked
    const cb_visit *visit; // the mesh at hand
} tracer;

static void give(const tracer *trace, cb_ball ball) {
    cb_vec3 c = ball.centre, travel = trace->travel, up = trace->up;
    ball.centre = c = (cb_vec3){c.x - travel.x, c.y - travel.y, c.z - travel.z};
    double above = c.x * up.x + c.y * up.y + c.z * up.z - trace->floor;
    if (!(isfinite(c.x) && isfinite(c.y) && isfinite(c.z) && isfinite(ball.radius) && above >= 0)) {
        return;
    }
    trace->take(trace->context, ball);
    if (trace->to_floor) {
        ball.centre = cb_vec3_sub(ball.centre, cb_vec3_scale(trace->up, above));
        trace->take(trace->context, ball);
    }
}

static void trace_point(void *context, cb_vec3 point, size_t bone) {
    const tracer *trace = context;
    if (trace->whole || cb_visit_is_within(trace->visit, bone, trace->within)) {
        give(trace, (cb_ball){point, 0});
    }
}

static void trace_mesh(void *context, const cb_visit *visit) {
    tracer *trace = context;
    if ((trace->figures_only && visit->figure == CB_NO_FIGURE) ||
        cb_mesh_face_count(visit->node->mesh) == 0) {
        return;
    }
    if (!trace->coarse || !cb_is_affine(visit->world) || visit->deformation) {
        trace->visit = visit;
        cb_visit_outline(visit, trace_point, trace);
    } else if (cb_visit_is_within(visit, 0, trace->within)) {
        give(trace, cb_ball_around_box(cb_mesh_bounds(visit->node->mesh), visit->world));
    }
}

// A joint may move a skinned mesh that is anywhere in its model.
static void trace_places(const cb_scene *scene, double time, cb_places places, tracer trace) {
    bool skins = scene->root->totals.landmarks > 0 && places.first < places.end;
    cb_places walked = skins ? cb_scene_model_places(scene, places.first) : places;
    trace.within = places;
    trace.whole = walked.first == places.first && walked.end == places.end;
    cb_scene_walk(scene, time, walked, trace_mesh, &trace);
}

typedef struct heights {
    cb_vec3 up;
    double low, high;
} heights;

static void take_height(void *context, cb_ball ball) {
    heights *range = context;
    double height = cb_vec3_dot(ball.centre, range->up);
    range->low = fmin(range->low, height - ball.radius);
    range->high = fmax(range->high, height + ball.radius);
}

static heights heights_of(const cb_scene *scene, double time, cb_places places, tracer trace) {
    heights range = {trace.up, INFINITY, -INFINITY};
    trace.take = take_height;
    trace.context = &range;
    trace_places(scene, time, places, trace);
    return range;
}

// "head", "Head" or "rig:HEAD".
static cb_places find_head(const cb_scene *scene) {
    const cb_model *model = cb_scene_figure(scene, 0)->model;
    for (int joint = 0; joint < model->joint_count; joint++) {
        const char *name = model->joints[joint].name;
        if (strstr(name, "head") || strstr(name, "Head") || strstr(name, "HEAD")) {
            return cb_scene_joint_places(scene, 0, joint);
        }
    }
    return (cb_places){0};
}

// In a rig with no head, the top quarter stands for one.
static void trace_crop(const cb_extent *extent, double time, tracer trace) {
    const cb_scene *scene = extent->scene;
    cb_places body = cb_scene_figure_places(scene, 0), head = find_head(scene);
    heights range = heights_of(scene, time, head, trace);
    bool headless = !(range.low < range.high), bust = extent->framing.crop == CB_CROP_BUST;
    if (headless) {
        range = heights_of(scene, time, body, trace);
        range.low = range.high - (range.high - range.low) / 4;
    }
    trace.to_floor = bust || headless;
    if (trace.to_floor) {
        trace.floor = range.low - (bust ? BUST_HEADS : 0) * (range.high - range.low);
    }
    trace_places(scene, time, trace.to_floor ? body : head, trace);
}

// The moments traced are one more than this.
static int count_intervals(double duration, size_t nodes) {
    double wanted = ceil(duration * MOMENTS_A_SECOND), allowed = NODE_BUDGET / ((double)nodes + 1);
    return duration > 0 ? (int)fmax(FEWEST_MOMENTS, fmin(wanted, allowed)) : 0;
}

void cb_extent_trace(const cb_extent *extent, cb_ball_fn *take, void *context) {
    const cb_scene *scene = extent->scene;
    const cb_framing *framing = &extent->framing;
    bool figures_only = !extent->everything && cb_scene_figure_count(scene) > 0;
    bool cropped = figures_only && framing->crop != CB_CROP_FULL;
    bool first_only = cropped || (figures_only && extent->camera->follow);
    cb_places places = first_only ? cb_scene_figure_places(scene, 0) : cb_scene_places(scene);
    size_t nodes = places.end - places.first;
    tracer trace = {take,
                    context,
                    figures_only,
                    nodes > CROWD_NODES,
                    .up = cb_vec3_normalize(extent->camera->up),
                    .floor = -INFINITY};

    double duration = framing->one_moment ? 0 : cb_scene_duration(scene);
    const cb_model *model = first_only ? cb_scene_figure(scene, 0)->model : scene->root;
    int intervals = count_intervals(duration, nodes + model->totals.landmarks / LANDMARKS_A_NODE);
    cb_vec3 start = cb_follow_point(scene, extent->camera, 0);
    for (int i = 0; i <= intervals; i++) {
        // Just short of the end, where a loop would already be back at its start.
        double time = intervals > 0 ? duration * (1 - 1e-9) * i / intervals : framing->time;
        trace.travel = cb_vec3_sub(cb_follow_point(scene, extent->camera, time), start);
        if (cropped) {
            trace_crop(extent, time, trace);
        } else {
            trace_places(scene, time, places, trace);
        }
    }
}

static void widen(double *low, double *high, double middle, double reach) {
    *low = middle - reach < *low ? middle - reach : *low;
    *high = middle + reach > *high ? middle + reach : *high;
}

static void grow_box(void *context, cb_ball ball) {
    cb_bounds *box = context;
    widen(&box->min.x, &box->max.x, ball.centre.x, ball.radius);
    widen(&box->min.y, &box->max.y, ball.centre.y, ball.radius);
    widen(&box->min.z, &box->max.z, ball.centre.z, ball.radius);
}

cb_bounds cb_extent_bounds(const cb_extent *extent) {
    cb_bounds box = CB_EMPTY_BOUNDS;
    cb_extent_trace(extent, grow_box, &box);
    return box;
}
