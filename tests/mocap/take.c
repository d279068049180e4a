// Writing the actor as a BVH file.
#include "actor.h"

#include "support/testing.h"

#include <stdio.h>
#include <string.h>

typedef struct family {
    const char *prefixes[2], *suffixes[2];
    const char *names[TOE + 1];
} family;

// clang-format off
static const family FAMILIES[MEANINGLESS_NAMES] = {
    {{"Left", "Right"}, {"", ""}, {"Hips", "Spine", "Spine1", "Neck", "Head",
        "Shoulder", "Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot", "ToeBase"}},
    {{"rig:Left", "rig:Right"}, {"", ""}, {"rig:Hips", "rig:Spine", "rig:Spine1", "rig:Neck", "rig:Head",
        "Shoulder", "Arm", "ForeArm", "Hand", "UpLeg", "Leg", "Foot", "ToeBase"}},
    {{"Left", "Right"}, {"", ""}, {"Hips", "Chest", "Chest2", "Neck", "Head",
        "Collar", "Shoulder", "Elbow", "Wrist", "Hip", "Knee", "Ankle", "Toe"}},
    {{"l", "r"}, {"", ""}, {"hip", "abdomen", "chest", "neck", "head",
        "Collar", "Shldr", "ForeArm", "Hand", "Thigh", "Shin", "Foot", "Toe"}},
    {{"L_", "R_"}, {"", ""}, {"Pelvis", "Spine1", "Spine2", "Neck", "Head",
        "Collar", "Shoulder", "Elbow", "Wrist", "Hip", "Knee", "Ankle", "Foot"}},
    {{"", ""}, {".L", ".R"}, {"hips", "spine", "chest", "neck", "head",
        "shoulder", "upper_arm", "forearm", "hand", "thigh", "shin", "foot", "toe"}},
    {{"", ""}, {"_L", "_R"}, {"Hips", "Spine", "Chest", "Neck", "Head",
        "Shoulder", "UpperArm", "LowerArm", "Hand", "UpperLeg", "LowerLeg", "Foot", "Toes"}},
    {{"l_", "r_"}, {"", ""}, {"root", "torso_1", "torso_2", "neck_1", "head",
        "shoulder", "up_arm", "low_arm", "hand", "up_leg", "low_leg", "foot", "toes"}},
    {{"Bip01 L ", "Bip01 R "}, {"", ""}, {"Bip01", "Bip01 Spine", "Bip01 Spine1", "Bip01 Neck", "Bip01 Head",
        "Clavicle", "UpperArm", "Forearm", "Hand", "Thigh", "Calf", "Foot", "Toe0"}},
    {{"l", "r"}, {"", ""}, {"root", "lowerback", "thorax", "upperneck", "head",
        "clavicle", "humerus", "radius", "wrist", "femur", "tibia", "foot", "toes"}},
    {{"", ""}, {" gauche", " droit"}, {"bassin", "dos", "torse", "cou", "tête",
        "clavicule", "épaule", "coude", "poignet", "hanche", "genou", "cheville", "orteil"}},
    {{"左", "右"}, {"", ""}, {"センター", "上半身", "上半身2", "首", "頭",
        "肩", "腕", "ひじ", "手首", "足", "ひざ", "足首", "つま先"}},
};
// clang-format on

// A joint of the file. It is fixed to one of the actor's, or to the world if that is -1.
typedef struct node {
    int parent, fixed_to;
    cb_mat4 within;
} node;

typedef struct writer {
    const take *t;
    FILE *out;
    cb_mat4 world; // turns the actor's world into the file's
    double scale;
    node nodes[96];
    int count;
    uint64_t seed;
} writer;

void take_joint_name(const take *t, int joint, char name[64]) {
    int side = joint > TOE;
    if (t->family == MEANINGLESS_NAMES) {
        snprintf(name, 64, "j%d", joint * 8 % ACTOR_JOINTS);
    } else if (joint < COLLAR) {
        snprintf(name, 64, "%s", FAMILIES[t->family].names[joint]);
    } else {
        const family *f = &FAMILIES[t->family];
        snprintf(name, 64, "%s%s%s", f->prefixes[side], f->names[joint - side * SIDE_JOINTS],
                 f->suffixes[side]);
    }
}

static bool is_present(const take *t, int joint) {
    int left = joint > TOE ? joint - SIDE_JOINTS : joint;
    return !(t->no_hands && left == WRIST) && !(t->no_head && joint == HEAD) &&
           !(t->no_toes && left == TOE) && !(t->no_right_arm && joint == COLLAR + SIDE_JOINTS);
}

static cb_vec3 bone_after(int joint) {
    for (int child = joint + 1; child < ACTOR_JOINTS; child++) {
        if (actor_parent(child) == joint) {
            return actor_offset(child);
        }
    }
    return actor_end_site(joint);
}

static cb_mat4 joint_axes(writer *w, int joint) {
    int left = joint > TOE ? joint - SIDE_JOINTS : joint;
    if (w->t->rest == ALONG_X) {
        return cb_mat4_from_quat(cb_quat_between((cb_vec3){1, 0, 0}, bone_after(joint)));
    }
    if (w->t->rest == SCRAMBLED) {
        double v[3];
        for (int i = 0; i < 3; i++) {
            v[i] = random_between(&w->seed, -2, 2);
        }
        return cb_mat4_from_exp_map((cb_vec3){v[0], v[1], v[2]});
    }
    bool is_raised = w->t->rest == T_POSE && left >= SHOULDER && left <= WRIST;
    cb_mat4 axes = cb_mat4_rotate((cb_vec3){0, 0, joint > TOE ? 1 : -1}, is_raised ? CB_PI / 2 : 0);
    return w->t->y_up_rest ? axes : cb_mat4_mul(axes, cb_mat4_transpose(w->world));
}

static cb_mat4 relative(cb_mat4 parent, cb_mat4 child) {
    cb_mat4 inverse;
    assert_true(cb_mat4_inverse(parent, &inverse));
    return cb_mat4_mul(inverse, child);
}

// `pose` is NULL for the actor at rest.
static cb_mat4 node_matrix(const writer *w, int index, const cb_mat4 *pose) {
    if (index < 0 || w->nodes[index].fixed_to < 0) {
        return cb_mat4_identity();
    }
    cb_vec3 at = {0};
    for (int j = w->nodes[index].fixed_to; j >= 0; j = actor_parent(j)) {
        at = cb_vec3_add(at, actor_offset(j));
    }
    cb_mat4 joint = pose ? pose[w->nodes[index].fixed_to] : cb_mat4_translate(at);
    joint = cb_mat4_mul(cb_mat4_translate(w->t->shift), joint);
    return cb_mat4_mul(w->world, cb_mat4_mul(joint, w->nodes[index].within));
}

static cb_mat4 local_matrix(const writer *w, int index, const cb_mat4 *pose) {
    return relative(node_matrix(w, w->nodes[index].parent, pose), node_matrix(w, index, pose));
}

static void write_vector(const writer *w, const char *before, cb_vec3 v, const char *after) {
    fprintf(w->out, "%s%.8g %.8g %.8g%s", before, v.x * w->scale, v.y * w->scale, v.z * w->scale,
            after);
}

static bool has_position(const writer *w, int index) {
    return w->t->position_channels || index <= (int)w->t->reference_root;
}

static const char *const ORDERS[] = {"XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"};

static int open_node(writer *w, const char *name, node n) {
    int index = w->count++;
    w->nodes[index] = n;
    fprintf(w->out, "%s %s\n{\n", index == 0 ? "ROOT" : "JOINT", name);
    // Position channels replace the offset, so beside them it is made wrong on purpose.
    cb_vec3 offset = cb_mat4_column(local_matrix(w, index, NULL), 3);
    write_vector(w, "OFFSET ", has_position(w, index) ? (cb_vec3){7, 7, 7} : offset, "\n");
    const char *order = ORDERS[index % 6];
    fprintf(w->out, "CHANNELS %s %crotation %crotation %crotation\n",
            has_position(w, index) ? "6 Xposition Yposition Zposition" : "3", order[0], order[1],
            order[2]);
    return index;
}

static int open_extra(writer *w, const char *label, int parent, cb_vec3 offset) {
    char name[64];
    snprintf(name, sizeof name, "%s%d", w->t->family % 2 ? label : "x", w->count);
    node n = w->nodes[parent];
    return open_node(w, name,
                     (node){parent, n.fixed_to, cb_mat4_mul(cb_mat4_translate(offset), n.within)});
}

static void write_end_site(writer *w, int index, cb_vec3 offset) {
    offset = cb_mat4_apply_direction(cb_mat4_transpose(w->nodes[index].within), offset);
    write_vector(w, "End Site\n{\nOFFSET ", offset, "\n}\n");
}

static void write_fingers(writer *w, int hand) {
    for (int finger = -2; finger <= 2; finger++) {
        int knuckle =
            open_extra(w, "Finger", hand, (cb_vec3){0, -9 + 0.2 * finger * finger, 2 * finger});
        int middle = open_extra(w, "Finger", knuckle, (cb_vec3){0, -4, 0});
        write_end_site(w, middle, (cb_vec3){0, -4, 0});
        fputs("}\n}\n", w->out);
    }
}

static void write_joint(writer *w, int joint, int parent) {
    const take *t = w->t;
    int left = joint > TOE ? joint - SIDE_JOINTS : joint, opened = 1;
    if (t->zero_length_bones && (left == HIP || left == COLLAR || left == WRIST || joint == NECK)) {
        parent = open_extra(w, "Link", parent, left == WRIST ? actor_offset(joint) : (cb_vec3){0});
        opened++;
    }
    char name[64];
    take_joint_name(t, joint, name);
    int index = open_node(w, name, (node){parent, joint, joint_axes(w, joint)});
    if (t->twist_bones && (left == SHOULDER || left == HIP || left == KNEE)) {
        index = open_extra(w, "Roll", index, cb_vec3_scale(bone_after(joint), 0.5));
        opened++;
    }
    int before = w->count;
    for (int i = 0; i < ACTOR_JOINTS; i++) {
        int child = t->right_side_first ? ACTOR_JOINTS - 1 - i : i;
        if (actor_parent(child) == joint && is_present(t, child)) {
            write_joint(w, child, index);
        }
    }
    if (t->fingers && left == WRIST) {
        write_fingers(w, index);
    } else if (w->count == before) {
        write_end_site(w, index, actor_end_site(joint));
    }
    while (opened-- > 0) {
        fputs("}\n", w->out);
    }
}

static void write_row(const writer *w, const cb_mat4 *pose) {
    for (int index = 0; index < w->count; index++) {
        cb_mat4 local = local_matrix(w, index, pose);
        if (has_position(w, index)) {
            write_vector(w, "", cb_mat4_column(local, 3), " ");
        }
        cb_vec3 a = cb_mat4_to_euler(local, (cb_euler_order)(index % 6), CB_AXES_MOVING).angles;
        for (const char *axis = ORDERS[index % 6]; *axis; axis++) {
            fprintf(w->out, "%.5f ", (*axis == 'X' ? a.x : *axis == 'Y' ? a.y : a.z) * 180 / CB_PI);
        }
    }
    fputc('\n', w->out);
}

char *take_write(const take *t) {
    char *text;
    size_t size;
    writer w = {.t = t, .out = open_memstream(&text, &size), .scale = t->scale ? t->scale : 1};
    assert_non_null(w.out);
    cb_vec3 y = {0, 1, 0}, up = cb_vec3_length(t->up) > 0 ? t->up : y;
    w.world = cb_mat4_mul(cb_mat4_from_quat(cb_quat_between(y, up)),
                          cb_mat4_rotate(y, t->yaw * CB_PI / 180));
    fputs("HIERARCHY\n", w.out);
    int root =
        t->reference_root ? open_node(&w, "reference", (node){-1, -1, cb_mat4_identity()}) : -1;
    write_joint(&w, PELVIS, root);
    int frames = t->no_frames ? 0 : TAKE_FRAMES;
    fprintf(w.out, "%sMOTION\nFrames: %d\nFrame Time: %g\n", root < 0 ? "" : "}\n", frames,
            FRAME_TIME);
    for (int frame = 0; frame < frames; frame++) {
        cb_mat4 pose[ACTOR_JOINTS];
        actor_pose(frame == 0 && t->calibration_frame ? STAND : t->performance, frame, pose);
        write_row(&w, pose);
    }
    assert_int_equal(fclose(w.out), 0);
    return text;
}
