// Armour: the boxes of a legacy skin, grown, and cut into the same parts.
#include "scene/person/worn.h"

#include "base/fail.h"
#include "scene/person/part.h"

#include <math.h>

static const double GROWTH[CB_ARMOR_LAYERS] = {1, 0.4};

static int scale_of(int width, int height) {
    return cb_atlas_scale(width, height, CB_SKIN_UNITS, CB_SKIN_UNITS / 2);
}

bool cb_armor_check_shape(int width, int height, cb_error *error) {
    return scale_of(width, height) > 0 ||
           cb_fail(error, CB_ERROR_INVALID,
                   "the image is %dx%d, but armour is 64x32 or a whole multiple of that "
                   "(128x64, 256x128 and so on)",
                   width, height);
}

bool cb_person_is_slim(const cb_model *person) {
    return person->joints[CB_PART_LEFT_SHOULDER].rest.m[0][3] ==
           cb_part_bone(CB_PART_LEFT_SHOULDER, true).x;
}

typedef struct smithy {
    cb_atlas atlas;
    const cb_texture *texture;
    cb_armor_layer layer;
    bool slim;
} smithy;

static bool is_left(cb_part_id part) {
    return cb_parts[part].box == CB_BOX_LEFT_ARM || cb_parts[part].box == CB_BOX_LEFT_LEG;
}

// A left limb shows the right one's texels, and a slim arm squeezes a classic one's.
static cb_slice slice_of(const smithy *s, cb_part_id part, cb_layer layer) {
    cb_box_id id = cb_parts[part].box;
    cb_box_id painted = id == CB_BOX_LEFT_ARM   ? CB_BOX_RIGHT_ARM
                        : id == CB_BOX_LEFT_LEG ? CB_BOX_RIGHT_LEG
                                                : id;
    cb_skin_box box = cb_layout_box(id, s->slim);
    double growth = GROWTH[s->layer] + (layer == CB_LAYER_OVERLAY ? box.growth : 0);
    cb_slice slice = cb_part_slice(part, box, layer, growth);
    slice.box = cb_layout_box(painted, false);
    slice.mirrored = is_left(part);
    return slice;
}

static bool is_painted(const smithy *s, cb_rect (*row_of)(const cb_slice *, cb_side),
                       const cb_slice *slice, int rows_up) {
    cb_rect front = row_of(slice, CB_SIDE_FRONT), back = row_of(slice, CB_SIDE_BACK);
    front.y = back.y = front.y - rows_up;
    return cb_atlas_has(&s->atlas, front, CB_ALPHAS_SOLID) &&
           cb_atlas_has(&s->atlas, back, CB_ALPHAS_SOLID);
}

// How far up from its lower cut a slice is armour, as far as a knuckle could reach.
static double cover_of(const smithy *s, const cb_slice *slice) {
    int rows = 0;
    while (rows < 4 && is_painted(s, cb_slice_last_row, slice, rows)) {
        rows++;
    }
    double cut = slice->bottom * slice->box.height;
    return (cut - ceil(cut) + rows) * slice->size.y / slice->box.height;
}

// Returns `knuckle` filled in, or NULL where the part has none. It is no taller than the armour
// above it, or it would stand out around the bare limb.
static const cb_knuckle *find_knuckle(const smithy *s, cb_part_id part, cb_knuckle *knuckle) {
    if (!cb_part_has_knuckle(part)) {
        return NULL;
    }
    cb_slice own = slice_of(s, part, CB_LAYER_BASE);
    cb_slice above = slice_of(s, (cb_part_id)cb_parts[part].parent, CB_LAYER_BASE);
    double cover = cover_of(s, &above);
    *knuckle = cb_part_knuckle(part, &own);
    knuckle->flatness = fmax(0, 1 - 0.9 * cover / (knuckle->depth / 2));
    return cover > 0 && is_painted(s, cb_slice_first_row, &own, 0) ? knuckle : NULL;
}

static bool add_slice(const smithy *s, cb_part_id part, cb_layer layer, cb_builder *builder) {
    cb_slice slice = slice_of(s, part, layer);
    cb_knuckle own, below;
    const cb_knuckle *knuckles[2] = {find_knuckle(s, part, &own),
                                     slice.bottom < 1 ? find_knuckle(s, part + 1, &below) : NULL};
    int rank =
        cb_part_ranks[part] + (s->layer == CB_ARMOR_OUTER ? CB_RANK_ARMOR : CB_RANK_LEGGINGS);
    return cb_slice_add(&s->atlas, &slice, knuckles, s->texture, rank, builder);
}

// Leggings cover the body and the legs. A helmet may have a second shell, where a skin has its hat.
static const cb_model *forge(cb_scene *scene, const smithy *s, cb_part_id part, cb_error *error) {
    cb_builder builder = cb_builder_begin(scene, "armor");
    bool outer = s->layer == CB_ARMOR_OUTER;
    if ((outer || part == CB_PART_TORSO || part >= CB_PART_LEFT_HIP) &&
        add_slice(s, part, CB_LAYER_BASE, &builder) && part == CB_PART_HEAD) {
        add_slice(s, part, CB_LAYER_OVERLAY, &builder);
    }
    return cb_builder_end(&builder, error);
}

const cb_armor *cb_armor_create(cb_scene *scene, const cb_image *image, cb_armor_layer layer,
                                bool slim, cb_error *error) {
    if (!cb_armor_check_shape(image->width, image->height, error)) {
        return NULL;
    }
    smithy s = {{*image, scale_of(image->width, image->height)},
                cb_scene_add_texture(scene, image, error),
                layer,
                slim};
    cb_armor *armor = s.texture ? cb_store_allocate(&scene->store, 1, sizeof *armor, error) : NULL;
    for (cb_part_id part = 0; armor && part < CB_PART_COUNT; part++) {
        const cb_model *piece = forge(scene, &s, part, error);
        if (!piece) {
            return NULL;
        }
        if (piece->node_count > 0) {
            armor->pieces[armor->count++] = (cb_attachment){(int)part, piece};
            armor->thickness = part == CB_PART_TORSO ? GROWTH[layer] : armor->thickness;
        }
    }
    return armor;
}
