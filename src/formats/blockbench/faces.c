#include "formats/blockbench/faces.h"

#include "formats/blockbench/values.h"

#include <math.h>

bool cb_bb_append_face(cb_bb_faces *faces, cb_bb_face face) {
    if (!CB_BB_RESERVE(faces->project, faces->at, faces->capacity, faces->count + 1)) {
        return false;
    }
    face.place = faces->count;
    faces->at[faces->count++] = face;
    return true;
}

static void apply_texture(const cb_bb_texture *texture, cb_bb_face *face) {
    cb_vec2 low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < face->corner_count; i++) {
        cb_vec2 uv = {face->uvs[i].x / texture->uv_size.x, face->uvs[i].y / texture->uv_size.y};
        low = (cb_vec2){fmin(low.x, uv.x), fmin(low.y, uv.y)};
        high = (cb_vec2){fmax(high.x, uv.x), fmax(high.y, uv.y)};
        face->uvs[i] = uv;
    }
    face->look.alpha = cb_bb_alpha_within(&texture->opacity, low, high);
    face->look.double_sided = texture->material.double_sided;
}

bool cb_bb_add_face(cb_bb_faces *faces, const cb_bb_element *element, const cb_field *field,
                    cb_bb_face face) {
    if (json_is_null(json_object_get(field->json, "texture"))) {
        return true;
    }
    if (faces->count == CB_BB_MAX_FACES) {
        return cb_bb_past_limit(&element->field, "the model has more than %d faces",
                                CB_BB_MAX_FACES);
    }
    face.group = element->group;
    face.look.texture = cb_bb_texture_of_face(faces->textures, field);
    if (face.look.texture == CB_NONE) {
        uint64_t marker = (uint64_t)json_integer_value(cb_member(&element->field, "color").json);
        face.look.texture = -1 - (int)(marker % CB_BB_MARKER_COLORS);
        face.look.double_sided = !faces->project->format.java_block;
    } else {
        const cb_bb_texture *texture = cb_bb_load_texture(faces->textures, face.look.texture);
        if (!texture) {
            return false;
        }
        apply_texture(texture, &face);
    }
    return cb_bb_append_face(faces, face) || cb_blame(&element->field);
}
