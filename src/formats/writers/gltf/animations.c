#include "formats/writers/gltf/animations.h"

#include "formats/writers/gltf/curve.h"
#include "formats/writers/gltf/placement.h"

#include <stdio.h>

// How far a line between keys may stray. In a quaternion's numbers that is about 0.03°, and in a
// translation it is a share of the longest bone.
static const double TOLERANCE = 2e-4;

// Cloth never rests, and nobody has keyed it, so it may stray this many times as far. It then takes
// about so many looks at each of its joints a second.
enum { DRIVE_LEEWAY = 4, DRIVE_LOOKS = 400 };

typedef struct animation {
    const cb_glb_tree *tree;
    double start, end;
    cb_bytes channels, samplers;
    int count;
} animation;

// From a part of a joint's pose to the same part of its node, in the file's units. A slope leaves
// out where the node stands.
static void place_value(const cb_glb *glb, const cb_glb_node *node, cb_channel_kind kind,
                        bool is_slope, double *value) {
    cb_joint_pose inner = node->transform;
    inner.offset = is_slope ? (cb_vec3){0} : inner.offset;
    cb_joint_pose placed = cb_glb_posed(&inner, cb_glb_pose_with(kind, value));
    placed.offset = cb_vec3_scale(placed.offset, glb->scale);
    cb_glb_pose_part(&placed, kind, value);
}

static int add_values(cb_glb *glb, const cb_glb_node *node, const cb_glb_motion *motion,
                      const cb_glb_curve *curve) {
    double *values = (double *)curve->values.data;
    size_t count = curve->values.size / sizeof *values, width = cb_channel_width(motion->kind);
    bool cubic = curve->curve == CB_CURVE_CUBIC;
    cb_bytes room = {0};
    float *floats = cb_draft_extend(glb->draft, &room, count, sizeof *floats);
    for (size_t i = 0; floats && i < count; i++) {
        if (motion->kind != CB_WEIGHT && i % width == 0) {
            place_value(glb, node, motion->kind, cubic && i / width % 3 != 1, &values[i]);
        }
        floats[i] = cb_glb_float(glb, values[i]);
    }
    cb_glb_use use = cubic ? CB_GLB_CUBIC_KEYS : CB_GLB_KEYS;
    int accessor =
        cb_glb_add_accessor(glb, (cb_glb_array){use, CB_GLB_FLOAT, count / width, width, floats});
    cb_draft_release(glb->draft, &room);
    return accessor;
}

static void add_channel(animation *a, int index, const cb_glb_motion *motion,
                        const cb_glb_curve *curve) {
    static const char *const curves[] = {
        [CB_CURVE_LINEAR] = "LINEAR", [CB_CURVE_STEP] = "STEP", [CB_CURVE_CUBIC] = "CUBICSPLINE"};
    cb_glb *glb = a->tree->glb;
    size_t keys = curve->times.size / sizeof(float);
    int input = cb_glb_add_accessor(
        glb, (cb_glb_array){CB_GLB_TIMES, CB_GLB_FLOAT, keys, 1, curve->times.data});
    int output = add_values(glb, cb_glb_node_at(a->tree, index), motion, curve);
    const char *comma = a->count > 0 ? "," : "";
    cb_glb_print(glb, &a->samplers, "%s{\"input\":%d,\"output\":%d,\"interpolation\":\"%s\"}",
                 comma, input, output, curves[curve->curve]);
    cb_glb_print(glb, &a->channels, "%s{\"sampler\":%d,\"target\":{\"node\":%d,\"path\":\"%s\"}}",
                 comma, a->count, index, cb_glb_paths[motion->kind]);
    a->count++;
}

// Whether the curve only ever holds what its node has anyway.
static bool adds_nothing(cb_draft *draft, const cb_glb_actor *actor, cb_glb_motion motion,
                         const cb_glb_curve *curve) {
    const double *values = (const double *)curve->values.data;
    cb_bytes room = {0};
    double *still = cb_draft_extend(draft, &room, motion.width, sizeof *still);
    if (!still) {
        return true;
    }
    motion.figure = &actor->still;
    cb_glb_sample(&motion, actor->still_time, still);
    bool idle = curve->curve != CB_CURVE_CUBIC;
    for (size_t i = 0; idle && i < curve->values.size / sizeof *values; i += motion.width) {
        idle = cb_glb_alike(&motion, still, &values[i]);
    }
    cb_draft_release(draft, &room);
    return idle;
}

static bool is_driven(const cb_figure *figure, int joint) {
    return joint != CB_NONE && figure->model->joints[joint].drive &&
           !cb_figure_holds(figure, joint);
}

static double tolerance_for(const cb_glb_node *node, const cb_figure *figure,
                            cb_channel_kind kind) {
    double length = node->actor->bone_length > 0 ? node->actor->bone_length : 1;
    return TOLERANCE * (kind == CB_TRANSLATION ? length : 1) *
           (is_driven(figure, node->joint) ? DRIVE_LEEWAY : 1);
}

static void trace_channel(animation *a, int index, const cb_figure *figure, cb_channel_kind kind,
                          bool even_if_idle) {
    cb_draft *draft = a->tree->glb->draft;
    const cb_glb_node *node = cb_glb_node_at(a->tree, index);
    cb_glb_motion motion = {.figure = figure,
                            .kind = kind,
                            .target = kind == CB_WEIGHT ? node->first_morph : node->joint,
                            .width = kind == CB_WEIGHT ? (size_t)node->morph_count
                                                       : cb_channel_width(kind),
                            .start = a->start,
                            .end = a->end,
                            .tolerance = tolerance_for(node, figure, kind)};
    cb_glb_curve curve = {0};
    cb_glb_trace(draft, &motion, &curve);
    if (cb_draft_ok(draft) && (even_if_idle || !adds_nothing(draft, node->actor, motion, &curve))) {
        add_channel(a, index, &motion, &curve);
    }
    cb_draft_release(draft, &curve.times);
    cb_draft_release(draft, &curve.values);
}

static bool may_move(const cb_figure *figure, const cb_glb_node *node) {
    return cb_figure_holds(figure, node->joint) || node->actor->still.posed[node->joint] ||
           figure->model->joints[node->joint].drive;
}

static void trace_node(animation *a, int index, const cb_figure *figure) {
    const cb_glb_node *node = cb_glb_node_at(a->tree, index);
    bool moves = node->joint != CB_NONE && may_move(figure, node);
    for (cb_channel_kind kind = CB_TRANSLATION; moves && kind < CB_WEIGHT; kind++) {
        trace_channel(a, index, figure, kind, false);
    }
    if (node->morph_count > 0 &&
        node->first_morph + node->morph_count <= figure->model->morph_count) {
        trace_channel(a, index, figure, CB_WEIGHT, false);
    }
}

// `only` is the one actor that plays, as `stand_in`; or both are NULL for the whole scene. An
// animation needs a channel, so one in which nothing moves holds a joint still.
static void trace_nodes(animation *a, const cb_glb_actor *only, const cb_figure *stand_in) {
    cb_draft *draft = a->tree->glb->draft;
    int end = only ? only->end_node : cb_glb_node_count(a->tree), any_joint = CB_NONE;
    for (int i = only ? only->first_node : 0; i < end && cb_draft_spend(draft, 1); i++) {
        const cb_glb_node *node = cb_glb_node_at(a->tree, i);
        if (node->actor && node->actor->figure && (!only || node->actor == only)) {
            trace_node(a, i, only ? stand_in : node->actor->figure);
            any_joint = any_joint == CB_NONE && node->joint != CB_NONE ? i : any_joint;
        }
    }
    if (a->count == 0 && any_joint != CB_NONE) {
        const cb_figure *figure = cb_glb_node_at(a->tree, any_joint)->actor->figure;
        trace_channel(a, any_joint, only ? stand_in : figure, CB_ROTATION, true);
    }
}

static void write_animation(animation *a, const char *name) {
    cb_glb *glb = a->tree->glb;
    cb_bytes text = {0};
    if (a->count > 0) {
        cb_glb_key(glb, &text, "name");
        cb_glb_string(glb, &text, name);
        cb_glb_print(glb, &text, ",\"channels\":[");
        cb_draft_append(glb->draft, &text, a->channels.data, a->channels.size);
        cb_glb_print(glb, &text, "],\"samplers\":[");
        cb_draft_append(glb->draft, &text, a->samplers.data, a->samplers.size);
        cb_glb_print(glb, &text, "]");
        cb_glb_add(glb, CB_GLB_ANIMATIONS, &text);
    }
    cb_draft_release(glb->draft, &a->channels);
    cb_draft_release(glb->draft, &a->samplers);
}

// ---- A model's own clips ----

// The model alone, with none of the figure's pose.
static bool make_stand_in(cb_draft *draft, const cb_figure *figure, cb_figure *stand_in) {
    const cb_model *model = figure->model;
    *stand_in = cb_glb_without_motion(figure);
    stand_in->posed = cb_draft_allocate(draft, (size_t)model->joint_count, sizeof(bool));
    stand_in->weights = cb_draft_allocate(draft, (size_t)model->morph_count, sizeof(double));
    for (int i = 0; stand_in->weights && i < model->morph_count; i++) {
        stand_in->weights[i] = NAN;
    }
    return cb_draft_ok(draft);
}

// They are written once, for the first figure of the model. `played` is the scene's animation.
static void write_own_clips(const cb_glb_tree *tree, const cb_glb_actor *actor,
                            const cb_named_clip *played) {
    cb_draft *draft = tree->glb->draft;
    const cb_model_origin *origin = &actor->model->origin;
    char key[48];
    snprintf(key, sizeof key, "clips %p", (const void *)origin->clips);
    cb_figure stand_in;
    if (origin->clip_count == 0 || cb_draft_recall(draft, key) >= 0 ||
        !make_stand_in(draft, actor->figure, &stand_in)) {
        return;
    }
    cb_draft_remember(draft, key, 0);
    for (const cb_named_clip *own = origin->clips; own < origin->clips + origin->clip_count;
         own++) {
        if (own != played) {
            animation a = {tree, .end = own->clip->duration};
            stand_in.clip = own->clip;
            trace_nodes(&a, actor, &stand_in);
            write_animation(&a, own->name);
        }
    }
}

// If one figure has all the motion, and that is a clip of its model.
static const cb_named_clip *find_played(const cb_glb_actor *const *actors, size_t count) {
    const cb_figure *mover = NULL;
    for (size_t i = 0; i < count; i++) {
        if (mover && actors[i]->figure->clip) {
            return NULL;
        }
        mover = actors[i]->figure->clip ? actors[i]->figure : mover;
    }
    for (int i = 0; mover && i < mover->model->origin.clip_count; i++) {
        if (mover->model->origin.clips[i].clip == mover->clip) {
            return &mover->model->origin.clips[i];
        }
    }
    return NULL;
}

// Cloth is what makes a long motion slow to trace, so too much of it is refused at once.
static bool affords_cloth(const cb_glb_tree *tree) {
    double joints = 0;
    for (int i = 0; i < cb_glb_node_count(tree); i++) {
        const cb_glb_node *node = cb_glb_node_at(tree, i);
        const cb_figure *figure = node->actor ? node->actor->figure : NULL;
        joints += figure && figure->clip && is_driven(figure, node->joint);
    }
    return cb_draft_affords(tree->glb->draft, joints * (tree->def.end - tree->def.start) *
                                                  DRIVE_LOOKS * CB_DRIVE_COST);
}

void cb_glb_write_animations(const cb_glb_tree *tree) {
    const cb_glb_actor *const *actors = (const cb_glb_actor *const *)tree->actors.data;
    size_t count = tree->actors.size / sizeof(void *);
    const cb_named_clip *played = NULL;
    if (tree->def.end > tree->def.start && affords_cloth(tree)) {
        animation a = {tree, .start = tree->def.start, .end = tree->def.end};
        played = find_played(actors, count);
        trace_nodes(&a, NULL, NULL);
        write_animation(&a, played ? played->name : "scene");
    }
    for (size_t i = 0; tree->def.own_clips && i < count; i++) {
        write_own_clips(tree, actors[i], played);
    }
}
