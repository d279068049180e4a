#include "scene/rig/mirror.h"

#include "base/array.h"
#include "scene/mocap/humanoid.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NEIGHBOURS = 32 }; // looked at to each side of where a joint's reflection would sort

// A joint at rest, in the frame in which the mirror is x = 0.
typedef struct site {
    int joint, depth;
    cb_vec3 position;
    double key;
} site;

typedef struct glass {
    const cb_model *model;
    const cb_humanoid *body; // NULL for the plane x = 0
    cb_mat4 *rests;          // from each joint to the mirror's frame
    site *sites;
    int *partners;
    cb_store store;
} glass;

// ---- Pairing joints ----

// The first joint that has this one's name with a word for one side in place of the other's.
static int partner_by_name(const cb_model *model, int joint) {
    static const char *const sides[] = {"left",  "right", "Left", "Right", "LEFT",
                                        "RIGHT", "L",     "R",    "l",     "r"};
    const char *name = model->joints[joint].name;
    char other[256];
    if (strlen(name) + 1 >= sizeof other) {
        return CB_NONE;
    }
    for (size_t side = 0; side < CB_COUNT(sides); side++) {
        for (const char *at = name; (at = strstr(at, sides[side])) != NULL; at++) {
            snprintf(other, sizeof other, "%.*s%s%s", (int)(at - name), name, sides[side ^ 1],
                     at + strlen(sides[side]));
            int partner = cb_model_find_joint(model, other);
            if (partner != CB_NONE) {
                return partner;
            }
        }
    }
    return CB_NONE;
}

// Namesakes pair off in order.
static void pair_by_name(const glass *g) {
    const cb_joint *joints = g->model->joints;
    for (int j = 0; j < g->model->joint_count; j++) {
        if (cb_model_find_joint(g->model, joints[j].name) != j) {
            continue;
        }
        int partner = partner_by_name(g->model, j);
        for (int own = j; own != CB_NONE; own = joints[own].namesake) {
            g->partners[own] = partner;
            partner = partner == CB_NONE ? CB_NONE : joints[partner].namesake;
        }
    }
}

// A joint and its reflection have the same key, and few others have one near it.
static int compare_sites(const void *left, const void *right) {
    const site *a = left, *b = right;
    return a->depth != b->depth ? a->depth - b->depth
           : a->key != b->key   ? (a->key < b->key ? -1 : 1)
                                : a->joint - b->joint;
}

static void sort_sites(const glass *g) {
    for (int j = 0; j < g->model->joint_count; j++) {
        int parent = g->model->joints[j].parent;
        cb_vec3 p = cb_mat4_column(g->rests[j], 3);
        double key = 0.53 * fabs(p.x) + 0.79 * p.y + 0.31 * p.z;
        g->sites[j] =
            (site){j, parent == CB_NONE ? 0 : g->sites[parent].depth + 1, p, isnan(key) ? 0 : key};
    }
    qsort(g->sites, (size_t)g->model->joint_count, sizeof *g->sites, compare_sites);
}

// The joint as deep in the tree that stands nearest to this one's reflection, if it is close.
static int partner_by_position(const glass *g, int index) {
    const site *own = &g->sites[index];
    cb_vec3 reflection = {-own->position.x, own->position.y, own->position.z};
    double nearest = fabs(reflection.x) / 10;
    int partner = own->joint;
    for (int i = index > NEIGHBOURS ? index - NEIGHBOURS : 0;
         i <= index + NEIGHBOURS && i < g->model->joint_count; i++) {
        double distance = cb_vec3_distance(g->sites[i].position, reflection);
        if (g->sites[i].depth == own->depth && distance < nearest) {
            partner = g->sites[i].joint;
            nearest = distance;
        }
    }
    return partner;
}

static void pair_limbs(const glass *g) {
    for (int part = 0; part < CB_BODY_TORSO && g->body; part++) {
        int limb = part / CB_JOINTS_A_LIMB, which = part % CB_JOINTS_A_LIMB;
        int own = g->body->limbs[limb].joints[which], twin = g->body->limbs[limb ^ 1].joints[which];
        if (own != CB_NONE && twin != CB_NONE) {
            g->partners[own] = twin;
        }
    }
}

// The choice must be mutual, or mirroring twice would not restore a pose.
static void pair_joints(const glass *g) {
    pair_by_name(g);
    sort_sites(g);
    for (int i = 0; i < g->model->joint_count; i++) {
        int *partner = &g->partners[g->sites[i].joint];
        *partner = *partner == CB_NONE ? partner_by_position(g, i) : *partner;
    }
    pair_limbs(g);
    for (int j = 0; j < g->model->joint_count; j++) {
        g->partners[j] = g->partners[g->partners[j]] == j ? g->partners[j] : j;
    }
}

static bool open_glass(glass *g, const cb_model *model) {
    const cb_humanoid *h = cb_humanoid_of(model, NULL);
    *g = (glass){model, .body = h && h->has_limbs && !h->is_named ? h : NULL};
    size_t count = (size_t)model->joint_count;
    g->rests = cb_store_allocate(&g->store, count, sizeof *g->rests, NULL);
    g->sites = cb_store_allocate(&g->store, count, sizeof *g->sites, NULL);
    g->partners = cb_store_allocate(&g->store, count, sizeof *g->partners, NULL);
    if (!h || !g->rests || !g->sites || !g->partners) {
        return false;
    }
    cb_model_joint_matrices(model, NULL, g->rests);
    for (size_t j = 0; j < count && g->body; j++) {
        cb_mat4 upright = cb_mat4_mul(cb_mat4_from_quat(cb_quat_conjugate(h->axes)),
                                      cb_mat4_translate(cb_vec3_scale(h->hips, -1)));
        g->rests[j] = cb_mat4_mul(upright, g->rests[j]);
    }
    pair_joints(g);
    return true;
}

bool cb_mirror_partners(const cb_model *model, int *partners) {
    glass g;
    bool ok = open_glass(&g, model);
    if (ok) {
        memcpy(partners, g.partners, (size_t)model->joint_count * sizeof *partners);
    }
    cb_store_destroy(&g.store);
    return ok;
}

// ---- Reflecting a joint's pose ----

// Carries directions from one joint's frame through the mirror, and into another joint's. The two
// need not have parallel axes.
static cb_mat4 reflection_between(const glass *g, int from, int to) {
    cb_mat4 mirror = cb_mat4_scale((cb_vec3){-1, 1, 1}), into;
    if (!cb_mat4_inverse(g->rests[to], &into)) {
        return mirror;
    }
    return cb_mat4_mul(into, cb_mat4_mul(mirror, g->rests[from]));
}

// A rotation keeps its angle. Its axis is reflected, and reversed too if handedness changes.
static cb_joint_pose reflect_pose(cb_mat4 reflection, cb_joint_pose pose) {
    cb_vec3 axis = {pose.rotation.x, pose.rotation.y, pose.rotation.z};
    cb_vec3 image = cb_mat4_apply_direction(reflection, axis);
    double length = cb_vec3_length(image), factor = length > 0 ? cb_vec3_length(axis) / length : 0;
    image = cb_vec3_scale(image, cb_mat4_determinant(reflection) < 0 ? -factor : factor);
    return (cb_joint_pose){{image.x, image.y, image.z, pose.rotation.w},
                           cb_mat4_apply_direction(reflection, pose.offset),
                           pose.scale};
}

// Some models rest with one arm bent more than the other. This is the turn, in the mirror's frame,
// from how the joint's part rests to the reflection of how its twin's does.
static cb_quat lopsidedness(const glass *g, int joint) {
    const cb_humanoid *h = g->body;
    int part = joint == CB_NONE || joint >= h->joint_count - 1 ? CB_NONE : h->joints[joint].part;
    if (part == CB_NONE || part >= CB_BODY_TORSO) {
        return cb_quat_identity();
    }
    int limb = part / CB_JOINTS_A_LIMB, which = part % CB_JOINTS_A_LIMB;
    int own = h->limbs[limb].joints[which], twin = h->limbs[limb ^ 1].joints[which];
    if (twin == CB_NONE) {
        return cb_quat_identity();
    }
    cb_quat other = cb_quat_conjugate(cb_quat_mul(h->joints[twin].to_hang, h->axes));
    return cb_quat_mul((cb_quat){other.x, -other.y, -other.z, other.w},
                       cb_quat_mul(h->joints[own].to_hang, h->axes));
}

static cb_quat within_joint(const glass *g, int joint, cb_quat turn) {
    cb_quat axes = cb_quat_mul(cb_quat_conjugate(g->body->axes), g->body->joints[joint].axes);
    return cb_quat_mul(cb_quat_conjugate(axes), cb_quat_mul(turn, axes));
}

// A joint takes on its own part's lopsidedness, and undoes its parent's.
static cb_joint_pose even_out(const glass *g, int joint, cb_joint_pose pose) {
    if (!g->body || joint >= g->body->joint_count - 1) {
        return pose;
    }
    cb_quat undo =
        within_joint(g, joint, cb_quat_conjugate(lopsidedness(g, g->model->joints[joint].parent)));
    cb_quat own = within_joint(g, joint, lopsidedness(g, joint));
    return (cb_joint_pose){cb_quat_mul(undo, cb_quat_mul(pose.rotation, own)),
                           cb_quat_apply(undo, pose.offset), pose.scale};
}

bool cb_mirror_pose(const cb_model *model, const cb_joint_pose *pose, cb_joint_pose *mirrored) {
    glass g;
    bool ok = open_glass(&g, model);
    for (int joint = 0; ok && joint < model->joint_count; joint++) {
        int partner = g.partners[joint];
        mirrored[joint] = even_out(
            &g, joint, reflect_pose(reflection_between(&g, partner, joint), pose[partner]));
    }
    cb_store_destroy(&g.store);
    return ok;
}
