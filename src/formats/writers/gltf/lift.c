#include "formats/writers/gltf/lift.h"

#include "math/space.h"

#include <stdlib.h>

// As a share of the model's size: for the cube-person, a thousandth of a texel. A 24-bit depth
// buffer whose near plane is 0.1 m away tells that apart up to 10 m.
static const double STEP = 0x1p-15;

// Of the faces that meet at one point, no more than this are heeded, which keeps the work linear.
enum { MOST_NEIGHBOURS = 32, CORNER_COST = 8 };

// ---- How far ----

static int slot_of(const cb_surface *surface) {
    int bias = surface->depth_bias, most = CB_GLB_MOST_BIAS;
    return most + (bias < -most ? -most : bias > most ? most : bias);
}

cb_mat4 cb_glb_rest_matrix(const cb_model *model, const cb_node *node) {
    cb_mat4 rest = node->binding ? cb_mat4_identity() : node->transform;
    for (int i = node->parent; !node->binding && i != CB_NONE; i = model->nodes[i].parent) {
        rest = cb_mat4_mul(model->nodes[i].transform, rest);
    }
    return rest;
}

static double size_of(const cb_model *model) {
    cb_bounds box = CB_EMPTY_BOUNDS;
    for (const cb_node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->mesh) {
            cb_mat4 rest = cb_glb_rest_matrix(model, node);
            for (int i = 0; i < 8; i++) {
                cb_vec3 corner = cb_bounds_corner(cb_mesh_bounds(node->mesh), i);
                box = cb_bounds_with(box, cb_mat4_apply_point(rest, corner));
            }
        }
    }
    cb_vec3 size = cb_vec3_sub(box.max, box.min);
    return fmax(size.x, fmax(size.y, size.z));
}

void cb_glb_find_lifts(const cb_model *model, cb_glb_lifts *lifts) {
    bool used[2 * CB_GLB_MOST_BIAS + 1] = {false};
    for (int i = 0; i < model->node_count; i++) {
        used[slot_of(model->nodes[i].material)] |= model->nodes[i].mesh != NULL;
    }
    *lifts = (cb_glb_lifts){0};
    double step = 0;
    for (int slot = 0, below = 0; slot <= 2 * CB_GLB_MOST_BIAS; below += used[slot++]) {
        step = used[slot] && below == 1 ? STEP * size_of(model) : step;
        lifts->of[slot] = (float)fmin(below * step, 1e30);
    }
}

double cb_glb_lift_of(const cb_glb_lifts *lifts, const cb_surface *surface) {
    return lifts->of[slot_of(surface)];
}

// ---- Which way ----

typedef struct corner {
    cb_vec3 at, normal;
    uint32_t vertex, number;
} corner;

cb_vec3 cb_glb_face_normal(const cb_mesh_data *mesh, size_t triangle) {
    const uint32_t *at = &mesh->triangles[3 * triangle];
    cb_vec3 a = cb_glb_vector(mesh->positions, at[0]);
    return cb_vec3_normalize(cb_vec3_cross(cb_vec3_sub(cb_glb_vector(mesh->positions, at[1]), a),
                                           cb_vec3_sub(cb_glb_vector(mesh->positions, at[2]), a)));
}

// The move is s·ab + t·ac, and something along the normal.
cb_vec2 cb_glb_uv_change(const cb_mesh_data *mesh, size_t triangle, cb_vec3 move) {
    const uint32_t *at = &mesh->triangles[3 * triangle];
    cb_vec3 a = cb_glb_vector(mesh->positions, at[0]);
    cb_vec3 ab = cb_vec3_sub(cb_glb_vector(mesh->positions, at[1]), a);
    cb_vec3 ac = cb_vec3_sub(cb_glb_vector(mesh->positions, at[2]), a);
    cb_vec3 normal = cb_vec3_cross(ab, ac);
    double square = cb_vec3_dot(normal, normal);
    double s = cb_vec3_dot(cb_vec3_cross(move, ac), normal) / square;
    double t = cb_vec3_dot(cb_vec3_cross(ab, move), normal) / square;
    if (!(fabs(s) + fabs(t) < 0.25)) { // a sliver, which would run out of its margin
        return (cb_vec2){0, 0};
    }
    const float *uv[3];
    for (int i = 0; i < 3; i++) {
        uv[i] = &mesh->uvs[2 * (size_t)at[i]];
    }
    return (cb_vec2){s * (uv[1][0] - uv[0][0]) + t * (uv[2][0] - uv[0][0]),
                     s * (uv[1][1] - uv[0][1]) + t * (uv[2][1] - uv[0][1])};
}

static int compare_places(const corner *a, const corner *b) {
    double difference = a->at.x != b->at.x   ? a->at.x - b->at.x
                        : a->at.y != b->at.y ? a->at.y - b->at.y
                                             : a->at.z - b->at.z;
    return (difference > 0) - (difference < 0);
}

static int compare_corners(const void *first, const void *second) {
    const corner *a = first, *b = second;
    int order = compare_places(a, b);
    return order != 0 ? order : (a->number > b->number) - (a->number < b->number);
}

// The shortest move that takes each face at a point one unit out, by least squares: the sum of
// n·nᵀ, times the move, is the sum of n. A face that is back to back with `own` goes its own way.
static cb_vec3 way_out(const corner *own, const corner *meeting, size_t count) {
    const double damping = 1e-4;
    cb_mat4 sum = cb_mat4_scale((cb_vec3){damping, damping, damping}), inverse;
    cb_vec3 pull = {0};
    for (size_t i = 0; i <= count; i++) {
        cb_vec3 normal = i < count ? meeting[i].normal : own->normal;
        if (cb_vec3_dot(normal, own->normal) > -0.9) {
            const double n[3] = {normal.x, normal.y, normal.z};
            for (int k = 0; k < 9; k++) {
                sum.m[k / 3][k % 3] += n[k / 3] * n[k % 3];
            }
            pull = cb_vec3_add(pull, normal);
        }
    }
    return cb_mat4_inverse(sum, &inverse) ? cb_mat4_apply_direction(inverse, pull) : own->normal;
}

// Sorted, the corners at one point lie together.
static void list_corners(const cb_mesh_data *mesh, const cb_mat4 *undo, corner *corners) {
    cb_mat4 for_normals = cb_mat4_transpose(*undo);
    for (uint32_t i = 0; i < 3 * mesh->triangle_count; i++) {
        cb_vec3 normal = cb_mat4_apply_direction(for_normals, cb_glb_face_normal(mesh, i / 3));
        corners[i] = (corner){cb_glb_vector(mesh->positions, mesh->triangles[i]),
                              cb_vec3_normalize(normal), mesh->triangles[i], i};
    }
    qsort(corners, 3 * mesh->triangle_count, sizeof *corners, compare_corners);
}

void cb_glb_lift(cb_draft *draft, const cb_mesh_data *mesh, cb_mat4 rest, double lift,
                 float *positions) {
    cb_mat4 undo;
    cb_bytes room = {0};
    size_t count = 3 * mesh->triangle_count;
    bool wanted = lift > 0 && cb_mat4_inverse(rest, &undo) &&
                  cb_draft_spend(draft, CORNER_COST * (double)count);
    corner *corners = wanted ? cb_draft_extend(draft, &room, count, sizeof *corners) : NULL;
    if (!corners) {
        return;
    }
    list_corners(mesh, &undo, corners);
    for (size_t i = 0, first = 0, end = 0; i < count; i++) {
        for (first = i < end ? first : i;
             end < count && compare_places(&corners[first], &corners[end]) == 0;) {
            end++;
        }
        size_t heeded = end - first < MOST_NEIGHBOURS ? end - first : MOST_NEIGHBOURS;
        cb_vec3 way = cb_mat4_apply_direction(undo, way_out(&corners[i], &corners[first], heeded));
        cb_vec3 to = cb_vec3_add_scaled(corners[i].at, way, lift);
        float *position = &positions[3 * (size_t)corners[i].vertex];
        position[0] = (float)to.x;
        position[1] = (float)to.y;
        position[2] = (float)to.z;
    }
    cb_draft_release(draft, &room);
}
