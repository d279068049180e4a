#include "scene/mocap/flesh.h"

#include "raster/raster.h"
#include "scene/mocap/axes.h"

#define MOST_FACES 100000 // of a larger model, a sample is enough

// Each of x, y and z is -1, 0 or 1, and they are not all 0.
static cb_vec3 direction(int index) {
    int digits = index + (index >= CB_FLESH_POINTS / 2);
    int x = digits % 3, y = digits / 3 % 3, z = digits / 9;
    return (cb_vec3){x - 1, y - 1, z - 1};
}

void cb_flesh_add(cb_flesh *flesh, cb_vec3 point) {
    if (!cb_vec3_is_finite(point)) {
        return;
    }
    for (int i = 0; i < CB_FLESH_POINTS; i++) {
        if (flesh->count == 0 ||
            cb_vec3_dot(cb_vec3_sub(point, flesh->points[i]), direction(i)) > 0) {
            flesh->points[i] = point;
        }
    }
    flesh->count = CB_FLESH_POINTS;
}

static cb_mat4 node_to_joint(const cb_model *model, const cb_node *node) {
    cb_mat4 to_joint = cb_mat4_identity();
    for (const cb_node *n = node; n->joint == CB_NONE; n = &model->nodes[n->parent]) {
        to_joint = cb_mat4_mul(n->transform, to_joint);
    }
    return to_joint;
}

static void add_rigid_mesh(const cb_model *model, const cb_node *node, cb_flesh *flesh) {
    cb_mat4 to_joint = node_to_joint(model, node);
    size_t stride = model->totals.faces / MOST_FACES + 1;
    for (size_t i = 0; i < cb_mesh_face_count(node->mesh); i += stride) {
        cb_polygon face = cb_mesh_face(node->mesh, i);
        for (int corner = 0; corner < face.corner_count; corner++) {
            cb_flesh_add(&flesh[node->part], cb_mat4_apply_point(to_joint, face.corners[corner]));
        }
    }
}

typedef struct skinned_mesh {
    const cb_node *node;
    cb_flesh *flesh;
} skinned_mesh;

static void add_landmark(void *context, cb_vec3 point, size_t bone) {
    const skinned_mesh *mesh = context;
    const cb_bound_joint *bound = cb_node_bone(mesh->node, bone);
    cb_flesh_add(&mesh->flesh[bound->joint], cb_mat4_apply_point(bound->inverse_bind, point));
}

void cb_flesh_measure(const cb_model *model, cb_flesh *flesh) {
    for (const cb_node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->mesh && node->binding) {
            cb_mesh_landmarks(node->mesh, NULL, add_landmark, &(skinned_mesh){node, flesh});
        } else if (node->mesh && node->part != CB_NONE) {
            add_rigid_mesh(model, node, flesh);
        }
    }
}

static void set_box(cb_flesh *flesh, cb_bounds box) {
    for (flesh->count = 0; flesh->count < 8; flesh->count++) {
        flesh->points[flesh->count] = cb_bounds_corner(box, flesh->count);
    }
}

void cb_flesh_measure_boxes(const cb_model *model, cb_flesh *flesh) {
    for (int j = 0; j < model->joint_count; j++) {
        set_box(&flesh[j], (cb_bounds){0});
    }
    for (const cb_node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->mesh && node->part != CB_NONE) {
            cb_flesh own, *all = &flesh[node->part];
            set_box(&own, cb_mesh_bounds(node->mesh));
            set_box(all, cb_flesh_bounds(&own, node_to_joint(model, node),
                                         (cb_bounds){all->points[0], all->points[7]}));
        }
    }
}

cb_bounds cb_flesh_bounds(const cb_flesh *flesh, cb_mat4 matrix, cb_bounds box) {
    for (int i = 0; i < flesh->count; i++) {
        box = cb_bounds_with(box, cb_mat4_apply_point(matrix, flesh->points[i]));
    }
    return box;
}

double cb_flesh_lowest(const cb_flesh *flesh, const cb_mat4 *matrix, cb_vec3 up) {
    double row[4], lowest = INFINITY;
    for (int i = 0; i < 4 && flesh->count > 0; i++) {
        row[i] = up.x * matrix->m[0][i] + up.y * matrix->m[1][i] + up.z * matrix->m[2][i];
    }
    for (const cb_vec3 *p = flesh->points; p < flesh->points + flesh->count; p++) {
        double level = row[0] * p->x + row[1] * p->y + row[2] * p->z + row[3];
        lowest = level < lowest ? level : lowest;
    }
    return lowest;
}

// True if the flesh reaches nearly into every corner of its box.
static bool is_boxy(const cb_flesh *flesh, cb_bounds box) {
    double size = cb_vec3_distance(box.min, box.max);
    for (int corner = 0; corner < 8; corner++) {
        double nearest = INFINITY;
        for (int i = 0; i < flesh->count; i++) {
            nearest =
                fmin(nearest, cb_vec3_distance(flesh->points[i], cb_bounds_corner(box, corner)));
        }
        if (nearest > size / 5) {
            return false;
        }
    }
    return true;
}

// A block hangs along one of its own edges, even from a pivot that is off to one side.
cb_vec3 cb_flesh_tip(const cb_flesh *flesh) {
    cb_bounds box = cb_flesh_bounds(flesh, cb_mat4_identity(), CB_EMPTY_BOUNDS);
    cb_vec3 way = cb_snap_to_axis(cb_bounds_middle(box), is_boxy(flesh, box) ? 0.72 : 0.98);
    way = cb_vec3_normalize(way);
    double reach = 0;
    for (int i = 0; i < flesh->count; i++) {
        reach = fmax(reach, cb_vec3_dot(flesh->points[i], way));
    }
    return cb_vec3_scale(way, reach);
}
