// From the text art in assets/skin.h to an image in the skin layout.
#include "assets/skin.h"
#include "base/array.h"
#include "scene/person/skin.h"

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
            image->pixels[(to.y + y) * CB_SKIN_UNITS + to.x + x] = ink_color(row[left + x]);
        }
    }
}

bool cb_skin_paint_default(bool slim, cb_image *image, cb_error *error) {
    if (!cb_image_create(image, CB_SKIN_UNITS, CB_SKIN_UNITS, error)) {
        return false;
    }
    for (cb_box_id box = 0; box < CB_BOX_COUNT; box++) {
        for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
            paint_side(image, box, CB_LAYER_BASE, side, slim);
            paint_side(image, box, CB_LAYER_OVERLAY, side, slim);
        }
    }
    return true;
}
