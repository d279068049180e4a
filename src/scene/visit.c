#include "scene/visit.h"

#include "math/product.h"

int cb_visit_joint(const cb_visit *visit, size_t bone) {
    return cb_visit_is_skinned(visit) ? cb_node_bone(visit->node, bone)->joint : visit->node->part;
}

bool cb_visit_is_within(const cb_visit *visit, size_t bone, cb_places places) {
    size_t place = visit->place;
    if (cb_visit_is_skinned(visit)) {
        const cb_model *model = visit->model;
        const cb_node *mover = &model->nodes[model->joints[cb_visit_joint(visit, bone)].node];
        place = place - visit->node->nodes_before + mover->nodes_before;
    }
    return place >= places.first && place < places.end;
}

// Hands on what the mesh gives, moved into the world.
typedef struct relay {
    const cb_mat4 *world;
    cb_face_fn *take_face;
    cb_landmark_fn *take_point;
    void *context;
} relay;

static void relay_face(void *context, size_t index, const cb_polygon *face) {
    const relay *to = context;
    cb_polygon moved = *face;
    for (int i = 0; i < 4; i++) {
        moved.corners[i] = cb_mat4_apply_point(*to->world, face->corners[i]);
    }
    to->take_face(to->context, index, &moved);
}

void cb_visit_faces(const cb_visit *visit, cb_face_fn *take, void *context) {
    relay to = {visit->world, .take_face = take, .context = context};
    cb_mesh_search(visit->mesh, visit->deformation, (cb_face_search){NULL, relay_face, &to});
}

// Framing sends these by the hundred thousand, so the usual matrix is applied in line.
static void relay_landmark(void *context, cb_vec3 p, size_t bone) {
    const relay *to = context;
    const double(*m)[4] = to->world->m;
    cb_vec3 moved = {m[0][0] * p.x + m[0][1] * p.y + m[0][2] * p.z + m[0][3],
                     m[1][0] * p.x + m[1][1] * p.y + m[1][2] * p.z + m[1][3],
                     m[2][0] * p.x + m[2][1] * p.y + m[2][2] * p.z + m[2][3]};
    to->take_point(to->context,
                   cb_is_affine(to->world) ? moved : cb_mat4_apply_point(*to->world, p), bone);
}

void cb_visit_outline(const cb_visit *visit, cb_landmark_fn *take, void *context) {
    if (cb_mesh_landmark_count(visit->mesh) > 0) {
        relay to = {visit->world, .take_point = take, .context = context};
        cb_mesh_landmarks(visit->mesh, visit->deformation, relay_landmark, &to);
    } else if (cb_mesh_face_count(visit->node->mesh) > 0) {
        cb_bounds box = cb_mesh_bounds(visit->node->mesh);
        for (int i = 0; i < 8; i++) {
            take(context, cb_mat4_apply_point(*visit->world, cb_bounds_corner(box, i)), 0);
        }
    }
}

static bool is_coated(const cb_visit *visit, size_t bone, cb_places places, int part) {
    return cb_visit_is_within(visit, bone, places) &&
           (part == CB_NONE || cb_visit_joint(visit, bone) == part);
}

void cb_visit_draw_coat(const cb_visit *visit, cb_places places, int part, cb_surface coat,
                        cb_frame *frame) {
    bool skinned = cb_visit_is_skinned(visit), any = !skinned && is_coated(visit, 0, places, part);
    for (size_t i = 0; skinned && i < cb_mesh_bone_count(visit->mesh); i++) {
        bool coated = is_coated(visit, i, places, part);
        float *color = visit->deformation->bones[i].color;
        color[0] = color[1] = color[2] = 1;
        color[3] = coated ? 1 : 0;
        any |= coated;
    }
    if (skinned) {
        visit->deformation->painted = true;
    }
    coat.vertex_colors = skinned;
    if (any) {
        cb_draw_surface(frame, visit->mesh, visit->deformation, visit->world, &coat);
    }
}
