#include "rigs.h"

#include "math/space.h"
#include "scene/builder.h"
#include "scene/person/person.h"
#include "support/testing.h"

#include <stdio.h>

enum { HIPS, SPINE, NECK, HEAD, COLLAR, UPPER_ARM, THIGH = UPPER_ARM + 3, TOE = THIGH + 3, OTHER };

// "%s" is the side.
static const char *const NAMES[][OTHER] = {
    [MIXAMO] = {"mixamorig:Hips", "mixamorig:Spine", "mixamorig:Neck", "mixamorig:Head",
                "mixamorig:%sShoulder", "mixamorig:%sArm", "mixamorig:%sForeArm",
                "mixamorig:%sHand", "mixamorig:%sUpLeg", "mixamorig:%sLeg", "mixamorig:%sFoot",
                "mixamorig:%sToeBase"},
    [RIGIFY] = {"DEF-spine", "DEF-spine", "DEF-spine", "DEF-spine", "DEF-shoulder.%.1s",
                "DEF-upper_arm.%.1s", "DEF-forearm.%.1s", "DEF-hand.%.1s", "DEF-thigh.%.1s",
                "DEF-shin.%.1s", "DEF-foot.%.1s", "DEF-toe.%.1s"},
    [BLOCKS] = {"waist", "body", "neck", "head", "pad%s", "arm%s", "arm%sBend", "fist%s", "leg%s",
                "leg%sBend", "boot%s", "cap%s"},
};

typedef struct maker {
    rig_def def;
    rig rig;
    cb_builder builder;
    cb_mat4 frames[32]; // of the open joints, in the armature
    int depth;
    uint64_t seed;
} maker;

static cb_mat4 inverse(cb_mat4 m) {
    assert_true(cb_mat4_inverse(m, &m));
    return m;
}

static int open_frame(maker *m, const char *name, cb_mat4 frame) {
    char unique[96];
    int joint = m->builder.model.joint_count;
    bool is_nameless = m->def.names >= NAMELESS;
    snprintf(unique, sizeof unique, "%s.%03d", is_nameless ? "node" : name, joint);
    cb_mat4 local = cb_mat4_mul(inverse(m->frames[m->depth]), frame);
    cb_builder_open(&m->builder,
                    &(cb_node_def){.name = unique, .joint = true, .transform = &local});
    m->frames[++m->depth] = frame;
    return joint;
}

static void close_to(maker *m, int depth) {
    for (; m->depth > depth; m->depth--) {
        cb_builder_close(&m->builder);
    }
}

static void add_box(maker *m, cb_vec3 from, cb_vec3 to, double radius) {
    if (m->def.no_meshes || radius == 0) {
        return;
    }
    int depth = m->depth;
    if (m->def.mesh_nodes) {
        open_frame(m, "Cube", cb_mat4_translate(cb_vec3_add(to, (cb_vec3){0.1, 0.05, -0.2})));
    }
    cb_vec3 bone = cb_vec3_sub(to, from);
    cb_mat4 box = cb_mat4_mul(cb_mat4_translate(cb_vec3_lerp(from, to, 0.5)),
                              cb_mat4_from_quat(cb_quat_between((cb_vec3){0, 1, 0}, bone)));
    box = cb_mat4_mul(box, cb_mat4_scale((cb_vec3){radius, cb_vec3_length(bone) / 2, radius}));
    box = cb_mat4_mul(inverse(m->frames[m->depth]), box);
    cb_builder_add(&m->builder, &(cb_node_def){.transform = &box, .mesh = m->builder.scene->cube});
    close_to(m, depth);
}

// Leaves the joint open.
static int open_bone(maker *m, int kind, int side, cb_vec3 from, cb_vec3 to, double radius) {
    char name[64] = "extra";
    if (kind != OTHER && m->def.names < NAMELESS) {
        snprintf(name, sizeof name, NAMES[m->def.names][kind], side ? "Right" : "Left");
    }
    cb_quat axes = cb_quat_identity();
    if (m->def.rolled_bones) {
        axes = cb_quat_mul(
            cb_quat_between((cb_vec3){0, 1, 0}, cb_vec3_sub(to, from)),
            cb_quat_from_axis_angle((cb_vec3){0, 1, 0}, random_between(&m->seed, -3, 3)));
    }
    cb_mat4 frame = cb_mat4_mul(cb_mat4_translate(from), cb_mat4_from_quat(axes));
    frame =
        cb_mat4_mul(frame, cb_mat4_scale((cb_vec3){side && m->def.mirrored_side ? -1 : 1, 1, 1}));
    int joint = open_frame(m, name, frame);
    add_box(m, from, to, radius);
    return joint;
}

// The start, middle and tip of a limb.
static void lay_limb(const maker *m, int limb, cb_vec3 points[3]) {
    static const cb_vec3 arms[RIG_RESTS][2] = {{{1, 0, 0}, {1, 0, 0}},
                                               {{1, -1, 0}, {1, -1, 0.2}},
                                               {{0, -1, 0}, {0, -1, 0}},
                                               {{1, -2, -1}, {0, -1, 2}}};
    static const cb_vec3 legs[2] = {{0, -1, 0.3}, {0, -1, -0.3}};
    bool is_leg = limb >= 2;
    points[0] = is_leg ? (cb_vec3){0.1, 0.92, 0} : (cb_vec3){0.22, 1.45, 0};
    for (int i = 0; i < 2; i++) {
        cb_vec3 way = !is_leg ? arms[m->def.rest][m->def.one_piece ? 0 : i]
                      : m->def.rest == REST_BENT && !m->def.one_piece ? legs[i]
                                                                      : (cb_vec3){0, -1, 0};
        points[i + 1] =
            cb_vec3_add_scaled(points[i], is_leg ? way : cb_vec3_normalize(way),
                               is_leg ? (m->def.one_piece ? 0.46 : 0.42) : 0.29 - 0.03 * i);
    }
    for (int i = 0; i < 3 && limb % 2; i++) {
        points[i].x = -points[i].x;
    }
}

static void add_foot(maker *m, int limb, cb_vec3 ankle) {
    cb_vec3 heel = {ankle.x, 0.04, -0.05}, ball = {ankle.x, 0.04, 0.13}, toe = {ankle.x, 0.04, 0.2};
    m->rig.joints[limb][2] = open_bone(m, THIGH + 2, limb % 2, ankle, ball, 0);
    add_box(m, heel, ball, 0.04);
    open_bone(m, TOE, limb % 2, ball, toe, 0.04);
}

static void add_hand(maker *m, int limb, const cb_vec3 points[3]) {
    cb_vec3 way = cb_vec3_scale(cb_vec3_sub(points[2], points[1]), 0.3);
    cb_vec3 knuckle = cb_vec3_add(points[2], way);
    m->rig.joints[limb][2] = open_bone(m, UPPER_ARM + 2, limb % 2, points[2], knuckle, 0.03);
    for (int finger = 0, depth = m->depth; finger < 4 && m->def.fingers; finger++) {
        cb_vec3 at = cb_vec3_add(knuckle, (cb_vec3){0, 0, 0.02 * finger - 0.03});
        for (int i = 0; i < 2; i++) {
            open_bone(m, OTHER, limb % 2, cb_vec3_add_scaled(at, way, i / 2.0),
                      cb_vec3_add_scaled(at, way, (i + 1) / 2.0), 0.008);
        }
        close_to(m, depth);
    }
}

static void add_limb(maker *m, int limb) {
    int depth = m->depth, side = limb % 2, kind = limb < 2 ? UPPER_ARM : THIGH;
    int *joints = m->rig.joints[limb];
    cb_vec3 points[3];
    lay_limb(m, limb, points);
    if (m->def.one_piece) {
        joints[1] = joints[2] = CB_NONE;
        joints[0] = m->rig.last_bones[limb] = open_bone(m, kind, side, points[0], points[2], 0.06);
    } else if (limb < 2) {
        open_bone(m, COLLAR, side, (cb_vec3){points[0].x / 5, 1.43, 0}, points[0], 0.03);
    }
    for (int i = 0; i < 2 && !m->def.one_piece; i++) {
        cb_vec3 half =
            m->def.twist_bones ? cb_vec3_lerp(points[i], points[i + 1], 0.5) : points[i + 1];
        joints[i] = m->rig.last_bones[limb] = open_bone(m, kind + i, side, points[i], half, 0.04);
        if (m->def.twist_bones) {
            open_bone(m, kind + i, side, half, points[i + 1], 0.04);
        }
    }
    int last = m->depth - (m->def.twist_bones && !m->def.one_piece);
    m->rig.tips[limb] = cb_mat4_apply_point(inverse(m->frames[last]), points[2]);
    if (!m->def.one_piece && limb < 2) {
        add_hand(m, limb, points);
    } else if (!m->def.one_piece && !m->def.loose_feet) {
        add_foot(m, limb, points[2]);
    }
    close_to(m, depth);
}

static void add_trunk(maker *m) {
    int depth = m->depth, count = m->def.long_spine ? 4 : 1;
    open_bone(m, HIPS, 0, (cb_vec3){0, 0.96, 0}, (cb_vec3){0, 1.05, 0}, 0.12);
    close_to(m, m->def.no_hierarchy ? depth : m->depth);
    add_limb(m, 3);
    add_limb(m, 2);
    for (int i = 0; i < count; i++) {
        open_bone(m, SPINE, 0, (cb_vec3){0, 1.05 + 0.44 * i / count, 0},
                  (cb_vec3){0, 1.05 + 0.44 * (i + 1) / count, 0}, 0.12);
    }
    close_to(m, m->def.no_hierarchy ? depth : m->depth);
    add_limb(m, 0);
    add_limb(m, 1);
    for (int i = 0; i < count / 2; i++) {
        open_bone(m, NECK, 0, (cb_vec3){0, 1.49 + 0.04 * i, 0}, (cb_vec3){0, 1.53 + 0.04 * i, 0},
                  0.04);
    }
    m->rig.head = open_bone(m, HEAD, 0, (cb_vec3){0, 1.57, 0}, (cb_vec3){0, 1.8, 0}, 0.1);
    close_to(m, depth);
}

static void add_loose_joints(maker *m) {
    for (int limb = 2, depth = m->depth; limb < 4; limb++) {
        cb_vec3 points[3];
        lay_limb(m, limb, points);
        if (m->def.loose_feet) {
            add_foot(m, limb, points[2]);
            close_to(m, depth);
        }
        for (int i = 0; i < 3 && m->def.ik_helpers;
             i++) { // a copy of the leg, as control rigs have
            open_bone(m, THIGH + i, limb % 2, points[i], (cb_vec3){0}, 0);
        }
        close_to(m, depth);
    }
}

static void declare_bones(const rig *r, cb_model *model) {
    static const char *const names[4][3] = {{"leftUpperArm", "leftLowerArm", "leftHand"},
                                            {"rightUpperArm", "rightLowerArm", "rightHand"},
                                            {"leftUpperLeg", "leftLowerLeg", "leftFoot"},
                                            {"rightUpperLeg", "rightLowerLeg", "rightFoot"}};
    for (int i = 0; i < 12; i++) {
        model->joints[r->joints[i / 3][i % 3]].humanoid = names[i / 3][i % 3];
    }
    model->joints[r->head].humanoid = "head";
}

rig rig_create(cb_scene *scene, rig_def def) {
    maker m = {def, .builder = cb_builder_begin(scene, "rig"), .frames = {cb_mat4_identity()},
               .seed = 9};
    cb_vec3 scale = def.scale.x ? def.scale : (cb_vec3){1, 1, 1};
    m.rig.axes = cb_quat_from_euler(
        (cb_euler){cb_vec3_scale(def.turn, CB_PI / 180), CB_EULER_XYZ, CB_AXES_FIXED});
    m.rig.leg = (def.one_piece ? 0.92 : 0.84) * scale.y;
    cb_mat4 armature = cb_mat4_mul(cb_mat4_from_quat(m.rig.axes), cb_mat4_scale(scale));
    cb_builder_open(
        &m.builder,
        &(cb_node_def){.name = "Armature", .joint = !def.no_hierarchy, .transform = &armature});
    add_loose_joints(&m);
    add_trunk(&m);
    cb_model *model = cb_builder_end(&m.builder, NULL);
    assert_true(model && model->joint_count <= MOST_RIG_JOINTS);
    model->origin.is_file = true;
    if (def.names == VRM_MAP) {
        declare_bones(&m.rig, model);
    }
    m.rig.model = model;
    return m.rig;
}

rig_def rig_any(uint64_t *seed) {
    static const cb_vec3 turns[] = {{0, 0, 0}, {0, 180, 0}, {90, 0, 0}, {0, 70, 0}};
    static const cb_vec3 scales[] = {{1, 1, 1}, {0.01, 0.01, 0.01}, {100, 100, 100}, {1.3, 1, 0.8}};
    uint64_t bits = random_bits(seed);
    rig_def def = {(rig_names)(bits % RIG_NAMES),
                   (rig_rest)(bits >> 8 & 3),
                   turns[bits >> 10 & 3],
                   scales[bits >> 12 & 3],
                   .rolled_bones = bits >> 14 & 1,
                   .mirrored_side = bits >> 15 & 1,
                   .long_spine = bits >> 16 & 1,
                   .fingers = bits >> 17 & 1,
                   .ik_helpers = bits >> 18 & 1,
                   .mesh_nodes = (bits >> 19 & 3) == 0,
                   .no_hierarchy = (bits >> 21 & 3) == 0};
    def.one_piece = def.names != VRM_MAP && (bits >> 23 & 3) == 0;
    def.loose_feet = def.names != VRM_MAP && !def.one_piece && (bits >> 25 & 3) == 0;
    def.twist_bones = bits >> 27 & 1;
    def.no_hierarchy &= def.scale.x == def.scale.y;
    if ((def.one_piece || def.loose_feet) &&
        def.names == NAMELESS) { // no toes tell its front from its back
        def.turn = turns[0];
    }
    return def;
}

rig rig_of_person(cb_scene *scene) {
    rig r = {cb_person_create(scene, NULL, CB_ARMS_AUTO, NULL), .head = 1,
             .axes = cb_quat_identity(), .leg = 10};
    for (int limb = 0; limb < 4; limb++) {
        for (int i = 0; i < 3; i++) {
            r.joints[limb][i] = 2 + 3 * limb + i;
        }
        r.last_bones[limb] = r.joints[limb][1];
        r.tips[limb] = (cb_vec3){0, -4, 0};
    }
    return r;
}

void rig_pose(posed_rig *posed, const rig *r, const cb_joint_pose *pose) {
    posed->rig = r;
    cb_model_joint_matrices(r->model, pose, posed->matrices);
    for (int j = 0; j < r->model->joint_count; j++) {
        posed->matrices[j] =
            cb_mat4_mul(cb_mat4_from_quat(cb_quat_conjugate(r->axes)), posed->matrices[j]);
    }
}

void rig_play(posed_rig *posed, const rig *r, const cb_clip *clip, double time) {
    cb_joint_pose pose[MOST_RIG_JOINTS];
    for (int j = 0; j < r->model->joint_count; j++) {
        pose[j] = cb_clip_sample(clip, j, time);
    }
    rig_pose(posed, r, pose);
}

cb_vec3 rig_point(const posed_rig *posed, int limb, int which) {
    const rig *r = posed->rig;
    return which == 2 ? cb_mat4_apply_point(posed->matrices[r->last_bones[limb]], r->tips[limb])
                      : cb_mat4_column(posed->matrices[r->joints[limb][which]], 3);
}

double rig_lowest(const posed_rig *posed, int top) {
    const cb_model *model = posed->rig->model;
    int first = top == CB_NONE ? 0 : model->joints[top].node;
    double lowest = INFINITY;
    for (int n = first; n < (top == CB_NONE ? model->node_count : model->nodes[first].end); n++) {
        const cb_node *node = &model->nodes[n];
        for (int i = 0; i < 8 && node->mesh; i++) {
            cb_vec3 corner = cb_bounds_corner(cb_mesh_bounds(node->mesh), i);
            corner = node->joint == CB_NONE ? cb_mat4_apply_point(node->transform, corner) : corner;
            lowest = fmin(lowest, cb_mat4_apply_point(posed->matrices[node->part], corner).y);
        }
    }
    return lowest;
}
