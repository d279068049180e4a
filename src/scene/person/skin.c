#include "scene/person/skin.h"

#include "base/array.h"
#include "base/fail.h"
#include "math/srgb.h"

#include <string.h>

// Texel (x, y) of a rectangle that is given in units.
static cb_color *texel_at(const cb_skin *skin, cb_rect units, int x, int y) {
    int column = units.x * skin->scale + x, row = units.y * skin->scale + y;
    return &skin->atlas.pixels[(size_t)row * (size_t)skin->atlas.width + (size_t)column];
}

static unsigned texel_kind(cb_color texel) {
    unsigned kind = texel.a == 255 ? CB_TEXELS_SOLID : 0;
    kind |= texel.a > 0 && texel.a < 255 ? CB_TEXELS_PARTIAL : 0;
    kind |= texel.a == 0 ? CB_TEXELS_CLEAR : 0;
    kind |= texel.a < 128 ? CB_TEXELS_FAINT : 0;
    kind |= (texel.r | texel.g | texel.b) != 0 ? CB_TEXELS_NOT_BLACK : 0;
    kind |= (texel.r & texel.g & texel.b) != 255 ? CB_TEXELS_NOT_WHITE : 0;
    return kind;
}

unsigned cb_skin_survey(const cb_skin *skin, cb_rect units) {
    unsigned kinds = 0;
    for (int y = 0; y < units.height * skin->scale; y++) {
        const cb_color *row = texel_at(skin, units, 0, y);
        for (int x = 0; x < units.width * skin->scale; x++) {
            kinds |= texel_kind(row[x]);
        }
    }
    return kinds;
}

// ---- Which kind of skin it is ----

static bool check_shape(const cb_image *image, cb_error *error) {
    int width = image->width, height = image->height;
    bool fits = width > 0 && width % CB_SKIN_UNITS == 0 && (height == width || height == width / 2);
    if (fits && width <= CB_MAX_TEXTURE_SIDE) {
        return true;
    }
    return cb_fail(error, fits ? CB_ERROR_LIMIT : CB_ERROR_INVALID,
                   "the image is %dx%d, but a skin is 64x64, 64x32 or a whole multiple of either "
                   "(128x128, 128x64 and so on, up to %d wide)",
                   width, height, CB_MAX_TEXTURE_SIDE);
}

// A file has no flag for slim arms, but they leave these rectangles unpainted.
static bool looks_slim(const cb_skin *skin) {
    static const cb_rect spare[] = {
        {50, 16, 2, 4}, {54, 20, 2, 12}, {42, 48, 2, 4}, {46, 52, 2, 12}};
    unsigned kinds = 0;
    for (size_t i = 0; i < CB_COUNT(spare); i++) {
        kinds |= cb_skin_survey(skin, spare[i]);
    }
    return kinds & (CB_TEXELS_PARTIAL | CB_TEXELS_CLEAR) || !(kinds & CB_TEXELS_NOT_BLACK) ||
           !(kinds & CB_TEXELS_NOT_WHITE);
}

// An image saved without transparency would hide the figure in a solid shell.
static bool has_overlay(const cb_skin *skin, bool legacy) {
    if (legacy) {
        return cb_skin_survey(skin, (cb_rect){32, 0, 32, 32}) & CB_TEXELS_FAINT;
    }
    cb_rect whole = {0, 0, CB_SKIN_UNITS, CB_SKIN_UNITS};
    return cb_skin_survey(skin, whole) & (CB_TEXELS_PARTIAL | CB_TEXELS_CLEAR);
}

// ---- Completing the atlas ----

static void copy_flipped(cb_skin *skin, cb_rect from, cb_rect to) {
    int width = from.width * skin->scale;
    for (int y = 0; y < from.height * skin->scale; y++) {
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
        for (int y = 0; y < rect.height * skin->scale; y++) {
            for (int x = 0; x < rect.width * skin->scale; x++) {
                texel_at(skin, rect, x, y)->a = 255;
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

// No layout uses x 56..63, y 16..47, which has room for two rows of two walls for each part.
cb_rect cb_skin_knuckle_strip(const cb_skin *skin, cb_part_id part, cb_side wall) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, skin->slim);
    int width = cb_layout_side(&box, CB_LAYER_BASE, wall).width;
    return (cb_rect){56 + 4 * ((int)wall % 2), 16 + 2 * (int)part + (int)wall / 2, width, 1};
}

static void paint_knuckle(cb_skin *skin, cb_part_id part) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, skin->slim);
    int row = (box.y + box.height - cb_parts[part].top) * skin->scale;
    for (cb_side wall = 0; wall < CB_SIDE_TOP; wall++) {
        cb_rect base = cb_layout_side(&box, CB_LAYER_BASE, wall);
        cb_rect overlay = cb_layout_side(&box, CB_LAYER_OVERLAY, wall);
        cb_rect strip = cb_skin_knuckle_strip(skin, part, wall);
        for (int x = 0; x < strip.width * skin->scale; x++) {
            cb_color color = *texel_at(skin, base, x, row);
            if (skin->has_overlay) {
                color = lay_over(color, *texel_at(skin, overlay, x, row));
            }
            for (int y = 0; y < skin->scale; y++) {
                *texel_at(skin, strip, x, y) = color;
            }
        }
    }
}

bool cb_skin_prepare(const cb_image *image, cb_arms arms, cb_skin *skin, cb_error *error) {
    *skin = (cb_skin){.scale = image->width / CB_SKIN_UNITS};
    if (!check_shape(image, error) ||
        !cb_image_create(&skin->atlas, image->width, image->width, error)) {
        return false;
    }
    memcpy(skin->atlas.pixels, image->pixels,
           (size_t)image->width * (size_t)image->height * sizeof(cb_color));

    // A legacy skin's lower half stays clear but for the left limbs, so its overlay is the hat.
    bool legacy = image->height < image->width;
    skin->slim = !legacy && (arms == CB_ARMS_AUTO ? looks_slim(skin) : arms == CB_ARMS_SLIM);
    skin->has_overlay = has_overlay(skin, legacy);
    if (legacy) {
        mirror_limb(skin, CB_BOX_RIGHT_ARM, CB_BOX_LEFT_ARM);
        mirror_limb(skin, CB_BOX_RIGHT_LEG, CB_BOX_LEFT_LEG);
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
