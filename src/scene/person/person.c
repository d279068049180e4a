#include "scene/person/person.h"

#include "scene/person/part.h"
#include "scene/person/skin.h"

#include <string.h>

const char *const cb_arms_names[] = {"auto", "classic", "slim", NULL};

static cb_slice slice_of(const cb_skin *skin, cb_part_id part, cb_layer layer) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, skin->slim);
    return cb_part_slice(part, box, layer, layer == CB_LAYER_OVERLAY ? box.growth : 0);
}

// How much further out a wall of the parent seems, where solid overlay covers all that a knuckle
// can reach.
static double cover_of(const cb_skin *skin, cb_part_id parent, cb_side wall) {
    enum { ROWS_IN_REACH = 4 };
    cb_slice overlay = slice_of(skin, parent, CB_LAYER_OVERLAY);
    cb_rect rows = cb_slice_last_row(&overlay, wall);
    rows.y -= ROWS_IN_REACH - 1;
    rows.height = ROWS_IN_REACH;
    bool covered = skin->has_overlay && !cb_atlas_has(&skin->atlas, rows, CB_ALPHAS_SEE_THROUGH);
    return covered ? overlay.box.growth : 0;
}

static cb_knuckle knuckle_of(const cb_skin *skin, cb_part_id part) {
    cb_slice slice = slice_of(skin, part, CB_LAYER_BASE);
    cb_knuckle knuckle = cb_part_knuckle(part, &slice);
    for (cb_side wall = 0; wall < CB_SIDE_TOP; wall++) {
        knuckle.rows[wall] = cb_skin_knuckle_strip(skin, part, wall);
    }
    cb_part_id parent = (cb_part_id)cb_parts[part].parent;
    knuckle.room.min.x -= cover_of(skin, parent, CB_SIDE_RIGHT);
    knuckle.room.max.x += cover_of(skin, parent, CB_SIDE_LEFT);
    knuckle.room.min.z -= cover_of(skin, parent, CB_SIDE_BACK);
    knuckle.room.max.z += cover_of(skin, parent, CB_SIDE_FRONT);
    return knuckle;
}

// A knuckle stands in for the top.
static bool cut_base(const cb_skin *skin, cb_part_id part, cb_piece *piece, cb_builder *builder) {
    cb_slice slice = slice_of(skin, part, CB_LAYER_BASE);
    cb_faces faces = {.atlas = &skin->atlas};
    bool has_knuckle = cb_part_has_knuckle(part);
    for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
        if (side != CB_SIDE_TOP || !has_knuckle) {
            cb_faces_add_side(&faces, &slice, CB_COAT_BASE, side);
        }
    }
    if (slice.bottom < 1) {
        cb_knuckle next = knuckle_of(skin, part + 1);
        cb_faces_close_cut(&faces, &slice, &next);
    }
    cb_knuckle own = has_knuckle ? knuckle_of(skin, part) : (cb_knuckle){0};
    return cb_piece_finish(piece, CB_COAT_BASE, &faces, has_knuckle ? &own : NULL, builder);
}

static bool cut_part(const cb_skin *skin, cb_part_id part, cb_piece *piece, cb_builder *builder) {
    cb_slice overlay = slice_of(skin, part, CB_LAYER_OVERLAY);
    bool cut = cut_base(skin, part, piece, builder);
    for (cb_coat coat = CB_COAT_SOLID; cut && skin->has_overlay && coat < CB_COAT_COUNT; coat++) {
        cb_faces faces = {.atlas = &skin->atlas};
        cb_faces_add_slice(&faces, &overlay, coat);
        cut = cb_piece_finish(piece, coat, &faces, NULL, builder);
    }
    return cut;
}

typedef struct assembly {
    cb_builder builder; // which keeps any failure
    bool slim;
    cb_piece pieces[CB_PART_COUNT];
    const cb_texture *texture;
} assembly;

static bool add_part(assembly *person, cb_part_id part) {
    cb_builder *builder = &person->builder;
    const cb_piece *piece = &person->pieces[part];
    int rank = cb_part_ranks[part];
    cb_mat4 bone = cb_mat4_translate(cb_part_bone(part, person->slim));
    cb_node_def joint = {.name = cb_parts[part].name,
                         .transform = &bone,
                         .joint = true,
                         .limits = cb_parts[part].limits};
    if (!cb_piece_dress(piece, CB_COAT_BASE, person->texture, rank, builder, &joint) ||
        !cb_builder_open(builder, &joint) || !cb_piece_add(piece, person->texture, rank, builder)) {
        return false;
    }
    for (cb_part_id child = part + 1; child < CB_PART_COUNT; child++) {
        if (cb_parts[child].parent == (int)part && !add_part(person, child)) {
            return false;
        }
    }
    cb_builder_close(builder);
    return true;
}

// The meshes depend on the texels, so they are all cut before the texture takes those over.
const cb_model *cb_person_build(cb_scene *scene, cb_person_def def, cb_error *error) {
    cb_skin skin;
    if (!cb_skin_prepare(def, &scene->store.budget, &skin, error)) {
        return NULL;
    }
    assembly person = {cb_builder_begin(scene, CB_PERSON_NAME), .slim = skin.slim};
    bool cut = true;
    for (cb_part_id part = 0; cut && part < CB_PART_COUNT; part++) {
        cut = cut_part(&skin, part, &person.pieces[part], &person.builder);
    }
    person.texture =
        cut ? cb_scene_take_texture(scene, &skin.atlas.image, &person.builder.error) : NULL;
    if (person.texture) {
        add_part(&person, CB_PART_TORSO);
    }
    cb_image_destroy(&skin.atlas.image);
    return cb_builder_end(&person.builder, error);
}

const cb_model *cb_person_create(cb_scene *scene, const cb_image *skin, cb_arms arms,
                                 cb_error *error) {
    cb_person_def def = {.arms = arms};
    if (skin && !cb_image_create(&def.skin, skin->width, skin->height, error)) {
        return NULL;
    }
    if (skin) {
        memcpy(def.skin.pixels, skin->pixels,
               (size_t)skin->width * (size_t)skin->height * sizeof(cb_color));
    }
    return cb_person_build(scene, def, error);
}

const cb_model *cb_person_build_face(cb_scene *scene, cb_person_def def, cb_error *error) {
    cb_image face = {0};
    if (!cb_skin_paint_face(def, &face, error)) {
        return NULL;
    }
    const cb_texture *texture = cb_scene_take_texture(scene, &face, error);
    cb_material material = cb_coat_material(texture, CB_COAT_BASE, 0);
    material.lit = false;
    cb_mat4 upright = cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2);
    cb_node_def square = {.transform = &upright, .mesh = scene->plane};
    square.material = texture ? cb_scene_add_material(scene, &material, error) : NULL;
    if (!square.material) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, "face");
    cb_builder_add(&builder, &square);
    return cb_builder_end(&builder, error);
}
