// From the text art in assets/skin.h to an image in the skin layout.
#include "assets/skin.h"
#include "base/array.h"
#include "scene/person/skin.h"

enum { SCALE = 2, SIDE = SCALE * CB_SKIN_UNITS }; // for the sake of the face

static cb_color ink_color(char letter) {
    for (size_t i = 0; i < CB_COUNT(skin_palette); i++) {
        if (skin_palette[i].letter == letter) {
            uint32_t rgb = skin_palette[i].rgb;
            return (cb_color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
        }
    }
    return (cb_color){0};
}

// The art is laid out like a classic skin, but from its own corner and with a space between sides.
// A slim arm leaves out the last column of its narrower sides.
static void paint_side(cb_image *image, cb_box_id id, cb_layer layer, cb_side side, bool slim) {
    cb_skin_box classic = cb_layout_box(id, false), box = cb_layout_box(id, slim);
    cb_rect from = cb_layout_side(&classic, layer, side), to = cb_layout_side(&box, layer, side);
    int spaces = side < CB_SIDE_TOP ? (int)side : (int)side - CB_SIDE_TOP + 1;
    int left = from.x - classic.origins[layer].u + spaces, top = from.y - classic.origins[layer].v;
    for (int y = 0; y < to.height; y++) {
        const char *row = skin_art[id][layer][top + y];
        for (int x = 0; x < to.width; x++) {
            cb_color *unit = &image->pixels[(ptrdiff_t)((to.y + y) * SIDE + to.x + x) * SCALE];
            unit[0] = unit[1] = unit[SIDE] = unit[SIDE + 1] = ink_color(row[left + x]);
        }
    }
}

static void paint_face(cb_image *image) {
    cb_skin_box head = cb_layout_box(CB_BOX_HEAD, false);
    cb_rect front = cb_layout_side(&head, CB_LAYER_BASE, CB_SIDE_FRONT);
    for (int y = 0; y < front.height * SCALE; y++) {
        for (int x = 0; x < front.width * SCALE; x++) {
            image->pixels[(front.y * SCALE + y) * SIDE + front.x * SCALE + x] =
                ink_color(face_art[y][x]);
        }
    }
}

bool cb_skin_paint_default(bool slim, cb_image *image, cb_error *error) {
    if (!cb_image_create(image, SIDE, SIDE, error)) {
        return false;
    }
    for (cb_box_id box = 0; box < CB_BOX_COUNT; box++) {
        for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
            paint_side(image, box, CB_LAYER_BASE, side, slim);
            paint_side(image, box, CB_LAYER_OVERLAY, side, slim);
        }
    }
    paint_face(image);
    return true;
}
