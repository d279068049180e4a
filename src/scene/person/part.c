#include "scene/person/part.h"

const int cb_part_ranks[CB_PART_COUNT] = {
    [CB_PART_HEAD] = 6,          [CB_PART_TORSO] = 7,       [CB_PART_RIGHT_SHOULDER] = 5,
    [CB_PART_LEFT_SHOULDER] = 4, [CB_PART_RIGHT_ELBOW] = 3, [CB_PART_LEFT_ELBOW] = 2,
    [CB_PART_RIGHT_WRIST] = 1,   [CB_PART_LEFT_WRIST] = 0,  [CB_PART_RIGHT_HIP] = -1,
    [CB_PART_LEFT_HIP] = -2,     [CB_PART_RIGHT_KNEE] = -3, [CB_PART_LEFT_KNEE] = -4,
    [CB_PART_RIGHT_ANKLE] = -5,  [CB_PART_LEFT_ANKLE] = -6,
};

cb_slice cb_part_slice(cb_part_id id, cb_skin_box box, cb_layer layer, double growth) {
    const cb_part *part = &cb_parts[id];
    cb_slice s = {.box = box, .layer = layer};
    s.centre = (cb_vec3){0, box.y + box.height / 2.0 - part->joint_y, 0};
    s.size = (cb_vec3){box.width + 2 * growth, box.height + 2 * growth, box.depth + 2 * growth};

    // A grown box is stretched, so it is cut at the same heights but in the middle of a texel.
    int box_top = box.y + box.height;
    s.top = part->top == box_top ? 0 : (box_top + growth - part->top) / s.size.y;
    s.bottom = part->bottom == box.y ? 1 : (box_top + growth - part->bottom) / s.size.y;
    return s;
}

cb_knuckle cb_part_knuckle(cb_part_id part, const cb_slice *slice) {
    cb_knuckle knuckle = cb_slice_knuckle(slice, cb_parts[part].limits);
    if (cb_parts[part].parent == CB_PART_TORSO) { // which is as wide as both legs
        double inwards = -2 * cb_part_joint(part, false).x;
        *(inwards < 0 ? &knuckle.room.min.x : &knuckle.room.max.x) += inwards;
    }
    return knuckle;
}

bool cb_piece_finish(cb_piece *piece, cb_coat coat, const cb_faces *faces,
                     const cb_knuckle *knuckle, cb_builder *builder) {
    if (!knuckle) {
        return cb_faces_finish(faces, builder->scene, &piece->meshes[coat], &builder->error);
    }
    piece->choices[coat] =
        cb_knuckle_meshes(builder->scene, faces, knuckle, &piece->meshes[coat], &builder->error);
    return piece->choices[coat] != NULL;
}

bool cb_piece_dress(const cb_piece *piece, cb_coat coat, const cb_texture *texture, int rank,
                    cb_builder *builder, cb_node_def *node) {
    if (!piece->meshes[coat]) {
        return true;
    }
    cb_material material = cb_coat_material(texture, coat, rank);
    node->mesh = piece->meshes[coat];
    node->choice = piece->choices[coat];
    node->material = cb_scene_add_material(builder->scene, &material, &builder->error);
    return node->material != NULL;
}

bool cb_piece_add(const cb_piece *piece, const cb_texture *texture, int rank, cb_builder *builder) {
    for (cb_coat coat = CB_COAT_SOLID; coat < CB_COAT_COUNT; coat++) {
        cb_node_def node = {0};
        if (!cb_piece_dress(piece, coat, texture, rank, builder, &node) ||
            (node.mesh && !cb_builder_add(builder, &node))) {
            return false;
        }
    }
    return true;
}

// Where knuckles blended, the overlap would show as a line.
bool cb_slice_add(const cb_atlas *atlas, const cb_slice *slice, const cb_knuckle *const knuckles[2],
                  const cb_texture *texture, int rank, cb_builder *builder) {
    cb_piece piece = {0};
    for (cb_coat coat = CB_COAT_SOLID; coat < CB_COAT_COUNT; coat++) {
        cb_faces faces = {.atlas = atlas};
        cb_faces_add_slice(&faces, slice, coat);
        bool jointed = coat == CB_COAT_SOLID && faces.triangle_count > 0;
        if (jointed && knuckles[1]) {
            cb_faces_close_cut(&faces, slice, knuckles[1]);
        }
        if (!cb_piece_finish(&piece, coat, &faces, jointed ? knuckles[0] : NULL, builder)) {
            return false;
        }
    }
    return cb_piece_add(&piece, texture, rank, builder);
}
