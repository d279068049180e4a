#include "scene/person/skin.h"

#include "base/array.h"
#include "base/fail.h"
#include "math/srgb.h"

#include <string.h>

static cb_color *texel_at(const cb_skin *skin, cb_rect units, int x, int y) {
    return cb_atlas_texel(&skin->atlas, units, x, y);
}

// ---- Which kind of skin it is ----

bool cb_skin_check_shape(int width, int height, cb_error *error) {
    bool fits = cb_atlas_scale(width, height, CB_SKIN_UNITS, CB_SKIN_UNITS) ||
                cb_atlas_scale(width, height, CB_SKIN_UNITS, CB_SKIN_UNITS / 2);
    if (fits && width <= CB_MAX_TEXTURE_SIDE) {
        return true;
    }
    return cb_fail(error, fits ? CB_ERROR_LIMIT : CB_ERROR_INVALID,
                   "the image is %dx%d, but a skin is 64x64, 64x32 or a whole multiple of either "
                   "(128x128, 128x64 and so on, up to %d wide)",
                   width, height, CB_MAX_TEXTURE_SIDE);
}

static bool is_all_grey(const cb_skin *skin, cb_rect units, uint8_t level) {
    for (int y = 0; y < units.height * skin->atlas.scale; y++) {
        for (int x = 0; x < units.width * skin->atlas.scale; x++) {
            const cb_color *texel = texel_at(skin, units, x, y);
            if (texel->r != level || texel->g != level || texel->b != level) {
                return false;
            }
        }
    }
    return true;
}

// A file has no flag for slim arms, but they leave these rectangles unpainted. The larger part
// decides, since classic skins have holes there and slim ones have doodles.
static bool looks_slim(const cb_skin *skin) {
    static const cb_rect spare[] = {
        {50, 16, 2, 4}, {54, 20, 2, 12}, {42, 48, 2, 4}, {46, 52, 2, 12}};
    size_t clear = 0, solid = 0;
    bool black = true, white = true;
    for (size_t i = 0; i < CB_COUNT(spare); i++) {
        clear += cb_atlas_count(&skin->atlas, spare[i], CB_ALPHAS_SEE_THROUGH);
        solid += cb_atlas_count(&skin->atlas, spare[i], CB_ALPHAS_SOLID);
        black = black && is_all_grey(skin, spare[i], 0);
        white = white && is_all_grey(skin, spare[i], 255);
    }
    return clear >= solid || black || white;
}

static bool is_legacy(const cb_skin *skin) {
    return skin->atlas.image.height < skin->atlas.image.width;
}

// An image saved without transparency would hide the figure in a solid shell.
static bool has_overlay(const cb_skin *skin) {
    if (is_legacy(skin)) {
        return cb_atlas_has(&skin->atlas, (cb_rect){32, 0, 32, 32}, (cb_alphas){0, 127});
    }
    cb_rect whole = {0, 0, CB_SKIN_UNITS, CB_SKIN_UNITS};
    return cb_atlas_has(&skin->atlas, whole, CB_ALPHAS_SEE_THROUGH);
}

// Takes over the image, still as it was saved.
static bool open_skin(cb_person_def def, cb_skin *skin, cb_error *error) {
    if (!def.skin.pixels && !cb_skin_paint_default(def.arms == CB_ARMS_SLIM, &def.skin, error)) {
        return false;
    }
    if (!cb_skin_check_shape(def.skin.width, def.skin.height, error)) {
        cb_image_destroy(&def.skin);
        return false;
    }
    *skin = (cb_skin){.atlas = {def.skin, def.skin.width / CB_SKIN_UNITS}};
    skin->slim = !is_legacy(skin) &&
                 (def.arms == CB_ARMS_AUTO ? looks_slim(skin) : def.arms == CB_ARMS_SLIM);
    skin->has_overlay = !def.hides_overlay && has_overlay(skin);
    return true;
}

// ---- Completing the atlas ----

static void copy_flipped(cb_skin *skin, cb_rect from, cb_rect to) {
    int width = from.width * skin->atlas.scale;
    for (int y = 0; y < from.height * skin->atlas.scale; y++) {
        for (int x = 0; x < width; x++) {
            *texel_at(skin, to, x, y) = *texel_at(skin, from, width - 1 - x, y);
        }
    }
}

// In a mirror every side is flipped, and right and left change places.
static void mirror_limb(cb_skin *skin, cb_box_id right, cb_box_id left) {
    cb_skin_box from = cb_layout_box(right, false), to = cb_layout_box(left, false);
    for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
        cb_side opposite = side == CB_SIDE_RIGHT  ? CB_SIDE_LEFT
                           : side == CB_SIDE_LEFT ? CB_SIDE_RIGHT
                                                  : side;
        copy_flipped(skin, cb_layout_side(&from, CB_LAYER_BASE, side),
                     cb_layout_side(&to, CB_LAYER_BASE, opposite));
    }
}

static void make_base_opaque(cb_skin *skin, cb_box_id id) {
    cb_skin_box box = cb_layout_box(id, skin->slim);
    for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
        cb_rect rect = cb_layout_side(&box, CB_LAYER_BASE, side);
        for (int y = 0; y < rect.height * skin->atlas.scale; y++) {
            cb_color *row = texel_at(skin, rect, 0, y);
            for (int x = 0, width = rect.width * skin->atlas.scale; x < width; x++) {
                row[x].a = 255;
            }
        }
    }
}

static uint8_t mix_channel(uint8_t under, uint8_t over, uint8_t alpha) {
    double from = cb_srgb_to_linear(under / 255.0), to = cb_srgb_to_linear(over / 255.0);
    return (uint8_t)(cb_linear_to_srgb(from + (to - from) * (alpha / 255.0)) * 255 + 0.5);
}

static cb_color lay_over(cb_color under, cb_color over) {
    if (over.a == 0 || over.a == 255) {
        return over.a ? over : under;
    }
    return (cb_color){mix_channel(under.r, over.r, over.a), mix_channel(under.g, over.g, over.a),
                      mix_channel(under.b, over.b, over.a), 255};
}

// A texel of a box's side, with the overlay's laid over it.
static cb_color flattened(const cb_skin *skin, const cb_skin_box *box, cb_side side, int x, int y) {
    cb_color color = *texel_at(skin, cb_layout_side(box, CB_LAYER_BASE, side), x, y);
    color.a = 255;
    cb_rect overlay = cb_layout_side(box, CB_LAYER_OVERLAY, side);
    return skin->has_overlay ? lay_over(color, *texel_at(skin, overlay, x, y)) : color;
}

// No layout uses x 56..63, y 16..47, which has room for two rows of two walls for each part.
cb_rect cb_skin_knuckle_strip(const cb_skin *skin, cb_part_id part, cb_side wall) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, skin->slim);
    int width = cb_layout_side(&box, CB_LAYER_BASE, wall).width;
    return (cb_rect){56 + 4 * ((int)wall % 2), 16 + 2 * (int)part + (int)wall / 2, width, 1};
}

static void paint_knuckle(cb_skin *skin, cb_part_id part) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, skin->slim);
    int row = (box.y + box.height - cb_parts[part].top) * skin->atlas.scale;
    for (cb_side wall = 0; wall < CB_SIDE_TOP; wall++) {
        cb_rect strip = cb_skin_knuckle_strip(skin, part, wall);
        for (int x = 0; x < strip.width * skin->atlas.scale; x++) {
            cb_color color = flattened(skin, &box, wall, x, row);
            for (int y = 0; y < skin->atlas.scale; y++) {
                *texel_at(skin, strip, x, y) = color;
            }
        }
    }
}

// A legacy skin's new lower half stays clear but for the left limbs, so its overlay is the hat.
static bool make_square(cb_skin *skin, cb_budget *budget, cb_error *error) {
    cb_image *half = &skin->atlas.image, square = {0};
    size_t texels = (size_t)half->width * (size_t)half->height;
    cb_budget share = {.outer = budget};
    bool made = cb_budget_take(&share, 3 * texels, sizeof(cb_color), error) &&
                cb_image_create(&square, half->width, half->width, error);
    if (made) {
        memcpy(square.pixels, half->pixels, texels * sizeof(cb_color));
    }
    cb_image_destroy(half);
    cb_budget_close(&share);
    skin->atlas.image = square;
    if (made) {
        mirror_limb(skin, CB_BOX_RIGHT_ARM, CB_BOX_LEFT_ARM);
        mirror_limb(skin, CB_BOX_RIGHT_LEG, CB_BOX_LEFT_LEG);
    }
    return made;
}

bool cb_skin_prepare(cb_person_def def, cb_budget *budget, cb_skin *skin, cb_error *error) {
    if (!open_skin(def, skin, error) || (is_legacy(skin) && !make_square(skin, budget, error))) {
        return false;
    }
    for (cb_box_id box = 0; box < CB_BOX_COUNT; box++) {
        make_base_opaque(skin, box);
    }
    for (cb_part_id part = 0; part < CB_PART_COUNT; part++) {
        if (cb_part_has_knuckle(part)) {
            paint_knuckle(skin, part);
        }
    }
    return true;
}

bool cb_skin_paint_face(cb_person_def def, cb_image *face, cb_error *error) {
    cb_skin skin;
    if (!open_skin(def, &skin, error)) {
        return false;
    }
    cb_skin_box head = cb_layout_box(CB_BOX_HEAD, false);
    int side = head.width * skin.atlas.scale;
    bool made = cb_image_create(face, side, side, error);
    for (int i = 0; made && i < side * side; i++) {
        face->pixels[i] = flattened(&skin, &head, CB_SIDE_FRONT, i % side, i / side);
    }
    cb_image_destroy(&skin.atlas.image);
    return made;
}
