// The `skeleton` model. Its joints are the file's, with the file's rotations untouched. One node
// above them stands the figure up, and every length is scaled alike.
#include "scene/mocap/mocap.h"

#include "scene/builder.h"
#include "scene/mocap/doubt.h"
#include "scene/mocap/parts.h"
#include "scene/mocap/rows.h"

#include <math.h>

// In the model's units.
#define HEIGHT 32.0
#define THICKEST_BONE 0.62 // from its axis
#define THINNEST_BONE 0.09
#define SKULL 1.75

typedef struct skeleton {
    cb_study study;
    cb_body body;
    bool has_body;
    cb_stance stance;
    double scale;
    int trunk; // the joint that all four limbs hang from, or CB_NO_JOINT
} skeleton;

typedef struct palette {
    const cb_surface *sides[CB_BODY_MIDDLE + 1], *knuckle;
} palette;

static bool prepare_skeleton(skeleton *s, cb_scene *scene, const cb_motion *motion,
                             cb_error *error) {
    *s = (skeleton){.body = cb_body_unknown(), .trunk = CB_NO_JOINT};
    if (!cb_study_create(&s->study, motion, &scene->store.budget, error)) {
        return false;
    }
    s->has_body = cb_body_find(&s->study, &s->body) && !cb_is_a_hand(&s->study, &s->body);
    s->stance = cb_stance_find(&s->study, s->has_body ? &s->body : NULL);
    s->scale = HEIGHT / s->stance.height;
    for (int limb = 0; limb < CB_BODY_LIMBS && s->has_body; limb++) {
        int upper = s->body.limbs[limb].joints[CB_UPPER];
        s->trunk = limb == 0 ? upper : cb_study_fork(&s->study, s->trunk, upper);
    }
    return true;
}

// Where the joint sits within its parent when the clip does not move it.
static cb_vec3 rest_offset(const skeleton *s, int joint) {
    cb_vec3 offset = s->study.bones[joint].offset;
    if (cb_study_parent(&s->study, joint) == CB_NO_JOINT) {
        offset = cb_study_pose(&s->study, 0)[joint].position;
    }
    return offset;
}

// ---- The model ----

static bool is_above_the_body(const skeleton *s, int joint) {
    return s->trunk != CB_NO_JOINT && joint != s->trunk &&
           cb_study_contains(&s->study, joint, s->trunk);
}

// False for the link from a reference root to the hips, and for one that keeps changing.
static bool is_a_bone(const skeleton *s, int joint) {
    const cb_bone *bone = &s->study.bones[joint];
    int parent = cb_study_parent(&s->study, joint);
    bool is_steady = bone->drift <= bone->length / 4 || bone->drift * s->scale < 1;
    return parent != CB_NO_JOINT && is_steady && !is_above_the_body(s, parent);
}

static double bone_radius(const skeleton *s, int joint) {
    double radius = is_a_bone(s, joint) ? s->study.bones[joint].length * s->scale / 5 : 0;
    bool is_of_a_hand = false;
    for (int limb = CB_ARMS; limb < CB_LEGS && s->has_body; limb++) {
        int wrist = s->body.limbs[limb].joints[CB_END];
        is_of_a_hand |= joint != wrist && cb_study_contains(&s->study, wrist, joint);
    }
    radius *= is_of_a_hand ? 0.6 : 1;
    return radius < THINNEST_BONE ? THINNEST_BONE : radius < THICKEST_BONE ? radius : THICKEST_BONE;
}

static cb_body_side side_of(const skeleton *s, int joint) {
    for (int limb = 0; limb < CB_BODY_LIMBS && s->has_body; limb++) {
        if (cb_study_contains(&s->study, s->body.limbs[limb].joints[CB_UPPER], joint)) {
            return (cb_body_side)(limb % 2);
        }
    }
    return s->has_body ? CB_BODY_MIDDLE : s->study.bones[joint].name.side;
}

static void add_box(cb_builder *builder, cb_vec3 centre, cb_quat axes, cb_vec3 half_size,
                    const cb_surface *material) {
    cb_mat4 box = cb_mat4_mul(cb_mat4_mul(cb_mat4_translate(centre), cb_mat4_from_quat(axes)),
                              cb_mat4_scale(half_size));
    cb_builder_add(
        builder,
        &(cb_node_def){.transform = &box, .mesh = builder->scene->cube, .material = material});
}

static void add_skull(cb_builder *builder, const skeleton *s, const palette *colors) {
    cb_quat axes = cb_part_mounts_find(&s->study, &s->body, &s->stance).head.axes;
    add_box(builder, cb_quat_apply(axes, (cb_vec3){0, 0.8 * SKULL, 0.15 * SKULL}), axes,
            (cb_vec3){0.9 * SKULL, SKULL, SKULL}, colors->sides[CB_BODY_MIDDLE]);
    for (int side = -1; side <= 1; side += 2) {
        cb_vec3 eye = {0.4 * SKULL * side, 0.9 * SKULL, 1.15 * SKULL};
        add_box(builder, cb_quat_apply(axes, eye), axes, (cb_vec3){0.3, 0.36, 0.08},
                colors->knuckle);
    }
}

// A box to each child, and a slightly larger cube on the joint that hides where they meet.
static void add_bones(cb_builder *builder, const skeleton *s, int joint, const palette *colors) {
    const cb_bone *bones = s->study.bones;
    bool has_skull = s->has_body && joint == s->body.head;
    double knuckle = bone_radius(s, joint);
    cb_quat axes = cb_quat_identity();
    for (int child = joint + 1; child < bones[joint].subtree_end;
         child = bones[child].subtree_end) {
        bool is_end_site = !s->study.motion->joints[child].name;
        if (bones[child].length == 0 || !is_a_bone(s, child) || (has_skull && is_end_site)) {
            continue;
        }
        cb_vec3 half = cb_vec3_scale(bones[child].offset, s->scale / 2);
        double radius = bone_radius(s, child);
        axes = cb_quat_between((cb_vec3){0, half.y < 0 ? -1 : 1, 0}, half);
        add_box(builder, half, axes, (cb_vec3){radius, cb_vec3_length(half), radius},
                colors->sides[side_of(s, joint)]);
        knuckle = radius > knuckle ? radius : knuckle;
    }
    if (has_skull) {
        add_skull(builder, s, colors);
    } else if (!s->has_body || knuckle > THINNEST_BONE) {
        knuckle = knuckle > THINNEST_BONE ? knuckle : THICKEST_BONE;
        bool stands_out = knuckle == THICKEST_BONE; // dark ones would stripe a spine or a tail
        knuckle *= 1.2;
        add_box(builder, (cb_vec3){0}, axes, (cb_vec3){knuckle, knuckle, knuckle},
                stands_out ? colors->knuckle : colors->sides[side_of(s, joint)]);
    }
}

static void add_joints(cb_builder *builder, const skeleton *s, const palette *colors) {
    const cb_motion *motion = s->study.motion;
    int open = CB_NO_JOINT;
    for (int j = 0; j < motion->joint_count; j++) {
        if (!motion->joints[j].name) {
            continue;
        }
        for (; open != motion->joints[j].parent; open = motion->joints[open].parent) {
            cb_builder_close(builder);
        }
        cb_mat4 at = cb_mat4_translate(cb_vec3_scale(rest_offset(s, j), s->scale));
        cb_builder_open(
            builder,
            &(cb_node_def){.name = motion->joints[j].name, .joint = true, .transform = &at});
        add_bones(builder, s, j, colors);
        open = j;
    }
}

static bool add_palette(cb_scene *scene, palette *colors, cb_error *error) {
    const cb_color values[] = {
        {64, 150, 235, 255}, {245, 130, 60, 255}, {240, 232, 214, 255}, {66, 72, 92, 255}};
    const cb_surface **slots[] = {&colors->sides[CB_BODY_LEFT], &colors->sides[CB_BODY_RIGHT],
                                  &colors->sides[CB_BODY_MIDDLE], &colors->knuckle};
    for (int i = 0; i < 4; i++) {
        cb_material material = cb_material_default();
        material.color = values[i];
        *slots[i] = cb_scene_add_material(scene, &material, error);
        if (!*slots[i]) {
            return false;
        }
    }
    return true;
}

cb_model *cb_skeleton_model(cb_scene *scene, const cb_motion *motion, cb_error *error) {
    palette colors;
    skeleton s;
    if (!add_palette(scene, &colors, error) || !prepare_skeleton(&s, scene, motion, error)) {
        return NULL;
    }
    cb_mat4 stand = cb_mat4_mul(cb_mat4_from_quat(s.stance.rotation),
                                cb_mat4_translate(cb_vec3_scale(s.stance.origin, -s.scale)));
    stand = cb_mat4_mul(cb_mat4_translate((cb_vec3){0, THICKEST_BONE / 2, 0}), stand);
    cb_builder builder = cb_builder_begin(scene, "skeleton");
    cb_builder_open(&builder, &(cb_node_def){.transform = &stand});
    add_joints(&builder, &s, &colors);
    cb_study_destroy(&s.study);
    return cb_builder_end(&builder, error);
}

// ---- The clip ----

static bool bake_joint(const skeleton *s, int joint, cb_clip *clip, int track_index,
                       cb_error *error) {
    const cb_motion *motion = s->study.motion;
    const cb_motion_joint *source = &motion->joints[joint];
    bool moves = false;
    for (int c = 0; c < source->channel_count; c++) {
        moves |= source->channels[c] <= CB_Z_POSITION;
    }
    size_t count = source->channel_count > 0 ? motion->frame_count : 1;
    cb_channel *turns = cb_clip_add_rows(clip, track_index, CB_ROTATION, count, error);
    cb_channel *offsets =
        turns && moves ? cb_clip_add_rows(clip, track_index, CB_TRANSLATION, count, error) : NULL;
    if (!turns || (moves && !offsets)) {
        return false;
    }
    cb_vec3 rest = rest_offset(s, joint);
    for (size_t row = 0; row < count; row++) {
        cb_rigid local = cb_motion_local(motion, joint, row);
        turns->values.rotations[row] = local.rotation;
        if (offsets) {
            cb_vec3 offset = cb_vec3_scale(cb_vec3_sub(local.position, rest), s->scale);
            offsets->values.vectors[row] = offset;
            clip->travel = fmax(clip->travel, cb_vec3_length(offset));
        }
    }
    return true;
}

cb_clip *cb_skeleton_clip(cb_scene *scene, const cb_motion *motion, cb_error *error) {
    skeleton s;
    if (!prepare_skeleton(&s, scene, motion, error)) {
        return NULL;
    }
    int count = 0;
    for (int j = 0; j < motion->joint_count; j++) {
        count += motion->joints[j].name != NULL;
    }
    cb_clip *clip = cb_scene_add_timed_clip(scene, cb_timing_of_motion(&s.study), count, error);
    for (int j = 0, track = 0; clip && j < motion->joint_count; j++) {
        if (motion->joints[j].name && !bake_joint(&s, j, clip, track++, error)) {
            clip = NULL;
        }
    }
    cb_study_destroy(&s.study);
    return clip;
}
